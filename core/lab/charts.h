#pragma once

#include "core/lab/plot.h"
#include "core/lab/results.h"

// The charts of an experiment. A variant has the same colour and stroke in each.
namespace bidwright::lab {

/// The median of the best award so far, with a band from the lower to the upper quartile.
Plot convergencePlot(const Study& study, const Results& results, const Group& group);

/// The final results of the feasible runs.
Plot boxPlot(const Study& study, const Results& results, const Group& group);

/// The share of runs that had succeeded by each time.
Plot timeToTargetPlot(const Study& study, const Results& results, const Group& group);

/// The paper's Figure 3: p(n) over its 100 iterations.
Plot figureThree();

} // namespace bidwright::lab
