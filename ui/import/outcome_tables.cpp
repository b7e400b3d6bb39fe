#include "ui/import/outcome_tables.h"

#include "core/domain/bid_terms.h"
#include "core/domain/notation.h"
#include "core/domain/pricing/purchase.h"
#include "ui/widgets/plain_text.h"

namespace bidwright::ui {
namespace {

constexpr qsizetype kLongestOutcomeName = 40;

/// "4.00 per 100", with a line for each further price break or offer and its terms as the tip.
Cell cellForBids(std::span<const Bid> bids) {
    QStringList lines;
    for (const Bid& bid : bids.first(std::min<std::size_t>(bids.size(), 20))) {
        QStringList parts{toQString(describePrice(bid))};
        if (bid.minQuantity.isPositive()) {
            parts += OutcomeTables::tr("from %1").arg(toQString(formatNumber(bid.minQuantity)));
        }
        for (const BidTerm& term : bidTerms()) {
            const std::string value = toText(valueOf(*bid.terms, term));
            const bool isWords = std::holds_alternative<std::string BidTerms::*>(term.member);
            if (!value.empty() && term.key != "unit" && term.key != "price_per") {
                parts += toQString(term.title) + ' ' +
                         toQString(isWords ? value : inUsersNotation(value));
            }
        }
        lines += parts.join(", ");
    }
    const QString first = bids.empty() ? QString() : toQString(describePrice(bids.front()));
    const QString all = lines.join('\n');
    return {.text = all == first ? first : first + " …", .toolTip = all == first ? QString() : all};
}

} // namespace

void OutcomeTables::showSuppliers(TableModel& model, const io::ImportResult& result) {
    std::vector<std::vector<Cell>> rows;
    for (const io::SupplierTotal& total : result.totals) {
        Cell sum = Cell::money(total.total);
        sum.text += total.currency.empty() ? QString() : ' ' + toQString(total.currency);
        Cell stated{.text = tr("none"), .tone = Tone::Muted};
        if (total.stated) {
            stated = Cell::money(total.stated);
            stated.tone = total.agrees ? Tone::Good : Tone::Warning;
            stated.icon = total.agrees ? Icon::Tick : Icon::Warning;
        }
        rows.push_back({Cell::plain(total.supplier), Cell::count(total.bids), sum, stated});
    }
    model.setRows({{tr("Supplier found")},
                   {tr("Prices"), true},
                   {tr("They add up to"), true, tr("Each price times the quantity beside it.")},
                   {tr("Total in the file"), true,
                    tr("What the file itself gives as the supplier's total.")}},
                  std::move(rows));
}

void OutcomeTables::showPrices(TableModel& model, const Project& project) {
    constexpr int kFirstSupplier = 2;
    std::vector<Column> columns{{tr("Item")}, {tr("Quantity"), true}};
    for (const Supplier& supplier : project.suppliers) {
        columns.push_back({twoLineTitle(toQString(supplier.name)), true, toQString(supplier.name)});
    }
    model.setTable(std::move(columns), project.orders.size(), [project](int row, int column) {
        const auto index = static_cast<std::size_t>(row);
        const Order& order = project.orders[index];
        if (column == 0) {
            const QString name = toQString(order.name + (order.description.empty() ? "" : " · ") +
                                           order.description);
            return Cell{
                .text = shortened(name, kLongestOutcomeName), .exact = name, .toolTip = name};
        }
        if (column < kFirstSupplier) {
            return Cell{toQString(formatNumber(order.need()) + ' ' + order.unit).trimmed()};
        }
        const Supplier& supplier =
            project.suppliers[static_cast<std::size_t>(column - kFirstSupplier)];
        return cellForBids(bidsOn(supplier.bids.items(), index));
    });
}

} // namespace bidwright::ui
