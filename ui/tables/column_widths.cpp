#include "ui/tables/column_widths.h"

#include <algorithm>
#include <numeric>

namespace bidwright::ui {
namespace {

constexpr int kNarrowestText = 130;

std::vector<int> cappedWidths(const std::vector<ColumnNeed>& needs, int widestText) {
    std::vector<int> widths;
    widths.reserve(needs.size());
    for (const ColumnNeed& need : needs) {
        widths.push_back(need.yields ? std::min(need.width, widestText) : need.width);
    }
    return widths;
}

int totalOf(const std::vector<int>& widths) {
    return std::accumulate(widths.begin(), widths.end(), 0);
}

} // namespace

std::vector<int> shareWidth(const std::vector<ColumnNeed>& needs, int room, int stretched) {
    if (needs.empty()) {
        return {};
    }
    int widestText = std::ranges::max(needs, {}, &ColumnNeed::width).width;
    if (widestText == 0 || totalOf(cappedWidths(needs, kNarrowestText)) > room) {
        return cappedWidths(needs, widestText);
    }
    while (totalOf(cappedWidths(needs, widestText)) > room) {
        --widestText;
    }
    std::vector<int> widths = cappedWidths(needs, widestText);
    const int total = totalOf(widths);
    if (stretched < 0 || stretched >= std::ssize(widths)) {
        for (int& width : widths) {
            width += (room - total) * width / total;
        }
        stretched = static_cast<int>(std::ranges::max_element(widths) - widths.begin());
    }
    widths[stretched] += room - totalOf(widths);
    return widths;
}

} // namespace bidwright::ui
