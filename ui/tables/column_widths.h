#pragma once

#include <vector>

namespace bidwright::ui {

struct ColumnNeed {
    int width = 0;       ///< That shows all of it. Zero for a hidden column.
    bool yields = false; ///< Text can be cut short, but a number cannot.
};

/// Widths that fill `room`. What is spare goes to the column `stretched`, or to all if that is
/// negative. The widest texts give way first, and only if the table then fits.
std::vector<int> shareWidth(const std::vector<ColumnNeed>& needs, int room, int stretched);

} // namespace bidwright::ui
