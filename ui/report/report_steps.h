#pragma once

#include "core/sourcing/round/round.h"
#include "ui/report/report_pages.h"

namespace bidwright::ui::report {

/// What each bidding step saved, and which prices rose. Nothing for a round without steps.
void addSteps(ReportPages& pages, const sourcing::Round& round);

} // namespace bidwright::ui::report
