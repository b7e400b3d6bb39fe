#include "ui/award/result/meter_delegate.h"

#include "ui/tables/table_model.h"

#include <QPainter>

#include <algorithm>

namespace bidwright::ui {
namespace {

constexpr int kMeterIndent = 24;
constexpr double kMeterWidth = 72;
constexpr double kMeterHeight = 6;

} // namespace

void MeterDelegate::paint(QPainter* painter, const QStyleOptionViewItem& option,
                          const QModelIndex& index) const {
    CellDelegate::paint(painter, option, index);
    const QVariant fraction = index.data(SortRole);
    const int textWidth = CellDelegate::sizeHint(option, index).width();
    if (fraction.typeId() != QMetaType::Double ||
        option.rect.width() < kMeterIndent + kMeterWidth + textWidth) {
        return;
    }
    QRectF bar(option.rect.left() + kMeterIndent,
               option.rect.top() + (option.rect.height() - kMeterHeight) / 2, kMeterWidth,
               kMeterHeight);
    painter->save();
    painter->setRenderHint(QPainter::Antialiasing);
    painter->setPen(Qt::NoPen);
    painter->setBrush(theme::colours().border);
    painter->drawRoundedRect(bar, kMeterHeight / 2, kMeterHeight / 2);
    bar.setWidth(kMeterWidth * std::clamp(fraction.toDouble(), 0.0, 1.0));
    painter->setBrush(theme::colours().ink(Tone::Accent));
    painter->drawRoundedRect(bar, kMeterHeight / 2, kMeterHeight / 2);
    painter->restore();
}

QSize MeterDelegate::sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const {
    return CellDelegate::sizeHint(option, index) +
           QSize(kMeterIndent + static_cast<int>(kMeterWidth) + theme::kGap, 0);
}

} // namespace bidwright::ui
