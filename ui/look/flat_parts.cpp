#include "ui/look/flat_parts.h"

#include "ui/look/flat_style.h"
#include "ui/look/theme.h"

#include <QPainter>
#include <QTime>
#include <QTimer>
#include <QWidget>

#include <algorithm>

namespace bidwright::ui::flat {
namespace {

void drawStroke(QPainter* painter, QPointF centre, const QPolygonF& points, const QColor& colour) {
    painter->save();
    painter->setRenderHint(QPainter::Antialiasing);
    painter->setPen(QPen(colour, 1.6, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter->drawPolyline(points.translated(centre));
    painter->restore();
}

/// The box or the disc behind a mark. True if it is filled, and so needs the mark.
bool drawMarkGround(const QStyleOption* option, QPainter* painter, double radius) {
    const bool marked = has(option, QStyle::State_On) || has(option, QStyle::State_NoChange);
    QColor ink =
        marked ? theme::lightColours().ink(Tone::Accent) : theme::colours().ink(Tone::Muted);
    if (!has(option, QStyle::State_Enabled)) {
        ink = theme::colours().border;
    }
    drawPanel(*painter, option->rect, marked ? ink : option->palette.base().color(), ink, radius);
    return marked;
}

} // namespace

bool has(const QStyleOption* option, QStyle::StateFlag state) {
    return option->state.testFlag(state);
}

bool isPrimary(const QStyleOption* option, const QWidget* widget) {
    return widget != nullptr && widget->property(kPrimaryProperty).toBool() &&
           has(option, QStyle::State_Enabled);
}

QColor outlineOf(const QStyleOption* option) {
    const theme::Colours& colours = theme::colours();
    if (!has(option, QStyle::State_Enabled)) {
        return colours.gridLine;
    }
    return has(option, QStyle::State_HasFocus) ? colours.ink(Tone::Accent) : colours.border;
}

void drawChevron(QPainter* painter, const QRectF& rect, bool down, const QColor& colour) {
    const double tip = down ? 1.75 : -1.75;
    drawStroke(painter, rect.center(), QList<QPointF>{{-3.5, -tip}, {0, tip}, {3.5, -tip}}, colour);
}

void drawButtonPanel(const QStyleOption* option, QPainter* painter, const QWidget* widget,
                     bool framed) {
    const theme::Colours& colours = theme::colours();
    const bool enabled = has(option, QStyle::State_Enabled);
    const bool hovered = enabled && has(option, QStyle::State_MouseOver);
    const bool down = has(option, QStyle::State_Sunken) || has(option, QStyle::State_On);
    const bool focused = has(option, QStyle::State_HasFocus);
    if (isPrimary(option, widget)) {
        const QColor accent = theme::lightColours().ink(Tone::Accent);
        const QColor fill = down ? accent.darker(120) : accent.lighter(hovered ? 115 : 100);
        drawPanel(*painter, option->rect, fill, fill, kControlRadius);
        if (focused) {
            drawPanel(*painter, option->rect.adjusted(2, 2, -2, -2), Qt::transparent, Qt::white, 2);
        }
        return;
    }
    QColor fill = framed ? option->palette.button().color() : QColor(Qt::transparent);
    if (down || hovered) {
        fill = down ? option->palette.highlight().color() : colours.fill(Tone::Accent);
    }
    drawPanel(*painter, option->rect, fill,
              framed || focused ? outlineOf(option) : QColor(Qt::transparent), kControlRadius);
}

QIcon whitened(const QIcon& picture, QSize size, double pixelRatio) {
    QPixmap pixmap = picture.pixmap(size, pixelRatio);
    if (!pixmap.isNull()) {
        QPainter painter(&pixmap);
        painter.setCompositionMode(QPainter::CompositionMode_SourceIn);
        painter.fillRect(pixmap.rect(), Qt::white);
    }
    return pixmap.isNull() ? QIcon() : QIcon(pixmap);
}

void drawTickBox(const QStyleOption* option, QPainter* painter) {
    if (!drawMarkGround(option, painter, 3)) {
        return;
    }
    const bool partly = has(option, QStyle::State_NoChange);
    drawStroke(painter, QRectF(option->rect).center(),
               partly ? QList<QPointF>{{-3, 0}, {3, 0}}
                      : QList<QPointF>{{-3.2, 0.2}, {-1, 2.5}, {3.2, -2.5}},
               Qt::white);
}

void drawRadioMark(const QStyleOption* option, QPainter* painter) {
    const double radius = option->rect.width() / 2.0;
    if (drawMarkGround(option, painter, radius)) {
        drawPanel(*painter, option->rect.adjusted(4, 4, -4, -4), Qt::white, Qt::white, radius);
    }
}

void drawHeaderSection(const QStyleOption* option, QPainter* painter) {
    const QRect& rect = option->rect;
    const auto* header = qstyleoption_cast<const QStyleOptionHeader*>(option);
    const bool atSide = header != nullptr && header->orientation == Qt::Vertical;
    const theme::Colours& colours = theme::colours();
    painter->fillRect(rect, colours.stripe);
    painter->fillRect(rect.right(), rect.top(), 1, rect.height(),
                      atSide ? colours.border : colours.gridLine);
    painter->fillRect(rect.left(), rect.bottom(), rect.width(), 1,
                      atSide ? colours.gridLine : colours.border);
}

/// The sort mark stands above the title, so that it takes none of the column's width.
void drawHeader(const QStyleOptionHeader& header, QPainter* painter) {
    drawHeaderSection(&header, painter);
    const QRect room = header.rect.adjusted(kHeaderMargin, 0, -kHeaderMargin, 0);
    QStringList lines = header.text.split(u'\n');
    for (QString& line : lines) {
        line = painter->fontMetrics().elidedText(line, Qt::ElideRight, room.width() + 2);
    }
    const bool sorted = header.sortIndicator != QStyleOptionHeader::None;
    const Tone resting = header.orientation == Qt::Horizontal ? Tone::Muted : Tone::Neutral;
    painter->save();
    painter->setPen(theme::colours().ink(sorted ? Tone::Accent : resting));
    painter->drawText(room, static_cast<int>(header.textAlignment) | Qt::TextDontClip,
                      lines.join(u'\n'));
    painter->restore();
    if (sorted) {
        // QHeaderView calls an ascending sort "SortDown".
        drawChevron(painter, QRectF(room.left(), room.top(), room.width(), 7),
                    header.sortIndicator == QStyleOptionHeader::SortUp,
                    theme::colours().ink(Tone::Accent));
    }
}

void drawTab(const QStyleOption* option, QPainter* painter) {
    if (has(option, QStyle::State_Selected) || has(option, QStyle::State_MouseOver)) {
        const QRect& rect = option->rect;
        const theme::Colours& colours = theme::colours();
        painter->fillRect(rect.left() + 2, rect.bottom() - 2, rect.width() - 4, 3,
                          has(option, QStyle::State_Selected) ? colours.ink(Tone::Accent)
                                                              : colours.border);
    }
}

void drawProgress(const QStyleOptionProgressBar* bar, QPainter* painter) {
    QRect done = bar->rect;
    const double range = static_cast<double>(bar->maximum) - bar->minimum;
    done.setWidth(qRound(done.width() * std::max(0, bar->progress - bar->minimum) / range));
    // A bar with text is filled softly, so that the text can be read on both parts.
    const QColor fill =
        bar->textVisible ? bar->palette.highlight().color() : theme::colours().ink(Tone::Accent);
    if (done.width() > 1) {
        drawPanel(*painter, done, fill, fill, 3);
    }
}

void drawBusy(const QStyleOption* bar, QPainter* painter, const QWidget* widget) {
    constexpr int kCrossingMilliseconds = 1400;
    constexpr int kFrameMilliseconds = 33;
    const int length = bar->rect.width() / 3;
    const int elapsed = QTime::currentTime().msecsSinceStartOfDay() % kCrossingMilliseconds;
    const int start = (bar->rect.width() + length) * elapsed / kCrossingMilliseconds - length;
    const QRect mark =
        bar->rect & QRect(bar->rect.left() + start, bar->rect.top(), length, bar->rect.height());
    if (mark.width() > 1) {
        const QColor accent = theme::colours().ink(Tone::Accent);
        drawPanel(*painter, mark, accent, accent, 3);
    }
    // FlatStyle gave the bar this timer. Each frame asks for the next, so a hidden bar costs
    // nothing.
    if (auto* nextFrame = widget != nullptr ? widget->findChild<QTimer*>() : nullptr) {
        nextFrame->start(kFrameMilliseconds);
    }
}

} // namespace bidwright::ui::flat
