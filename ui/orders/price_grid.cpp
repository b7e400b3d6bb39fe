#include "ui/orders/price_grid.h"

#include "core/domain/text.h"
#include "ui/document/workspace.h"
#include "ui/orders/price_edits.h"
#include "ui/tables/domain_cells.h"
#include "ui/tables/need_column.h"
#include "ui/widgets/plain_text.h"

#include <utility>

namespace bidwright::ui {
namespace {

Cell toBuyCell(const Order& order, bool withUnit) {
    Cell cell = Cell::number(order.need());
    cell.tone = order.need().isZero() ? Tone::Muted : Tone::Neutral;
    cell.editable = true;
    (withUnit ? cell.note : cell.toolTip) = toQString(order.unit);
    return cell;
}

void editNeeds(Project& project, const std::vector<CellEdit>& edits) {
    if (edits.empty()) {
        return;
    }
    project.orders.edit(
        [&](std::vector<Order>& orders) { editRecords(orders, {needColumn()}, edits); });
    requireTotalsInRange(project, edits);
}

QString editPrices(const PriceSheet& sheet, Project& project, const std::vector<CellEdit>& edits) {
    std::vector<PriceEdit> prices;
    std::vector<CellEdit> needs;
    prices.reserve(edits.size());
    for (const CellEdit& cell : edits) {
        if (cell.column < PriceGrid::kFirstSupplierColumn) {
            needs.push_back(cell);
            continue;
        }
        const auto order = static_cast<std::size_t>(cell.row);
        const auto supplier =
            static_cast<std::size_t>(cell.column - PriceGrid::kFirstSupplierColumn);
        prices.push_back(
            {order, supplier, sheet.comparison().appraise(order, supplier).bid, cell.text});
    }
    // Whoever clears the whole grid for new prices still needs as much.
    std::erase_if(needs,
                  [&](const CellEdit& need) { return !prices.empty() && need.text.isEmpty(); });
    editNeeds(project, needs);
    const std::string currency = project.currency;
    const std::size_t zeros = applyPrices(project, prices);
    return zeros == 0
               ? currencyRemark(currency, project)
               : PriceGrid::tr("Took %1 as no bid. For a real price of 0, use the bid's details.")
                     .arg(toQString(countOf(zeros, "zero")));
}

} // namespace

PriceGrid::PriceGrid(Workspace& workspace, QObject* parent)
    : TableModel(parent), workspace_(workspace) {
    connect(this, &TableModel::remarked, &workspace, &Workspace::showStatus);
    connect(&workspace.document(), &Document::replaced, this, [this] {
        rankingJob_.abandon();
        ranking_.reset();
    });
}

void PriceGrid::refresh() {
    const RoundController& rounds = workspace_.rounds();
    const std::shared_ptr<const sourcing::Round> round =
        rounds.isOutdated() ? nullptr : rounds.round();
    const bool awarded = std::exchange(round_, round) != round;
    const Document::Revision revision = workspace_.document().revision();
    if (std::exchange(revision_, revision) != revision) {
        rank();
        display();
    } else if (awarded) {
        display();
    }
}

bool PriceGrid::isCurrent() const {
    return revision_ == workspace_.document().revision();
}

void PriceGrid::rank() {
    const Project& project = workspace_.project();
    if (bidCount(project) <= kManyCells) {
        rankingJob_.abandon();
        ranking_ = std::make_shared<const sourcing::BidRanking>(sourcing::rankBids(project));
        return;
    }
    rankingJob_.start(
        [project](const JobContext& context) {
            return sourcing::rankBids(project, context.stopToken());
        },
        [this](sourcing::BidRanking ranking) {
            ranking_ = std::make_shared<const sourcing::BidRanking>(std::move(ranking));
            // Otherwise the grid was out of sight during an edit, and is refreshed when it shows.
            if (isCurrent()) {
                display();
            }
        });
}

void PriceGrid::display() {
    constexpr qsizetype kLongestTitle = 32;
    const Project& project = workspace_.project();
    sheet_ = std::make_shared<const PriceSheet>(sourcing::BidComparison(project, ranking_), round_);

    std::vector<Column> columns{{tr("To buy"), true}};
    for (std::size_t supplier = 0; supplier < project.suppliers.size(); ++supplier) {
        columns.push_back(sheet_->columnOf(supplier));
    }
    setEditor({&workspace_.document(), tr("Edit the price grid"),
               [sheet = sheet_](Project& edited, const std::vector<CellEdit>& edits) {
                   return editPrices(*sheet, edited, edits);
               }});
    setRowTitles([orders = project.orders](int row) {
        return row < std::ssize(orders)
                   ? Cell{titleOf(orders[row], kLongestTitle), toQString(orders[row].name)}
                   : Cell();
    });
    setTable(std::move(columns), project.orders.size(), [sheet = sheet_](int row, int column) {
        const sourcing::BidComparison& bids = sheet->comparison();
        return column < kFirstSupplierColumn
                   ? toBuyCell(bids.project().orders[row], !bids.byUnitPrice())
                   : sheet->cell(row, column - kFirstSupplierColumn);
    });
    emit sheetChanged();
}

} // namespace bidwright::ui
