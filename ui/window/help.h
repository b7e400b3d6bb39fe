#pragma once

class QWidget;

namespace bidwright::ui {

void showQuickGuide(QWidget* parent);
void showAbout(QWidget* parent);

} // namespace bidwright::ui
