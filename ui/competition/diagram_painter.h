#pragma once

#include "ui/competition/diagram_layout.h"

#include <QPoint>

#include <limits>

class QPainter;

namespace bidwright::ui {

/// What part of a diagram to paint, and at which moment. The defaults give all of it, complete.
struct DiagramScene {
    QSize viewport;
    QPoint scroll;
    double position = std::numeric_limits<double>::infinity(); ///< As in Playback.
    int selectedRow = -1;
    int selectedLifeline = -1;
};

/// Paints only the rows in view, in the painter's font.
void paintDiagram(QPainter& painter, const Sequence& sequence, const DiagramLayout& layout,
                  const theme::Colours& colours, const DiagramScene& scene);

} // namespace bidwright::ui
