#pragma once

#include <QString>

class QAction;
class QFormLayout;
class QLineEdit;
class QProgressBar;
class QScrollArea;
class QToolButton;
class QWidget;

namespace bidwright::ui {

/// Labels at the left, and boxes that take the rest of the width.
QFormLayout* createForm();
/// Also names the box for screen readers, and gives both the tooltip.
void addFormRow(QFormLayout* form, const QString& label, QWidget* box, const QString& help = {});

/// Starts a part of the form.
void addFormSection(QFormLayout* form, const QString& title, const QString& explanation = {});

/// Scrolls `content` up and down, with no frame or background of its own.
QScrollArea* createScroller(QWidget* content);

/// A button that shows an action's icon and text, and follows its state.
QToolButton* createActionButton(QAction* action);

/// Of a text that is too long for its box, the start is what shows.
void showText(QLineEdit* box, const QString& text);

/// A thin bar with no text. `name` is what a screen reader calls it.
QProgressBar* createProgressBar(const QString& name);

/// Makes the box or the cell that is being typed in hand over its text.
void commitTyping();

} // namespace bidwright::ui
