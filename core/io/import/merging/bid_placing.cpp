
#include "core/domain/edits.h"
#include "core/domain/pricing/pricer.h"
#include "core/io/import/merging/merging.h"
#include "core/io/import/merging/offers.h"
#include "core/io/import/records/supplier_facts.h"

#include <fmt/core.h>

#include <algorithm>
#include <span>

namespace bidwright::io {
namespace {

/// A misspelt name would escape the capacity and the terms that are listed under the right one.
void checkListed(const QuotingSupplier& supplier, const std::vector<std::string>& listed,
                 const NameIndex& quoting, Notes& notes) {
    const std::string key = headingKey(supplier.name);
    for (const std::string& name : listed) {
        if (!quoting.find(name) && isNearMiss(key, headingKey(name))) {
            throw InputError(
                supplier.place,
                fmt::format("{} is not in the table of suppliers, which has {} with no bids",
                            inQuotes(supplier.name), inQuotes(name)));
        }
    }
    notes.addOneOf("suppliers that only the bids name", supplier.place,
                   inQuotes(supplier.name) +
                       " is not in the table of suppliers, so nothing is known about it");
}

/// A supplier's fees in a sheet of bids are in the currency of its prices.
void takeFacts(const Quotes& quotes, const QuotingSupplier& quoting, Supplier& supplier,
               const Project& project) {
    for (auto [key, value] : quoting.facts) {
        const auto own = std::ranges::find_if(
            quotes.quotes, [&, isMoney = isAmountOfTerms(key)](const QuotedBid& quote) {
                return !isMoney || (quote.price && &quotes.suppliers[quote.supplier] == &quoting);
            });
        if (isAmountOfTerms(key) && !quoting.hasExactName && own != quotes.quotes.end() &&
            !own->currency.empty()) {
            value = Decimal(project.exchangeRates.at(std::string(own->currency))
                                .convert(std::get<Decimal>(value)));
        }
        setSupplierFact(supplier, key, value);
    }
}

/// For each supplier of the quotes, its index in the project, or nothing for a reference.
std::vector<std::optional<std::size_t>> enrolSuppliers(Quotes& quotes,
                                                       const std::vector<std::string>& listed,
                                                       Project& project, Notes& notes) {
    const NameIndex known(project.suppliers);
    const NameIndex quoting(quotes.suppliers);
    std::vector<std::optional<std::size_t>> indices;
    for (QuotingSupplier& supplier : quotes.suppliers) {
        std::optional<std::size_t> index = known.find(supplier.name);
        if (!index && supplier.reference && supplier.hasExactName) {
            notes.add(supplier.place,
                      inQuotes(supplier.name) +
                          " was taken as a supplier and can win. "
                          "Reference prices belong in the column estimate or last_price");
        }
        if (!index && supplier.reference && !supplier.hasExactName) {
            notes.add(supplier.place,
                      inQuotes(supplier.name) + " was taken as a reference, not as a bidder",
                      {Notes::Kind::LeftOut});
        } else {
            supplier.reference.reset();
            if (!index && !listed.empty()) {
                checkListed(supplier, listed, quoting, notes);
            }
            if (!index) {
                index = project.suppliers.size();
                project.suppliers.push_back({.name = supplier.name});
            }
            takeFacts(quotes, supplier, project.suppliers[*index], project);
        }
        indices.push_back(index);
    }
    return indices;
}

class BidPlacer {
public:
    BidPlacer(Quotes& quotes, Project& project, ImportContext& context)
        : quotes_(quotes),
          project_(project),
          context_(context),
          bids_(quotes.suppliers.size()),
          answered_(quotes.suppliers.size()) {}

    std::vector<const QuotedBid*> placeOrder(std::size_t index, Order& order,
                                             const LineIndices& lines) {
        settleUnits(quotes_, lines, order, context_);
        std::vector<QuotedBid*> priced = pricedQuotes(index, order, lines);
        const auto eachRun = [&](auto keyOf, auto act) {
            if (!std::ranges::is_sorted(priced, {}, keyOf)) {
                std::ranges::stable_sort(priced, {}, keyOf);
            }
            for (auto first = priced.begin(); first != priced.end();) {
                const auto end = std::find_if(first, priced.end(), [&](const QuotedBid* each) {
                    return keyOf(each) != keyOf(*first);
                });
                act(std::span(std::exchange(first, end), end));
            }
        };
        eachRun([](const QuotedBid* quote) { return quote->supplier; },
                [&](std::span<QuotedBid*> own) { arrangeOffers(own, quotes_); });
        settleIncludedTax(priced, quotes_, context_);
        std::vector<const QuotedBid*> placed;
        eachRun(
            [](const QuotedBid* quote) {
                return std::tie(quote->supplier, quote->terms->offer, quote->minQuantity);
            },
            [&](std::span<QuotedBid*> same) {
                const QuotedBid& quote = *placed.emplace_back(
                    chooseAmong(same, order, priced.front()->supplier == priced.back()->supplier));
                Bid& bid = bids_[quote.supplier].emplace_back(bidOf(quote, index));
                keepOwnNames(bid, quotes_.lines[quote.line], order);
            });
        return placed;
    }

