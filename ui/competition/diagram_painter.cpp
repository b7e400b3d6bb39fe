#include "ui/competition/diagram_painter.h"

#include <QPainter>

#include <algorithm>
#include <array>

namespace bidwright::ui {
namespace {

class DiagramPainter {
public:
    DiagramPainter(QPainter& painter, const Sequence& sequence, const DiagramLayout& layout,
                   const theme::Colours& colours, const DiagramScene& scene)
        : painter_(painter),
          sequence_(sequence),
          layout_(layout),
          colours_(colours),
          scene_(scene),
          regular_(painter.font()),
          bold_(regular_) {
        bold_.setWeight(QFont::DemiBold);
    }

    void paint() {
        painter_.setRenderHint(QPainter::Antialiasing);
        painter_.fillRect(QRect({}, scene_.viewport), colours_.surface);
        const int first = scene_.scroll.y() / layout_.rowHeight;
        const int end = std::min(static_cast<int>(sequence_.rows().size()),
                                 first + scene_.viewport.height() / layout_.rowHeight + 2);
        for (int row = first; row < end; ++row) {
            paintBackground(row);
        }
        paintLifelines();
        for (int row = first; row < end; ++row) {
            paintRow(row);
        }
        paintHeader();
    }

private:
    using Row = Sequence::Row;

    static constexpr double kUpcomingOpacity = 0.2;
    static constexpr int kPadding = 8;

    QRect bounds(int row) const {
        return {0, layout_.rowTop(row) - scene_.scroll.y(), scene_.viewport.width(),
                layout_.rowHeight};
    }

    int x(int lifeline) const {
        return layout_.lifelineX(lifeline) - (lifeline == 0 ? 0 : scene_.scroll.x());
    }
    bool scrolledAway(int lifeline) const {
        return lifeline != 0 && x(lifeline) < layout_.fixedWidth;
    }
    int lifelineCount() const { return static_cast<int>(sequence_.lifelines().size()); }

    /// Draws as much of the text as fits, and returns where it ends.
    int text(const QRect& area, const QString& words, const QFont& font, const QColor& colour,
             Qt::Alignment alignment = Qt::AlignLeft) {
        painter_.setFont(font);
        painter_.setPen(colour);
        const QString shown =
            painter_.fontMetrics().elidedText(words, Qt::ElideRight, area.width());
        painter_.drawText(area, static_cast<int>(alignment | Qt::AlignVCenter), shown);
        return area.left() + painter_.fontMetrics().horizontalAdvance(shown);
    }

    void label(QRect area, const Row& row) {
        if (!row.title.isEmpty()) {
            area.setLeft(text(area, row.title, bold_, colours_.ink(row.tone)) + kPadding);
        }
        text(area, row.text, regular_, colours_.ink());
    }

    void paintBackground(int row) {
        if (row == scene_.selectedRow) {
            painter_.fillRect(bounds(row), colours_.fill(Tone::Accent));
        } else if (sequence_.rows()[row].kind == Row::Kind::Stage) {
            painter_.fillRect(bounds(row).adjusted(0, 3, 0, -1), colours_.fill(Tone::Neutral));
        }
    }

    void paintLifelines() {
        const double bottom = layout_.size.height() - scene_.scroll.y();
        for (int lifeline = 0; lifeline < lifelineCount(); ++lifeline) {
            if (!scrolledAway(lifeline)) {
                const bool strong = lifeline == 0 || lifeline == scene_.selectedLifeline;
                painter_.setPen(strong ? colours_.ink(Tone::Muted) : colours_.border);
                const double middle = x(lifeline) + 0.5;
                painter_.drawLine(QLineF(middle, layout_.headerHeight, middle,
                                         std::min<double>(bottom, scene_.viewport.height())));
            }
        }
    }

