#pragma once

#include "ui/widgets/notice.h"

namespace bidwright::ui {

class Workspace;

/// Says that the prices are simulated, with a button that discards them. False if they are real.
bool postSimulation(Notice& notice, Workspace& workspace);

/// A banner that does so by itself, for a page without a RoundNotice.
Notice* createSimulationNotice(Workspace& workspace);

} // namespace bidwright::ui
