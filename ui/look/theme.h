#pragma once

#include <QColor>
#include <QFont>

#include <array>

namespace bidwright::ui {

/// What a colour means. It always goes with a word or an icon.
enum class Tone { Neutral, Muted, Accent, Good, Warning, Bad };

// A widget that keeps a colour asks again on QEvent::PaletteChange.
namespace theme {

inline constexpr int kTightGap = 4;
inline constexpr int kGap = 8;
inline constexpr int kWideGap = 12;
inline constexpr int kPageMargin = 16;
inline constexpr int kRadius = 6;

struct Colours {
    QColor window;
    QColor surface; ///< Of cards, tables and charts.
    QColor stripe;
    QColor border;
    QColor gridLine;
    std::array<QColor, 6> inks;
    std::array<QColor, 6> fills;
    std::array<QColor, 8> seriesColours;

    /// For text and lines. Each can be read on the surface and on its own fill.
    QColor ink(Tone tone = Tone::Neutral) const { return inks.at(static_cast<std::size_t>(tone)); }
    /// A soft background.
    QColor fill(Tone tone) const { return fills.at(static_cast<std::size_t>(tone)); }
    /// For the series of a chart. They repeat after eight.
    QColor series(std::size_t index) const {
        return seriesColours.at(index % seriesColours.size());
    }
};

enum class Mode { System, Light, Dark };

/// Sets the application's style and palette.
void apply(Mode mode);

const Colours& colours();
/// For what is printed or exported, whatever the window looks like.
const Colours& lightColours();

/// The application's font, scaled.
QFont font(double scale, QFont::Weight weight = QFont::Normal);
QFont fixedFont();

} // namespace theme
} // namespace bidwright::ui
