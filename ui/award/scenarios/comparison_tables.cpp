#include "ui/award/scenarios/comparison_tables.h"

#include "core/sourcing/pricing/award_pricing.h"
#include "ui/award/award_parts.h"
#include "ui/award/award_text.h"
#include "ui/tables/domain_cells.h"
#include "ui/widgets/plain_text.h"

namespace bidwright::ui {
namespace {

Cell savingCell(const std::optional<sourcing::Saving>& saving) {
    if (!saving) {
        return {};
    }
    Cell cell = Cell::money(saving->amount);
    cell.toolTip = ComparisonTables::tr("%1, on %2")
                       .arg(AwardText::saving(*saving), AwardText::orders(saving->orderCount));
    return cell;
}

Cell changeCell(Money change) {
    Cell cell = Cell::money(change);
    if (change.isPositive()) {
        cell.text.prepend(u'+');
    }
    return cell;
}

Money costOfOrder(const sourcing::Award& award, std::size_t order) {
    Money cost;
    for (const sourcing::AwardLine& line : sourcing::linesOf(award, order)) {
        cost += line.cost;
    }
    return cost;
}

} // namespace

void ComparisonTables::fillFigures(TableModel& model, const Results& results,
                                   std::size_t contracted) {
    const std::vector<Column> columns = {
        {tr("Scenario")},
        {tr("Result"), false, tr("How far the award can be from the best possible.")},
        {tr("Total cost"), true, tr("Real money, with discounts, charges and fixed costs.")},
        {tr("Difference"), true, tr("In total cost, from the contracted scenario.")},
        {tr("Saving on\nlast prices"), true},
        {tr("Saving on best\nsingle supplier"), true, tr("Against the best single supplier.")},
        {tr("Winners"), true},
        {tr("Largest\nshare"), true},
        {tr("Items\ncovered"), true},
        {tr("Items\nthat move"), true, tr("From the contracted scenario.")},
    };
    const sourcing::Award* base = contracted < results.size() && results[contracted]->award.found()
                                      ? &results[contracted]->award
                                      : nullptr;
    std::vector<std::vector<Cell>> rows;
    for (const auto& result : results) {
        const bool isContracted = rows.size() == contracted;
        std::vector<Cell> row = figuresOf(*result, isContracted ? nullptr : base);
        row.insert(row.begin(), scenarioCell(result->name(), isContracted));
        row.resize(columns.size());
        rows.push_back(std::move(row));
    }
    model.setRows(columns, std::move(rows));
}

std::vector<Cell> ComparisonTables::figuresOf(const sourcing::ScenarioResult& result,
                                              const sourcing::Award* contracted) {
    const sourcing::Award& award = result.award;
    if (!award.found()) {
        const bool impossible = award.status == optimize::Status::Infeasible;
        return {{.text = impossible ? tr("Impossible") : tr("Not solved"),
                 .tone = Tone::Bad,
                 .icon = Icon::Cross}};
    }
    const std::size_t covered = sourcing::coveredOrders(result.tender, award);
    Cell coverage = Cell::count(covered);
    coverage.text = tr("%L1 of %L2").arg(covered).arg(result.tender.orders.size());
    if (!award.unawarded.empty()) {
        coverage.tone = Tone::Warning;
        coverage.toolTip = tr("The total leaves out the items that are not awarded.");
    }
    return {
        {.text = AwardText::gap(award), .toolTip = asSentence(toQString(award.quality))},
        Cell::money(award.totalCost),
        contracted != nullptr ? changeCell(award.totalCost - contracted->totalCost) : Cell(),
        savingCell(award.againstLastPrice),
        savingCell(award.againstSingleSupplier),
        Cell::count(award.winners.size()),
        Cell::percent(sourcing::largestShare(award)),
        coverage,
        contracted != nullptr ? Cell::count(sourcing::movedOrders(*contracted, award).size())
                              : Cell(),
    };
}

void ComparisonTables::fillMoves(TableModel& model, const Results::value_type& from,
                                 const Results::value_type& to) {
    std::vector<std::size_t> moved;
    if (from && to && from->award.found() && to->award.found()) {
        moved = sourcing::movedOrders(from->award, to->award);
    }
    model.setTable(
        {{tr("Item")}, {tr("From")}, {tr("To")}, {tr("Difference"), true}}, moved.size(),
        [=](int row, int column) {
            const std::size_t order = moved[row];
            const Project& project = to->tender.project;
            if (column == 0) {
                return orderCell(project.orders[order]);
            }
            if (column == 3) {
                return changeCell(costOfOrder(to->award, order) - costOfOrder(from->award, order));
            }
            const std::string winners =
                sourcing::describeWinners(project, (column == 1 ? from : to)->award, order);
            return winners.empty() ? Cell{.text = tr("Not awarded"), .tone = Tone::Warning}
                                   : Cell::plain(winners);
        });
}

} // namespace bidwright::ui
