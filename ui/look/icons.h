#pragma once

#include "ui/look/theme.h"

#include <QIcon>

namespace bidwright::ui {

// clang-format off
enum class Icon {
    Suppliers, Orders, Rules, Competition, Optimiser, Award, Lab,
    Play, Pause, Stop, StepForward, StepBack, ToStart, ToEnd, Refresh,
    Add, Remove, Edit, Copy, Search, Undo, Redo, Open, Save, Import, Export, Image,
    Tick, Cross, Dash, Info, Warning, Error, Clock, Lock, Star, Steps,
};
// clang-format on

/// A line drawing that is sharp at any scale and follows the theme.
QIcon icon(Icon which, Tone tone = Tone::Neutral);

} // namespace bidwright::ui
