#pragma once

#include "core/io/export/table.h"
#include "core/sourcing/explain/price_to_win.h"
#include "core/sourcing/round/round.h"
#include "core/sourcing/scenarios/comparison.h"
#include "core/sourcing/scenarios/limit_cost.h"
#include "core/sourcing/scenarios/winner_curve.h"

#include <span>
#include <string>

// The answers to "what if" and "why", as tables.
namespace bidwright::io {

/// Moved orders are counted against the round's award.
Analysis scenarioAnalysis(const sourcing::Round& round,
                          std::span<const sourcing::ScenarioResult> results);
Analysis movedOrderAnalysis(const sourcing::Round& round,
                            std::span<const sourcing::ScenarioResult> results);
Analysis winnerCountAnalysis(std::span<const sourcing::WinnerPoint> points);
Analysis limitCostAnalysis(const sourcing::Round& round,
                           std::span<const sourcing::LimitCost> costs);

/// For each of the orders: who won it and why, and then every other bid, cheapest first.
Analysis choiceAnalysis(const sourcing::Round& round, std::span<const std::size_t> orders);

/// The closest contests first.
Analysis priceToWinAnalysis(const Project& project, std::span<const sourcing::PriceToWin> prices);

} // namespace bidwright::io
