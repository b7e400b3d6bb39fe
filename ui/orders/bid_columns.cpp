#include "ui/orders/bid_columns.h"

#include "core/domain/edits.h"
#include "core/domain/notation.h"
#include "core/domain/text.h"
#include "core/io/sheets/currencies.h"
#include "core/sourcing/pricing/bid_comparison.h"
#include "ui/orders/price_edits.h"
#include "ui/widgets/plain_text.h"

#include <QCoreApplication>

#include <algorithm>
#include <array>
#include <set>

namespace bidwright::ui {
namespace {

class BidWords {
    Q_DECLARE_TR_FUNCTIONS(BidTable)
};

constexpr int kColumnsAfterTerms = 3;

template <typename Type>
bool isTermOf(const BidTerm& term) {
    return std::holds_alternative<Type BidTerms::*>(term.member);
}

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

Cell termCell(const BidTerms& terms, const BidTerm& term) {
    const FieldValue value = valueOf(terms, term);
    if (const auto* number = std::get_if<Decimal>(&value)) {
        return isTermOf<Money>(term) ? Cell::price(*number) : Cell::number(*number);
    }
    const bool isChain = isTermOf<std::vector<Percent>>(term);
    Cell cell = Cell::plain(isChain ? inUsersNotation(toText(value)) : toText(value));
    if (isTermOf<bool>(term)) {
        cell.choices = {QString(), QStringLiteral("yes")};
    }
    return cell;
}

/// What was typed in the user's way, as setTerm() reads it.
std::string termText(const BidTerm& term, const QString& text, const std::string& currency) {
    if (isTermOf<std::string>(term) || isTermOf<bool>(term)) {
        return text.toStdString();
    }
    if (isTermOf<Money>(term)) {
        return editText(readMoney(text, currency), QLocale::c()).toStdString();
    }
    QStringList numbers =
        isTermOf<std::vector<Percent>>(term) ? text.split(u'+') : QStringList{text};
    for (QString& number : numbers) {
        number = editText(readDecimal(number), QLocale::c());
    }
    return numbers.join(u'+').toStdString();
}

RecordColumn<Bid> termColumn(const BidTerm& term, const std::string& home) {
    return {{twoLineTitle(toQString(term.title)),
             !isTermOf<std::string>(term) && !isTermOf<bool>(term), toQString(term.help)},
            [&term](const Bid& bid) { return termCell(*bid.terms, term); },
            [&term, home](Bid& bid, const QString& text) {
                const std::string value =
                    termText(term, text, bid.currency.empty() ? home : bid.currency);
                bid.terms.edit([&](BidTerms& terms) { setTerm(terms, term, value); });
            }};
}

RecordColumn<Bid> costColumn(const Project& project, const BidView& view) {
    return {{BidWords::tr("The need costs"), true,
             BidWords::tr("At this price, before any discount on the supplier's whole award.")},
            [project, view, pricer = Pricer(project)](const Bid& shown) {
                const Quote quote = quoteOf(project, view.order, view.supplier);
                try {
                    const std::optional<Purchase> purchase = pricer.purchaseAt(
                        quote, *std::ranges::find(quote.bids, shown), quote.order.need());
                    Cell cell = purchase ? Cell::money(purchase->cost) : Cell();
                    cell.toolTip = purchase ? toQString(buildUp(*purchase, quote.order)) : "";
                    cell.tone = Tone::Muted;
                    return cell;
                } catch (const InputError& error) {
                    return Cell{.toolTip = asSentence(toQString(error.cause())),
                                .tone = Tone::Bad,
                                .icon = Icon::Error};
                }
            }};
}

/// A new row continues the last, from a quantity beyond the need.
Bid nextBreak(const std::vector<Bid>& rows, const Order& order) {
    Bid next = rows.back();
    next.minQuantity = std::max(next.minQuantity, order.need()) + Decimal::whole(1);
    return next;
}

void spreadTerms(std::vector<Bid>& rows, const std::vector<Bid>& before, const BidView& view,
                 const std::vector<CellEdit>& edits) {
    std::set<std::pair<int, int>> edited;
    for (const CellEdit& edit : edits) {
        edited.emplace(edit.row, edit.column);
    }
    for (const auto& [source, column] : edited) {
        const BidTerm* term = view.termAt(column);
        if (term == nullptr || isTermOf<std::vector<Percent>>(*term) ||
            source >= std::ssize(before)) {
            continue;
        }
        const std::string value = toText(valueOf(*rows[source].terms, *term));
        for (int row = 0; row < std::ssize(before); ++row) {
            if (before[row].terms->offer == before[source].terms->offer &&
                !edited.contains({row, column})) {
                rows[row].terms.edit([&](BidTerms& terms) { setTerm(terms, *term, value); });
            }
        }
    }
}

void requireDistinctPlaces(const std::vector<Bid>& rows) {
    std::set<std::pair<std::string, Quantity>> places;
    for (const Bid& bid : rows) {
        if (!places.emplace(nameKey(bid.terms->offer), bid.minQuantity).second) {
            throw InputError(BidWords::tr("there is already a price from quantity %1 in that offer")
                                 .arg(Cell::number(bid.minQuantity).text)
                                 .toStdString());
        }
    }
}

} // namespace

const BidTerm* BidView::termAt(int column) const {
    const int index = column - kFirstTermColumn;
    return index >= 0 && index < std::ssize(terms) ? terms[index] : nullptr;
}

RecordColumns<Bid> bidColumns(const Project& project, const BidView& view) {
    RecordColumns<Bid> columns{
        amountColumn(BidWords::tr("Unit price"),
                     BidWords::tr("Such as 4.50, 4.50 USD, 8 per 100 or 900 per tonne."),
                     &Bid::unitPrice, Cell::price),
        amountColumn(BidWords::tr("From quantity"),
                     BidWords::tr("The price applies when at least this many are bought."),
                     &Bid::minQuantity)};
    for (const BidTerm* term : view.terms) {
        columns.push_back(termColumn(*term, project.currency));
    }
    const std::optional<Days> usualDays =
        numberOf(project.suppliers[view.supplier].values, fields::kLeadTime);
    const std::array<RecordColumn<Bid>, kColumnsAfterTerms> usual{
        withDefault(textColumn(BidWords::tr("Currency"), {}, &Bid::currency),
                    toQString(project.currency)),
        withDefault(amountColumn(BidWords::tr("Lead time (days)"), {}, &Bid::leadTime),
                    usualDays ? BidWords::tr("its usual %1").arg(Cell::number(usualDays).text)
                              : BidWords::tr("unknown")),
        withDefault(
            amountColumn(BidWords::tr("Capacity used"),
                         BidWords::tr("How much of the supplier's capacity the whole item takes."),
                         &Bid::capacityUse),
            BidWords::tr("the quantity"))};
    columns.insert(columns.end(), usual.begin(), usual.end());
    if (quoteOf(project, view.order, view.supplier).bids.size() > 1) {
        columns.push_back(costColumn(project, view));
    }
    return columns;
}

void editBid(Project& project, const BidView& view, const std::vector<CellEdit>& edits) {
    // These two may give the project its currency.
    RecordColumns<Bid> columns = bidColumns(project, view);
    columns[BidView::kPriceColumn].set = [&project](Bid& bid, const QString& text) {
        setPrice(project, bid, text);
    };
    columns[BidView::kFirstTermColumn + view.terms.size()].set = [&project](Bid& bid,
                                                                            const QString& text) {
        setCurrency(project, bid, io::currencyCode(text.toStdString()));
    };

    changeBid(project, view, [&](std::vector<Bid>& rows) {
        if (rows.empty() && edits.front().column != BidView::kPriceColumn) {
            throw InputError(BidWords::tr("enter the bid's price first").toStdString());
        }
        const std::vector<Bid> before = rows;
        const Bid blank =
            rows.empty() ? Bid{.order = view.order} : nextBreak(rows, project.orders[view.order]);
        editRecords(rows, columns, edits, blank);
        spreadTerms(rows, before, view, edits);
        // A new row under a new name starts an offer, and is no break of the last one.
        for (Bid& added : std::span(rows).subspan(before.size())) {
            if (added.minQuantity == blank.minQuantity &&
                breaksOf(before, added.terms->offer).empty()) {
                added.minQuantity = {};
            }
        }
    });
}

void changeBid(Project& project, const BidView& view,
               const std::function<void(std::vector<Bid>&)>& change) {
    Supplier& supplier = project.suppliers[view.supplier];
    const std::span<const Bid> own = bidsOn(supplier.bids.items(), view.order);
    std::vector<Bid> bids(own.begin(), own.end());
    change(bids);
    requireDistinctPlaces(bids);
    std::ranges::copy_if(supplier.bids, std::back_inserter(bids),
                         [&](const Bid& bid) { return bid.order != view.order; });
    setBids(supplier, std::move(bids));
    sourcing::requireTotalInRange(project, Pricer(project), view.order, view.supplier);
}

} // namespace bidwright::ui
