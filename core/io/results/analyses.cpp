#include "core/io/results/analyses.h"

#include "core/optimize/parameters.h"
#include "core/sourcing/explain/choice.h"

#include <algorithm>

namespace bidwright::io {
namespace {

using sourcing::Award;

Datum ifFound(const Award& award, Datum value) {
    return award.found() ? std::move(value) : Datum();
}

Datum savedAmount(const std::optional<sourcing::Saving>& saving) {
    return saving ? saving->amount : Datum();
}

void addChoice(ExportTable& table, const Project& project, const Order& order,
               const sourcing::Choice& choice) {
    if (const auto& line = choice.line) {
        table.rows.push_back({order.name, project.suppliers[line->supplier].name, "winner",
                              line->unitPrice, Datum(), choice.summary, line->cost,
                              buildUp(*line, order)});
    } else {
        table.rows.push_back(
            {order.name, "", "unawarded", Datum(), Datum(), choice.summary, Datum(), ""});
    }
    for (const sourcing::Rival& rival : choice.rivals) {
        const char* role = rival.qualified ? "other" : "not qualified";
        const std::optional<Purchase>& purchase = rival.purchase;
        table.rows.push_back({order.name, project.suppliers[rival.supplier].name,
                              &rival == choice.runnerUp() ? "runner-up" : role, rival.unitPrice,
                              choice.line && purchase ? rival.difference : Datum(), rival.reason,
                              purchase ? purchase->cost : Datum(),
                              purchase ? buildUp(*purchase, order) : ""});
    }
}

/// Which side of `price_to_win` the true price is on.
const char* boundOf(const sourcing::PriceToWin& price) {
    switch (price.kind()) {
    case sourcing::PriceToWin::Kind::AtLeast:
        return "at_least";
    case sourcing::PriceToWin::Kind::AtMost:
        return "at_most";
    case sourcing::PriceToWin::Kind::Exact:
    case sourcing::PriceToWin::Kind::None:
        break;
    }
    return "";
}

} // namespace

Analysis scenarioAnalysis(const sourcing::Round& round,
                          std::span<const sourcing::ScenarioResult> results) {
    using enum Shown;
    ExportTable table{"Scenarios",
                      {{"scenario", "Scenario"},
                       {"contracted"},
                       {"status"},
                       {"total_cost", "Cost", AsMoney},
                       {"saving_against_last_price", "Saving on last prices", AsMoney},
                       {"saving_against_single_supplier", "Saving on one supplier", AsMoney},
                       {"winners", "Winners", AsNumber},
                       {"largest_share_percent", "Top share", AsPercent},
                       {"orders_awarded", "Orders", AsNumber},
                       {"orders_moved", "Moved", AsNumber},
                       {"gap"},
                       {"quality", "How good"}}};
    for (const sourcing::ScenarioResult& result : results) {
        const Award& award = result.award;
        const bool contracted = result.name() == round.tender.scenario.name;
        if (contracted) {
            table.marked.emplace(table.rows.size(), 0);
        }
        table.rows.push_back(
            {result.name(), contracted, toText(award.status), ifFound(award, award.totalCost),
             savedAmount(award.againstLastPrice), savedAmount(award.againstSingleSupplier),
             ifFound(award, award.winners.size()), ifFound(award, 100 * largestShare(award)),
             ifFound(award, coveredOrders(result.tender, award)),
             ifFound(round.award, ifFound(award, movedOrders(round.award, award).size())),
             award.gap ? award.gap->amount : Datum(),
             result.error.empty() ? award.quality : result.error});
    }
    return {"scenarios", std::move(table)};
}

Analysis movedOrderAnalysis(const sourcing::Round& round,
                            std::span<const sourcing::ScenarioResult> results) {
    const Project& project = round.project();
    ExportTable table{
        "Orders that move",
        {{"scenario", "Scenario"}, {"order", "Order"}, {"from", "From"}, {"to", "To"}}};
    for (const sourcing::ScenarioResult& result : results) {
        if (!result.award.found() || !round.award.found()) {
            continue;
        }
        for (const std::size_t order : movedOrders(round.award, result.award)) {
            table.rows.push_back({result.name(), project.orders[order].name,
                                  describeWinners(project, round.award, order),
                                  describeWinners(project, result.award, order)});
        }
    }
    return {"moved_orders", std::move(table)};
}

Analysis winnerCountAnalysis(std::span<const sourcing::WinnerPoint> points) {
    ExportTable table{"Cost by number of winners",
                      {{"max_winners", "At most", Shown::AsNumber},
                       {"status"},
                       {"total_cost", "Cost", Shown::AsMoney},
                       {"saving", "Saves", Shown::AsMoney},
                       {"quality", "How good"}}};
    const Award* fewer = nullptr;
    for (const auto& [maxWinners, award] : points) {
        const bool comparable = fewer != nullptr && fewer->found() && award.found();
        table.rows.push_back({maxWinners, toText(award.status), ifFound(award, award.totalCost),
                              comparable ? fewer->totalCost - award.totalCost : Datum(),
                              award.quality});
        fewer = &award;
    }
    return {"cost_by_winners", std::move(table)};
}

Analysis limitCostAnalysis(const sourcing::Round& round,
                           std::span<const sourcing::LimitCost> costs) {
    ExportTable table{"What each limit costs",
                      {{"limit", "Limit"},
                       {"cost_without", "Cost without it", Shown::AsMoney},
                       {"amount"},
                       {"proved"},
                       {"orders_moved"},
                       {"summary", "Effect"},
                       {"at_least"},
                       {"at_most"}}};
    for (const sourcing::LimitCost& cost : costs) {
        table.rows.push_back({describe(round.tender.scenario.limits[cost.limit]),
                              ifFound(cost.without, cost.without.totalCost), cost.amount,
                              cost.proved, cost.ordersMoved, cost.summary, cost.atLeast,
                              cost.atMost});
    }
    return {"limit_costs", std::move(table)};
}

Analysis choiceAnalysis(const sourcing::Round& round, std::span<const std::size_t> orders) {
    const Project& project = round.project();
    ExportTable table{"Why this supplier",
                      {{"order", "Order"},
                       {"supplier", "Supplier"},
                       {"role", "Role"},
                       {"unit_price", "Unit price", Shown::AsPrice},
                       {"difference", "Difference", Shown::AsMoney},
                       {"reason", "Why"},
                       {"cost"},
                       {"build_up", "Build-up"}}};
    for (const std::size_t order : orders) {
        for (const sourcing::Choice& choice :
             explainChoice(round.tender, round.award, order, round.outcomes)) {
            addChoice(table, project, project.orders[order], choice);
        }
    }
    return {"why", std::move(table)};
}

Analysis priceToWinAnalysis(const Project& project, std::span<const sourcing::PriceToWin> prices) {
    ExportTable table{"Prices to win",
                      {{"order", "Order"},
                       {"supplier", "Supplier"},
                       {"unit_price"},
                       {"price_to_win"},
                       {"exact"},
                       {"bound"},
                       {"at_most"},
                       {"offer", "Offer"},
                       {"", "Bid"},
                       {"", "Price to win"},
                       {"cut_percent", "Cut", Shown::AsPercent},
                       {"min_quantity"},
                       {"price_per"},
                       {"unit"},
                       {"currency"}}};
    for (const sourcing::PriceToWin* price : closestFirst(prices)) {
        const Bid& bid = price->bid;
        table.rows.push_back(
            {project.orders[price->order].name, project.suppliers[price->supplier].name,
             bid.unitPrice, price->price(), price->isExact(), boundOf(*price), price->atMost,
             bid.terms->offer, describePrice(bid), describe(*price),
             price->atLeast ? Datum(Decimal::fromDouble(100 * *price->cut()).rounded(2)) : Datum(),
             bid.minQuantity, bid.terms->pricePer, bid.terms->unit, bid.currency});
    }
    return {"prices_to_win", std::move(table)};
}

} // namespace bidwright::io
