#include "ui/rules/upright_header.h"

#include "ui/widgets/plain_text.h"

#include <QPainter>
#include <QStyleOptionHeader>

namespace bidwright::ui {

UprightHeader::UprightHeader(int firstUpright, QWidget* parent)
    : QHeaderView(Qt::Horizontal, parent), firstUpright_(firstUpright) {
    setMinimumSectionSize(24);
}

void UprightHeader::paintSection(QPainter* painter, const QRect& rect, int section) const {
    QStyleOptionHeader option;
    initStyleOption(&option);
    option.rect = rect;
    style()->drawControl(QStyle::CE_HeaderSection, &option, painter, this);
    // Titles stand on the bottom edge, beside the rows that they head.
    const int line = fontMetrics().height() + theme::kWideGap;
    if (section < firstUpright_) {
        QHeaderView::paintSection(painter, rect.adjusted(0, rect.height() - line, 0, 0), section);
        return;
    }
    painter->save();
    painter->translate(rect.bottomLeft());
    painter->rotate(-90);
    painter->setFont(theme::font(0.92));
    painter->setPen(
        theme::colours().ink(section == sortIndicatorSection() ? Tone::Accent : Tone::Neutral));
    painter->drawText(QRect(theme::kGap, 0, rect.height(), rect.width()), Qt::AlignVCenter,
                      titleOf(section));
    painter->restore();
}

QSize UprightHeader::sectionSizeFromContents(int section) const {
    if (section < firstUpright_) {
        return QHeaderView::sectionSizeFromContents(section);
    }
    const QFontMetrics metrics(theme::font(0.92));
    return {2 * metrics.height() + theme::kTightGap,
            metrics.size(0, titleOf(section)).width() + 2 * theme::kGap};
}

QString UprightHeader::titleOf(int section) const {
    return twoLineTitle(model()->headerData(section, Qt::Horizontal).toString(), 15);
}

} // namespace bidwright::ui
