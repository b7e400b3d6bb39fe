#include "ui/orders/bid_table.h"

#include "core/domain/edits.h"
#include "core/io/sheets/currencies.h"
#include "ui/document/document.h"
#include "ui/orders/price_edits.h"
#include "ui/tables/record_table.h"
#include "ui/widgets/plain_text.h"

#include <algorithm>
#include <ranges>
#include <set>

namespace bidwright::ui {
namespace {

/// Shows in an empty cell what applies in its place.
RecordColumn<Bid> withDefault(RecordColumn<Bid> column, const QString& fallback) {
    column.show = [show = column.show, fallback](const Bid& bid) {
        const Cell cell = show(bid);
        return cell.text.isEmpty()
                   ? Cell{.text = fallback, .exact = QStringLiteral(""), .tone = Tone::Muted}
                   : cell;
    };
    return column;
}

RecordColumns<Bid> bidColumns(const Project& project, std::size_t order, std::size_t supplier) {
    RecordColumn<Bid> price =
        amountColumn(BidTable::tr("Unit price"), {}, &Bid::unitPrice, Cell::price);
    price.set = [home = project.currency](Bid& bid, const QString& text) {
        const std::optional<Money> typed = readDecimal(text);
        if (!typed) {
            throw InputError(BidTable::tr("a bid needs a price").toStdString());
        }
        bid.unitPrice = *typed;
        bid.currency = currencyBeside(text, bid.currency, home);
    };
    RecordColumn<Bid> currency = textColumn(BidTable::tr("Currency"), {}, &Bid::currency);
    currency.set = [home = project.currency](Bid& bid, const QString& text) {
        const std::string code = io::currencyCode(text.toStdString());
        bid.currency = code == home ? std::string() : code;
    };
    const std::optional<Days> usualDays =
        numberOf(project.suppliers[supplier].values, fields::kLeadTime);
    return {
        price,
        amountColumn(BidTable::tr("From quantity"),
                     BidTable::tr("The price applies to orders of at least this many."),
                     &Bid::minQuantity),
        withDefault(currency, toQString(project.currency)),
        withDefault(amountColumn(BidTable::tr("Lead time (days)"), {}, &Bid::leadTime),
                    usualDays ? BidTable::tr("its usual %1").arg(Cell::number(usualDays).text)
                              : BidTable::tr("unknown")),
        withDefault(
            amountColumn(BidTable::tr("Capacity used"),
                         BidTable::tr("How much of the supplier's capacity the whole order takes."),
                         &Bid::capacityUse),
            BidTable::tr("the quantity, %1").arg(Cell::number(project.orders[order].need()).text)),
    };
}

std::vector<Bid> breaksOf(const Supplier& supplier, std::size_t order) {
    const std::span<const Bid> breaks = bidsOn(supplier.bids.items(), order);
    return {breaks.begin(), breaks.end()};
}

/// A new row continues the last, from a quantity that the order does not reach, so that it changes
/// no award until the user has finished it.
Bid nextBreak(const std::vector<Bid>& breaks, const Order& order) {
    Bid next = breaks.back();
    next.minQuantity = std::max(next.minQuantity, order.need()) + Decimal::whole(1);
    return next;
}

void requireDistinctQuantities(const std::vector<Bid>& breaks) {
    std::set<Quantity> quantities;
    for (const Bid& bid : breaks) {
        if (!quantities.insert(bid.minQuantity).second) {
            throw InputError(BidTable::tr("there is already a price from quantity %1")
                                 .arg(Cell::number(bid.minQuantity).text)
                                 .toStdString());
        }
    }
}

void changeBreaks(Supplier& supplier, std::size_t order,
                  const std::function<void(std::vector<Bid>&)>& change) {
    std::vector<Bid> bids = breaksOf(supplier, order);
    change(bids);
    std::ranges::copy_if(supplier.bids, std::back_inserter(bids),
                         [order](const Bid& bid) { return bid.order != order; });
    setBids(supplier, std::move(bids));
}

void editBid(Project& project, std::size_t order, std::size_t supplier,
             const std::vector<CellEdit>& edits) {
    changeBreaks(project.suppliers[supplier], order, [&](std::vector<Bid>& breaks) {
        if (breaks.empty() && edits.front().column != 0) {
            throw InputError(BidTable::tr("enter the bid's price first").toStdString());
        }
        editRecords(breaks, bidColumns(project, order, supplier), edits,
                    breaks.empty() ? Bid{.order = order}
                                   : nextBreak(breaks, project.orders[order]));
        requireDistinctQuantities(breaks);
    });
}

} // namespace

BidTable::BidTable(Document& document, QObject* parent) : TableModel(parent), document_(document) {}

void BidTable::showBid(std::size_t order, std::size_t supplier) {
    order_ = order;
    supplier_ = supplier;
    const auto edit = [order, supplier](Project& project, const std::vector<CellEdit>& edits) {
        editBid(project, order, supplier, edits);
        return QString();
    };
    setEditor({&document_, tr("Edit bid"), edit, true});
    const Project& project = document_.project();
    const std::vector<Bid> breaks = breaksOf(project.suppliers[supplier], order);
    showRecords(*this, bidColumns(project, order, supplier), breaks,
                breaks.empty() ? tr("Enter a price") : tr("Price for a larger quantity"));
}

void BidTable::removeBreaks(std::span<const std::size_t> rows) {
    document_.edit(tr("Remove price"), [&](Project& project) {
        changeBreaks(project.suppliers[supplier_], order_, [rows](std::vector<Bid>& breaks) {
            for (const std::size_t row : std::views::reverse(rows)) {
                breaks.erase(breaks.begin() + static_cast<std::ptrdiff_t>(row));
            }
        });
    });
}

} // namespace bidwright::ui
