#pragma once

#include <QString>

#include <optional>

class QWidget;

namespace bidwright::ui {

/// Asks for a random problem's type, size and seed. Returns the name that stands for it in an
/// experiment, or nothing if cancelled.
std::optional<QString> askForGeneratedProblem(QWidget* parent);

} // namespace bidwright::ui
