#include "ui/look/icons.h"

#include <QApplication>
#include <QIconEngine>
#include <QPainter>
#include <QPalette>
#include <QPixmapCache>
#include <QSvgRenderer>

#include <algorithm>

namespace bidwright::ui {
namespace {

/// SVG path data on a 24 × 24 grid.
struct Drawing {
    const char* stroked = "";
    const char* filled = "";
};

Drawing drawingOf(Icon which) {
    // clang-format off
    switch (which) {
    case Icon::Suppliers: return {"M3 20V10l6 3.5V10l6 3.5V4h5v16zM7 17h1M12 17h1"};
    case Icon::Orders: return {"M4 5h16v14H4zM4 10h16M4 14.5h16M10 5v14"};
    case Icon::Rules: return {"M3.5 5h17L14 13v7l-4-2v-5z"};
    case Icon::Competition: return {"M4 3v18M20 3v18M7 8h10l-3-3M17 16H7l3 3"};
    case Icon::Optimiser: return {"M4 4v16h16M8 6c1 7 4 10 12 10"};
    case Icon::Award: return {"M6 9a6 6 0 1 0 12 0a6 6 0 1 0-12 0M8.5 14l-1 7l4.5-2.5l4.5 2.5l-1-7"};
    case Icon::Lab: return {"M8.5 3.5h7M10 3.5v6L4.5 19q-.5 1.5 1 1.5h13q1.5 0 1-1.5L14 9.5v-6M7.5 15h9"};
    case Icon::Play: return {"", "M7 5l12 7l-12 7z"};
    case Icon::Pause: return {"", "M7 5h2.5v14H7zM14.5 5H17v14h-2.5z"};
    case Icon::Stop: return {"", "M6.5 6.5h11v11h-11z"};
    case Icon::StepForward: return {"M18 5v14", "M6 6l8 6l-8 6z"};
    case Icon::StepBack: return {"M6 5v14", "M18 6l-8 6l8 6z"};
    case Icon::ToStart: return {"M4 5v14M13 6l-5 6l5 6M20 6l-5 6l5 6"};
    case Icon::ToEnd: return {"M20 5v14M11 6l5 6l-5 6M4 6l5 6l-5 6"};
    case Icon::Refresh: return {"M19.5 14a7.7 7.7 0 1 1-.8-6M19.5 3.5v5h-5"};
    case Icon::Add: return {"M12 5v14M5 12h14"};
    case Icon::Remove: return {"M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13M10 11v5M14 11v5"};
    case Icon::Edit: return {"M4 20l1-5L16 4l4 4L9 19zM13.5 6.5l4 4"};
    case Icon::Copy: return {"M9 9h11v11H9zM5.5 15H4V4h11v1.5"};
    case Icon::Search: return {"M4 10.5a6.5 6.5 0 1 0 13 0a6.5 6.5 0 1 0-13 0M15.5 15.5L20 20"};
    case Icon::Undo: return {"M8.5 4.5L4 9l4.5 4.5M4 9h10.5a5 5 0 0 1 0 10H10"};
    case Icon::Redo: return {"M15.5 4.5L20 9l-4.5 4.5M20 9H9.5a5 5 0 0 0 0 10H14"};
    case Icon::Open: return {"M3 19V5h6l2 3h10v11z"};
    case Icon::Save: return {"M4 4h13l3 3v13H4zM8 4v5h7V4M8 20v-6h8v6"};
    case Icon::Import: return {"M12 4v11M7.5 10.5L12 15l4.5-4.5M4 15v5h16v-5"};
    case Icon::Export: return {"M12 15V4M7.5 8.5L12 4l4.5 4.5M4 15v5h16v-5"};
    case Icon::Image: return {"M4 5h16v14H4zM4 16l5-5l5 5l2-2l4 4M15.5 9.5h.1"};
    case Icon::Tick: return {"M5 12.5l4.5 4.5L19 7"};
    case Icon::Cross: return {"M6.5 6.5l11 11M17.5 6.5l-11 11"};
    case Icon::Dash: return {"M8 12h8"};
    case Icon::Info: return {"M3 12a9 9 0 1 0 18 0a9 9 0 1 0-18 0M12 11.5v5M12 7.8v.1"};
    case Icon::Warning: return {"M12 3.5L21.5 20h-19zM12 10v4M12 17v.1"};
    case Icon::Error: return {"M3 12a9 9 0 1 0 18 0a9 9 0 1 0-18 0M9 9l6 6M15 9l-6 6"};
    case Icon::Clock: return {"M3 12a9 9 0 1 0 18 0a9 9 0 1 0-18 0M12 7v5l3.5 2"};
    case Icon::Steps: return {"M4 7h5v5h5v5h6"};
    case Icon::Lock: return {"M5 11h14v9H5zM8 11V8a4 4 0 0 1 8 0v3"};
    case Icon::Star: return {"", "M12 5l2.1 4.6l4.9.5l-3.7 3.4l1.1 4.9L12 15.9l-4.4 2.5l1.1-4.9L5 10.1l4.9-.5z"};
    }
    // clang-format on
    return {};
}

class DrawnIcon : public QIconEngine {
public:
    DrawnIcon(Icon which, Tone tone) : which_(which), tone_(tone) {}

    QIconEngine* clone() const override { return new DrawnIcon(which_, tone_); }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode,
               QIcon::State state) override {
        const QSize pixels = rect.size() * painter->device()->devicePixelRatio();
        painter->drawPixmap(rect, pixmap(pixels, mode, state));
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State /*state*/) override {
        const QColor colour =
            mode == QIcon::Disabled
                ? QApplication::palette().color(QPalette::Disabled, QPalette::Text)
                : theme::colours().ink(tone_);
        const int side = std::min(size.width(), size.height());
        const QString key = QStringLiteral("bidwright-icon %1 %2 %3")
                                .arg(static_cast<int>(which_))
                                .arg(side)
                                .arg(colour.rgb());
        QPixmap drawn;
        if (side > 0 && !QPixmapCache::find(key, &drawn)) {
            drawn = draw(side, colour);
            QPixmapCache::insert(key, drawn);
        }
        return drawn;
    }

private:
    QPixmap draw(int side, const QColor& colour) const {
        const Drawing drawing = drawingOf(which_);
        QSvgRenderer renderer(
            QStringLiteral("<svg viewBox='0 0 24 24'><g stroke='%1' stroke-width='1.9' "
                           "stroke-linecap='round' stroke-linejoin='round'>"
                           "<path fill='none' d='%2'/><path fill='%1' d='%3'/></g></svg>")
                .arg(colour.name(), QLatin1String(drawing.stroked), QLatin1String(drawing.filled))
                .toUtf8());
        QPixmap drawn(side, side);
        drawn.fill(Qt::transparent);
        QPainter painter(&drawn);
        renderer.render(&painter);
        return drawn;
    }

    Icon which_;
    Tone tone_;
};

} // namespace

QIcon icon(Icon which, Tone tone) {
    return QIcon(new DrawnIcon(which, tone));
}

} // namespace bidwright::ui
