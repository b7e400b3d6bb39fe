#pragma once

#include "core/lab/plot.h"

#include <string>

namespace bidwright::io {

/// A plot as an SVG document, for programs that have no GUI library.
std::string svgText(const lab::Plot& plot);

} // namespace bidwright::io
