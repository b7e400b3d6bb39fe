#include "ui/look/theme.h"

#include "ui/look/flat_style.h"

#include <QApplication>
#include <QFontDatabase>
#include <QPalette>
#include <QToolTip>

namespace bidwright::ui::theme {
namespace {

bool darkInUse = false;

const Colours& darkColours() {
    static const Colours dark{
        .window = 0x181b21,
        .surface = 0x21252d,
        .stripe = 0x262b34,
        .border = 0x3c4350,
        .gridLine = 0x303641,
        .inks = {0xe6e9ef, 0x9da6b5, 0x82b1ff, 0x6fd39b, 0xf0bd5e, 0xff8f87},
        .fills = {0x2d333e, 0x2a2f39, 0x243a5e, 0x1d3a2d, 0x3f341b, 0x472628},
        .seriesColours = {0x6ea3ff, 0xf5a14b, 0x4fc99a, 0xe283c4, 0xb39dff, 0x5ccbe3, 0xd6c754,
                          0xa9b2c0},
    };
    return dark;
}

QPalette paletteOf(const Colours& colours, bool dark) {
    QPalette palette(dark ? colours.fill(Tone::Neutral) : colours.surface, colours.window);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText,
                            QPalette::ToolTipText, QPalette::HighlightedText}) {
        palette.setColor(role, colours.ink());
        palette.setColor(QPalette::Disabled, role, dark ? 0x6b7483 : 0x98a0ad);
    }
    palette.setColor(QPalette::Base, colours.surface);
    palette.setColor(QPalette::Disabled, QPalette::Base, colours.window);
    palette.setColor(QPalette::AlternateBase, colours.stripe);
    palette.setColor(QPalette::ToolTipBase, colours.surface);
    palette.setColor(QPalette::PlaceholderText, colours.ink(Tone::Muted));
    // A soft selection keeps a cell's own colours and icons readable.
    palette.setColor(QPalette::Highlight, dark ? 0x2e4a78 : 0xcfe0fc);
    palette.setColor(QPalette::Link, colours.ink(Tone::Accent));
    palette.setColor(QPalette::LinkVisited, colours.ink(Tone::Accent));
    palette.setColor(QPalette::Mid, colours.border);
    palette.setColor(QPalette::Midlight, colours.gridLine);
    return palette;
}

/// Asked before the first palette is set, while the application still has the desktop's.
bool desktopIsDark() {
    static const bool dark =
        QApplication::palette().window().color().lightness() < 128 ||
        qEnvironmentVariable("GTK_THEME").contains(u"dark", Qt::CaseInsensitive);
    return dark;
}

} // namespace

void apply(Mode mode) {
    const bool followsDarkDesktop = desktopIsDark() && mode == Mode::System;
    darkInUse = followsDarkDesktop || mode == Mode::Dark;
    if (dynamic_cast<FlatStyle*>(QApplication::style()) == nullptr) {
        QApplication::setStyle(new FlatStyle);
    }
    const QPalette palette = paletteOf(colours(), darkInUse);
    QApplication::setPalette(palette);
    QToolTip::setPalette(palette);
}

const Colours& colours() {
    return darkInUse ? darkColours() : lightColours();
}

const Colours& lightColours() {
    static const Colours light{
        .window = 0xf3f5f8,
        .surface = 0xffffff,
        .stripe = 0xf8f9fb,
        .border = 0xd0d6df,
        .gridLine = 0xe7eaef,
        .inks = {0x1c2430, 0x5d6879, 0x1f5fcc, 0x17703f, 0x8a5a00, 0xb92d27},
        .fills = {0xe8ebf0, 0xeef0f4, 0xe4edfd, 0xe1f4e8, 0xfdf2d6, 0xfde8e6},
        .seriesColours = {0x2567d6, 0xd9730d, 0x12936a, 0xc2479b, 0x7557d6, 0x1595b0, 0x9a8a0b,
                          0x667085},
    };
    return light;
}

QFont font(double scale, QFont::Weight weight) {
    QFont scaled = QApplication::font();
    scaled.setPointSizeF(QFontInfo(scaled).pointSizeF() * scale);
    scaled.setWeight(weight);
    return scaled;
}

QFont fixedFont() {
    return QFontDatabase::systemFont(QFontDatabase::FixedFont);
}

} // namespace bidwright::ui::theme