    void finish(const std::vector<std::optional<std::size_t>>& indices) {
        std::size_t changed = 0;
        for (std::size_t supplier = 0; supplier < indices.size(); ++supplier) {
            if (indices[supplier]) {
                changed += mergeInto(project_.suppliers[*indices[supplier]], supplier);
            }
        }
        if (changed > 0) {
            context_.notes.add(
                {}, fmt::format("the import changes or withdraws {} that the project had",
                                countOf(changed, "bid")));
        }
    }

private:
    static Bid bidOf(const QuotedBid& quote, std::size_t order) {
        return {order,          *quote.price,      quote.minQuantity,
                quote.leadTime, quote.capacityUse, std::string(quote.currency),
                quote.terms};
    }

    /// An order list should call the goods what their supplier does.
    static void keepOwnNames(Bid& bid, const ItemLine& line, const Order& order) {
        if (line.order && line.description.empty() &&
            line.name.find(' ') != std::string_view::npos) {
            bid.terms.edit([&](BidTerms& terms) {
                terms.itemName = terms.itemName.empty() ? onOneLine(line.name) : terms.itemName;
            });
            return;
        }
        const bool hasOwnCode = !order.name.starts_with(line.name) &&
                                !headingKey(order.name).starts_with(headingKey(line.name));
        const bool hasOwnName = !line.description.empty() &&
                                line.description != order.description &&
                                line.description != order.name &&
                                headingKey(line.description) != headingKey(order.description);
        if (hasOwnCode || hasOwnName) {
            bid.terms.edit([&](BidTerms& terms) {
                terms.itemCode =
                    terms.itemCode.empty() && hasOwnCode ? onOneLine(line.name) : terms.itemCode;
                terms.itemName = terms.itemName.empty() && hasOwnName ? onOneLine(line.description)
                                                                      : terms.itemName;
            });
        }
    }

    Money homePriceOf(const QuotedBid& quote, const Order& order) const {
        const Supplier supplier{.name = quotes_.suppliers[quote.supplier].name};
        try {
            return pricer_.netUnitPrice({order, supplier, {}}, bidOf(quote, 0));
        } catch (const InputError& error) {
            throw InputError(quotes_.placeOf(quote), error.cause());
        }
    }

    std::vector<QuotedBid*> pricedQuotes(std::size_t index, Order& order,
                                         const LineIndices& lines) {
        std::vector<QuotedBid*> priced;
        for (const std::uint32_t line : lines) {
            for (QuotedBid& quote : quotes_.of(quotes_.lines[line])) {
                answered_[quote.supplier].push_back(index);
                if (quote.isForWholeLine && quote.price && order.need().isPositive()) {
                    quote.price = *quote.price / order.need();
                }
                const std::optional<Role> reference = quotes_.suppliers[quote.supplier].reference;
                if (quote.price && !reference) {
                    priced.push_back(&quote);
                } else if (quote.price &&
                           (reference == Role::Estimate || reference == Role::LastPrice)) {
                    (reference == Role::Estimate ? order.estimate : order.lastPrice) =
                        homePriceOf(quote, order);
                }
            }
        }
        return priced;
    }

