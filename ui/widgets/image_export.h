#pragma once

#include <QSize>
#include <QString>

#include <functional>

class QPainter;
class QWidget;

namespace bidwright::ui {

/// Paints a picture, with its background, into the rectangle from (0, 0) to the size.
using PaintFunction = std::function<void(QPainter&, QSize)>;

/// Writes SVG if the name ends in .svg, and otherwise PNG, at double scale where that is not too
/// large. The file is replaced whole or not at all. Throws InputError.
void saveImage(const QString& path, QSize size, const PaintFunction& paint);

/// Paints at once, for what only the window's thread can draw. Any thread may call the result.
PaintFunction recorded(QSize size, const PaintFunction& paint);

/// Asks where to save, saves on a worker, and reports any fault. So `paint` must capture copies.
void exportImage(QWidget* parent, const QString& suggestedName, QSize size, PaintFunction paint);

} // namespace bidwright::ui
