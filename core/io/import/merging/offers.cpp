#include "core/io/import/merging/offers.h"

#include "core/domain/bid_terms.h"
#include "core/domain/notation.h"
#include "core/io/import/lexicon/words.h"

#include <fmt/core.h>

namespace bidwright::io {
namespace {

void fillBlankTerms(QuotedBid& quote, const QuotedBid& other, const Quotes& quotes) {
    const ItemLine& line = quotes.lines[quote.line];
    const TableReading& table = line.reader->table();
    for (const Role role : {Role::PackSize, Role::Available, Role::LineFee, Role::Freight,
                            Role::Duty, Role::Tax, Role::TaxIncluded, Role::MinOrder}) {
        const Column column = table.columnFor(role, table.columns[quote.column].bidder);
        const BidTerm& term = *findBidTerm(columnRole(role).key);
        if (column && line.reader->cell(line.row, column).empty() &&
            valueOf(*quote.terms, term) == FieldValue()) {
            quote.terms.edit([&](BidTerms& terms) {
                setTerm(terms, term, toText(valueOf(*other.terms, term)));
            });
        }
    }
}

} // namespace

void arrangeOffers(std::span<QuotedBid* const> same, const Quotes& quotes) {
    const auto packingOf = [](const QuotedBid* quote) {
        return std::tie(quote->terms->unit, quote->terms->packSize);
    };
    // A supplier has a handful of prices for an order, unless the table is misread.
    if (same.size() < 2 || same.size() > 100) {
        return;
    }
    std::vector<std::pair<bool, bool>> clashes;
    for (const QuotedBid* quote : same) {
        auto& [inPacking, inMinimum] = clashes.emplace_back();
        for (const QuotedBid* other : same) {
            const bool isSamePlace = other->terms->offer == quote->terms->offer &&
                                     other->minQuantity == quote->minQuantity;
            inPacking = inPacking || (isSamePlace && packingOf(other) != packingOf(quote));
            inMinimum =
                inMinimum || (isSamePlace && packingOf(other) == packingOf(quote) &&
                              other->terms->minOrderQuantity != quote->terms->minOrderQuantity);
        }
    }
    for (std::size_t index = 0; QuotedBid * quote : same) {
        const auto [inPacking, inMinimum] = clashes[index++];
        quote->terms.edit([&, inPacking = inPacking, inMinimum = inMinimum](BidTerms& terms) {
            if (inPacking) {
                terms.offer = onOneLine(fmt::format(
                    "{} {} {}", terms.offer,
                    terms.packSize ? "packs of " + fileText(formatNumber(*terms.packSize)) : "",
                    terms.unit));
            }
            quote->minQuantity =
                inMinimum ? std::max(quote->minQuantity, std::exchange(terms.minOrderQuantity, {}))
                          : quote->minQuantity;
        });
    }
    for (QuotedBid* quote : same) {
        for (const QuotedBid* other : same) {
            if (other->terms->offer == quote->terms->offer &&
                other->minQuantity != quote->minQuantity && other->terms != quote->terms) {
                fillBlankTerms(*quote, *other, quotes);
            }
        }
    }
}

void settleIncludedTax(std::span<QuotedBid* const> priced, const Quotes& quotes,
                       ImportContext& context) {
    const auto lacksRate = [&](const QuotedBid* quote) {
        const ItemLine& line = quotes.lines[quote->line];
        return quote->terms->taxIncluded && quote->terms->taxPercent.isZero() &&
               line.reader
                   ->cell(line.row, line.reader->table().columnFor(
                                        Role::Tax, line.reader->table().ownerOf(quote->column)))
                   .empty();
    };
    const bool allLack = std::ranges::all_of(priced, lacksRate);
    for (QuotedBid* quote : priced) {
        if (!lacksRate(quote)) {
            continue;
        }
        if (!context.options.taxRate && !allLack) {
            throw ImportQuestion(
                quotes.placeOf(*quote),
                "this price includes tax at a rate that is not given, and others do not",
                {{"The rate of that tax, in per cent", "tax-rate", {""}, Answer::Needs::Number}});
        }
        if (!context.options.taxRate) {
            context.notes.count(quotes.placeOf(*quote), "price",
                                "compared {} with the tax included, since no rate is given");
        }
        quote->terms.edit([&](BidTerms& terms) {
            terms.taxPercent = context.options.taxRate.value_or(Percent());
            terms.taxIncluded = context.options.taxRate.has_value();
        });
    }
}

} // namespace bidwright::io