    /// One supplier's prices for one order and quantity.
    const QuotedBid* chooseAmong(std::span<QuotedBid* const> same, const Order& order,
                                 bool isAlone) {
        if (same.size() == 1) {
            return same.front();
        }
        const RepeatedLines wanted = context_.options.repeats;
        const bool areEqual = std::ranges::all_of(same, [&](const QuotedBid* each) {
            return bidOf(*each, 0) == bidOf(*same.front(), 0);
        });
        // Equal lines from the only bidder may as well be two orders.
        const bool mayBeSeparate =
            wanted == RepeatedLines::Ask && quotes_.lines[same.front()->line].quantity.has_value();
        if ((wanted == RepeatedLines::Ask || wanted == RepeatedLines::Separate) &&
            (!areEqual || (isAlone && mayBeSeparate))) {
            askAboutRepeat(*same[0], *same[1], order, mayBeSeparate);
        }
        const QuotedBid* kept = wanted == RepeatedLines::Last ? same.back() : same.front();
        if (wanted == RepeatedLines::Lowest) {
            kept = *std::ranges::min_element(
                same, {}, [&](const QuotedBid* each) { return homePriceOf(*each, order); });
        }
        for (const QuotedBid* other : same) {
            const ItemLine& line = quotes_.lines[other->line];
            if (other != kept) {
                if (line.endQuote - line.firstQuote == 1) {
                    line.reader->skip(line.row, SkipReason::Repeat);
                }
                context_.notes.addOneOf(
                    "repeated bids", quotes_.placeOf(*other),
                    fmt::format("{} repeats its bid on {}. The one in row {} counts",
                                inQuotes(quotes_.suppliers[other->supplier].name),
                                inQuotes(order.name), quotes_.lines[kept->line].row + 1));
            }
        }
        return kept;
    }

    [[noreturn]] void askAboutRepeat(const QuotedBid& first, const QuotedBid& second,
                                     const Order& order, bool mayBeSeparate) const {
        std::vector<Answer> answers{{"The lowest price counts", "repeats", {"lowest"}},
                                    {"The first line counts", "repeats", {"first"}},
                                    {"The last line counts", "repeats", {"last"}}};
        if (mayBeSeparate && first.line != second.line) {
            answers.push_back({"Each line is an order of its own", "repeats", {"separate"}});
        }
        // A column that was not understood may be what tells the two apart.
        const ItemLine& above = quotes_.lines[first.line];
        const ItemLine& below = quotes_.lines[second.line];
        const TableReading& table = above.reader->table();
        for (std::size_t column = 0;
             column < table.columns.size() && above.reader == below.reader && answers.size() < 12;
             ++column) {
            const Cell cell = above.reader->cell(above.row, column);
            if (table.columns[column].role == Role::Ignored &&
                table.columns[column].derivation.empty() && cell.type == CellType::Text &&
                cell.text != above.reader->cell(below.row, column).text) {
                answers.push_back(
                    columnAnswer(table.columnName(column) + " tells different goods apart", table,
                                 column, "detail"));
                answers.push_back(
                    columnAnswer(table.columnName(column) + " tells offers of the same goods apart",
                                 table, column, "offer"));
            }
        }
        const Place earlier = quotes_.placeOf(first);
        const Place later = quotes_.placeOf(second);
        const bool isSameSheet = earlier.file == later.file && earlier.sheet == later.sheet;
        throw ImportQuestion(
            later,
            fmt::format("the bid of {} on {} is repeated: {} here and {} in {}",
                        inQuotes(quotes_.suppliers[first.supplier].name), inQuotes(order.name),
                        formatPrice(*second.price), formatPrice(*first.price),
                        describe(isSameSheet ? Place{.row = earlier.row, .column = earlier.column}
                                             : earlier)),
            std::move(answers));
    }

    /// Returns how many of its earlier bids do not stay as they were.
    std::size_t mergeInto(Supplier& supplier, std::size_t quoting) {
        std::vector<Bid>& bids = bids_[quoting];
        std::vector<Bid> kept;
        std::size_t changed = 0;
        for (const Bid& earlier : supplier.bids) {
            if (!std::ranges::binary_search(answered_[quoting], earlier.order)) {
                kept.push_back(earlier);
            } else if (const auto now = bidsOn(bids, earlier.order);
                       std::ranges::find(now, earlier) == now.end()) {
                ++changed;
            }
        }
        bids.insert(bids.end(), kept.begin(), kept.end());
        setBids(supplier, std::move(bids));
        return changed;
    }

    Quotes& quotes_;
    Project& project_;
    Pricer pricer_{project_};
    ImportContext& context_;
    std::vector<std::vector<Bid>> bids_;
    std::vector<std::vector<std::size_t>> answered_;
};

} // namespace

std::vector<std::vector<const QuotedBid*>> placeBids(Quotes& quotes,
                                                     const std::vector<LineIndices>& linesOf,
                                                     const std::vector<std::string>& listed,
                                                     OrderBook& book, Project& project,
                                                     ImportContext& context) {
    const auto indices = enrolSuppliers(quotes, listed, project, context.notes);
    BidPlacer placer(quotes, project, context);
    std::vector<std::vector<const QuotedBid*>> placed;
    for (std::size_t order = 0; order < linesOf.size(); ++order) {
        context.progress.reach(1);
        placed.push_back(placer.placeOrder(order, book.orders[order], linesOf[order]));
    }
    placer.finish(indices);
    return placed;
}

} // namespace bidwright::io
