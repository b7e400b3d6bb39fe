#pragma once

#include <QStyleOption>

// The shapes that FlatStyle makes its controls from.
namespace bidwright::ui::flat {

inline constexpr int kControlHeight = 28;
inline constexpr double kControlRadius = 4;
inline constexpr int kHeaderMargin = 7;
inline constexpr int kScrollBarWidth = 12;

bool has(const QStyleOption* option, QStyle::StateFlag state);
bool isPrimary(const QStyleOption* option, const QWidget* widget);
QColor outlineOf(const QStyleOption* option);
void drawChevron(QPainter* painter, const QRectF& rect, bool down, const QColor& colour);
void drawButtonPanel(const QStyleOption* option, QPainter* painter, const QWidget* widget,
                     bool framed);
QIcon whitened(const QIcon& picture, QSize size, double pixelRatio);
void drawTickBox(const QStyleOption* option, QPainter* painter);
void drawRadioMark(const QStyleOption* option, QPainter* painter);
void drawHeaderSection(const QStyleOption* option, QPainter* painter);
void drawHeader(const QStyleOptionHeader& header, QPainter* painter);
void drawTab(const QStyleOption* option, QPainter* painter);
void drawProgress(const QStyleOptionProgressBar* bar, QPainter* painter);

/// For work of unknown length: a mark that keeps crossing the bar.
void drawBusy(const QStyleOption* bar, QPainter* painter, const QWidget* widget);

} // namespace bidwright::ui::flat
