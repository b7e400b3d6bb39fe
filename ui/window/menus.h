#pragma once

#include "ui/look/theme.h"

namespace bidwright::ui {

class MainWindow;

void createMenus(MainWindow& window);

/// The look that the user last chose in the View menu.
theme::Mode savedThemeMode();

} // namespace bidwright::ui