    void paintRow(int index) {
        const Row& row = sequence_.rows()[index];
        const QRect area = bounds(index);
        const double progress = std::clamp(scene_.position - sequence_.stepOfRow(index), 0.0, 1.0);
        const int labelLeft = layout_.sellerX + 2 * kPadding;

        painter_.setOpacity(progress > 0 ? 1 : kUpcomingOpacity);
        if (row.kind == Row::Kind::Stage) {
            const QRect band = area.adjusted(kPadding, 3, 0, -1);
            text(band, Sequence::tr("Stage %1").arg(static_cast<int>(row.stage)), regular_,
                 colours_.ink(Tone::Muted));
            text(band.adjusted(labelLeft - kPadding, 0, 0, 0), row.title, bold_, colours_.ink());
        } else if (row.kind == Row::Kind::Note) {
            paintNote(area.adjusted(labelLeft - kPadding, 3, -kPadding, -2), row);
        } else {
            text({kPadding, area.top() + 5, layout_.sellerX - kPadding, area.height() - 5},
                 row.time, regular_, colours_.ink(Tone::Muted));
            label({labelLeft, area.top(), layout_.fixedWidth - labelLeft, area.height() - 6}, row);
            // An arrow flies for the first part of its step, and then rests to be read.
            const double flown = progress > 0 ? std::min(1.0, progress * 1.6) : 1;
            for (const Sequence::Arrow& arrow : row.arrows) {
                paintArrow(arrow, area.bottom() - 3.5, flown, colours_.ink(row.tone));
            }
        }
        painter_.setOpacity(1);
    }

    void paintNote(QRect area, const Row& row) {
        const int wanted = QFontMetrics(bold_).horizontalAdvance(row.title) +
                           QFontMetrics(regular_).horizontalAdvance(row.text) + 3 * kPadding + 2;
        area.setWidth(std::min(area.width(), wanted));
        painter_.setPen(colours_.border);
        painter_.setBrush(row.tone == Tone::Muted ? colours_.surface : colours_.fill(row.tone));
        painter_.drawRoundedRect(QRectF(area).adjusted(0.5, 0.5, -0.5, -0.5), 4, 4);
        label(area.adjusted(kPadding, 0, -kPadding, 0), row);
    }

    void paintArrow(const Sequence::Arrow& arrow, double y, double flown, const QColor& colour) {
        const auto anchor = [&](int lifeline) {
            return scrolledAway(lifeline) ? layout_.fixedWidth : x(lifeline) + 0.5;
        };
        const double from = anchor(arrow.from);
        const double tip = from + (anchor(arrow.to) - from) * flown;
        const double back = tip + (arrow.to > arrow.from ? -8 : 8);

        painter_.setPen(QPen(colour, 1));
        painter_.drawLine(QLineF(from, y, tip, y));
        painter_.setPen(Qt::NoPen);
        painter_.setBrush(colour);
        if (!scrolledAway(arrow.from)) {
            painter_.drawEllipse(QPointF(from, y), 3, 3);
        }
        if (!scrolledAway(arrow.to)) {
            const std::array head{QPointF(tip, y), QPointF(back, y - 4), QPointF(back, y + 4)};
            painter_.drawPolygon(head.data(), head.size());
        }
    }

    void paintHeader() {
        const int bottom = layout_.headerHeight;
        painter_.fillRect(QRect(0, 0, scene_.viewport.width(), bottom), colours_.surface);
        painter_.setPen(colours_.border);
        painter_.drawLine(QLineF(0, bottom - 0.5, scene_.viewport.width(), bottom - 0.5));

        for (int lifeline = 0; lifeline < lifelineCount(); ++lifeline) {
            if (scrolledAway(lifeline) || x(lifeline) > scene_.viewport.width()) {
                continue;
            }
            const QString& name = sequence_.lifelines()[lifeline];
            const QColor ink =
                colours_.ink(lifeline == scene_.selectedLifeline ? Tone::Accent : Tone::Neutral);
            const int height = layout_.rowHeight;
            painter_.save();
            painter_.translate(x(lifeline), bottom);
            if (lifeline != 0 && layout_.slanted) {
                painter_.translate(0, -kPadding);
                painter_.rotate(-DiagramLayout::kNameAngle);
                text({0, -height / 2, layout_.nameWidth, height}, name, regular_, ink);
            } else {
                const int width = lifeline == 0 ? 2 * layout_.sellerX : layout_.nameWidth;
                text({-width / 2, -height - 2, width, height}, name,
                     lifeline == 0 ? bold_ : regular_, ink, Qt::AlignHCenter);
            }
            painter_.restore();
        }
    }

    QPainter& painter_;
    const Sequence& sequence_;
    const DiagramLayout& layout_;
    const theme::Colours& colours_;
    const DiagramScene& scene_;
    QFont regular_;
    QFont bold_;
};

} // namespace

void paintDiagram(QPainter& painter, const Sequence& sequence, const DiagramLayout& layout,
                  const theme::Colours& colours, const DiagramScene& scene) {
    painter.save();
    DiagramPainter(painter, sequence, layout, colours, scene).paint();
    painter.restore();
}

} // namespace bidwright::ui
