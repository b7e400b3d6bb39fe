#pragma once

#include "ui/competition/sequence.h"

#include <QFontMetrics>
#include <QSize>

namespace bidwright::ui {

/// Where things stand in a sequence diagram, before scrolling. From the left: times, the seller's
/// lifeline, the labels, and the other lifelines. All but the last stay in view, so that a row can
/// be read however far away its supplier is.
struct DiagramLayout {
    DiagramLayout() = default;
    /// It grows wider than `width` when the lifelines would be too close to name.
    DiagramLayout(const Sequence& sequence, const QFontMetrics& metrics, int width);

    int lifelineX(int lifeline) const;
    int rowTop(int row) const { return headerHeight + row * rowHeight; }

    int rowHeight = 1;
    int headerHeight = 0;
    int sellerX = 0;
    int fixedWidth = 0; ///< Up to the end of the labels.
    int columnWidth = 1;
    int nameWidth = 0;
    bool slanted = false; ///< The names stand at kNameAngle, because the columns are narrow.
    QSize size;

    static constexpr double kNameAngle = 38;
};

} // namespace bidwright::ui
