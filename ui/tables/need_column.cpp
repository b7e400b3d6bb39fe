#include "ui/tables/need_column.h"

#include "core/domain/routine_edits.h"
#include "core/sourcing/pricing/bid_comparison.h"
#include "ui/widgets/plain_text.h"

#include <set>

namespace bidwright::ui {
namespace {

Cell needCell(const Order& order) {
    Cell cell = Cell::number(order.need());
    cell.bold = true;
    if (order.plan) {
        const auto text = [](Quantity amount) { return toQString(formatNumber(amount)); };
        cell.toolTip = TableModel::tr("Forecast %1 + safety stock %2 − in stock %3 − on order %4")
                           .arg(text(order.plan->forecast), text(order.plan->safetyStock),
                                text(order.plan->stock), text(order.plan->onOrder));
    }
    if (order.need().isZero()) {
        cell.tone = Tone::Warning;
        cell.icon = Icon::Warning;
        cell.toolTip = (cell.toolTip + u'\n' +
                        TableModel::tr("Nothing is needed, so this item is not announced."))
                           .trimmed();
    }
    return cell;
}

} // namespace

RecordColumn<Order> needColumn() {
    return {{TableModel::tr("To buy"), true,
             TableModel::tr("A quantity that you type takes the place of a forecast.")},
            needCell,
            [](Order& order, const QString& text) {
                setNeed(order, readDecimal(text).value_or(Quantity()));
            }};
}

void requireTotalsInRange(const Project& project, std::span<const CellEdit> edits) {
    const Pricer pricer(project);
    std::set<int> rows;
    for (const CellEdit& edit : edits) {
        if (edit.row < std::ssize(project.orders) && rows.insert(edit.row).second) {
            for (std::size_t supplier = 0; supplier < project.suppliers.size(); ++supplier) {
                sourcing::requireTotalInRange(project, pricer, edit.row, supplier);
            }
        }
    }
}

} // namespace bidwright::ui
