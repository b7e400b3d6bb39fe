#include "ui/competition/diagram_layout.h"

#include <QtMath>

#include <algorithm>

namespace bidwright::ui {

DiagramLayout::DiagramLayout(const Sequence& sequence, const QFontMetrics& metrics, int width) {
    const int line = metrics.height();
    const int others = std::max(1, static_cast<int>(sequence.lifelines().size()) - 1);
    int longestName = 0;
    for (const QString& name : sequence.lifelines()) {
        longestName = std::max(longestName, metrics.horizontalAdvance(name) + 2);
    }
    int longestLabel = 0;
    for (const Sequence::Row& row : sequence.rows()) {
        if (row.kind == Sequence::Row::Kind::Messages) {
            longestLabel = std::max(longestLabel, metrics.horizontalAdvance(row.title + row.text));
        }
    }

    rowHeight = line + 11;
    sellerX = metrics.horizontalAdvance(QStringLiteral("day 88, 88:88")) + 22;
    fixedWidth = sellerX + std::clamp(longestLabel + 3 * line, 14 * line,
                                      std::max(14 * line, width * 47 / 100));

    const int room = width - fixedWidth;
    slanted = room / others < std::min(longestName, 9 * line) + line;
    if (slanted) {
        const double angle = qDegreesToRadians(kNameAngle);
        nameWidth = std::min(longestName, 11 * line);
        const int overhang = qCeil(nameWidth * qCos(angle));
        columnWidth = std::max((room - overhang) / others, qCeil(line * 0.85 / qSin(angle)));
        headerHeight = qCeil(nameWidth * qSin(angle)) + line + 8;
        size.setWidth(fixedWidth + others * columnWidth + overhang);
    } else {
        columnWidth = std::min(room / others, 16 * line);
        nameWidth = columnWidth - line;
        headerHeight = 2 * line + 8;
        size.setWidth(fixedWidth + others * columnWidth);
    }
    size = {std::max(size.width(), width), rowTop(static_cast<int>(sequence.rows().size())) + 6};
}

int DiagramLayout::lifelineX(int lifeline) const {
    return lifeline == 0 ? sellerX : fixedWidth + (lifeline - 1) * columnWidth + columnWidth / 2;
}

} // namespace bidwright::ui
