#pragma once

#include "core/optimize/settings.h"

#include <QString>

#include <string_view>

// The solver's settings in the window's words.
namespace bidwright::ui {

QString parameterLabel(std::string_view name);
/// For a method or a schedule.
QString choiceLabel(std::string_view choice);
/// A sentence or two on what the method does.
QString methodSummary(optimize::Method method);

} // namespace bidwright::ui
