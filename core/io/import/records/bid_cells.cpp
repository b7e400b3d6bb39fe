#include "core/io/import/records/bid_cells.h"

#include "core/domain/text.h"
#include "core/io/import/lexicon/rulings.h"
#include "core/io/import/lexicon/words.h"
#include "core/io/import/sources/dialect.h"
#include "core/io/sheets/currencies.h"

#include <fmt/core.h>

#include <cmath>

namespace bidwright::io {
namespace {

constexpr std::size_t kMostOtherCurrencies = 200;

/// Reads one bidder's price in one row.
class PriceReader {
public:
    PriceReader(ItemLine& line, const OfferColumns& columns, QuotedBid& quote)
        : line_(line), reader_(*line.reader), row_(line.row), columns_(columns), quote_(quote) {}

    std::optional<Figure> read() {
        const bool isOfPack =
            columns_.packPrice &&
            (!columns_.unitPrice || !reader_.cell(row_, columns_.packPrice).empty());
        const Column column = isOfPack ? columns_.packPrice : columns_.unitPrice;
        const Cell written = reader_.cell(row_, column);
        const std::optional<Figure> total = reader_.figure(row_, columns_.total);
        // "Lump sum" or "Not provided" beside a total leaves that to go by. "No bid" does not.
        const bool leansOnTotal = total && total->value.isPositive() &&
                                  (written.type != CellType::Number && !isNumberCell(written)) &&
                                  written.type != CellType::Uncalculated &&
                                  !anyIs(wordsIn(written.text), Topic::Bid) &&
                                  rulingIn(written.text) == Ruling::Stands;
        if (written.empty() && !leansOnTotal && column && !isMerged(*column)) {
            return std::nullopt;
        }
        quote_.column =
            static_cast<std::uint32_t>(column && !leansOnTotal ? *column : *columns_.total);
        if (!reader_.cell(row_, quote_.column).empty() || isMerged(quote_.column)) {
            terms_ = readTerms(line_, columns_);
        }
        std::optional<Figure> price = priceIn(quote_.column);
        if (price && quote_.column == columns_.total) {
            divideTotal(*price);
        } else if (price) {
            countPacks(isOfPack);
            quote_.price = price->value;
            quote_.terms = terms_;
            checkAgainst(total);
        }
        terms_.unit = isSameUnit(terms_.unit, line_.unit) ? "" : terms_.unit;
        terms_.packSize = terms_.packSize == Quantity(Decimal::whole(1)) && terms_.unit.empty() &&
                                  !reader_.table().dialect->holdsToHeadings
                              ? std::nullopt
                              : terms_.packSize;
        quote_.terms = price ? std::move(terms_) : BidTerms{.offer = terms_.offer};
        quote_.price.reset();
        return price;
    }

private:
    void refuseOrSkip(std::size_t column, const std::string& cause) const {
        if (!reader_.options().skipBadPrices) {
            throw ImportQuestion(reader_.place(row_, column), cause,
                                 {{"Take such a price as no bid", "skip-bad-prices", {""}}});
        }
        reader_.notes().addOneOf("prices that cannot be used", reader_.place(row_, column),
                                 cause + ", so it was taken as no bid", {Notes::Kind::LeftOut});
    }

    /// Whether the cell is merged over the rows of several orders.
    bool isMerged(std::size_t column) const {
        const Sheet& sheet = *reader_.table().sheet;
        const CellSpan span = sheet.mergeAt(row_, column);
        const Column names = reader_.column(Role::Order);
        if (span.firstRow == span.lastRow || !names ||
            !isNumberCell(sheet.at(span.firstRow, column))) {
            return false;
        }
        return std::ranges::any_of(
            std::views::iota(span.firstRow + 1, std::min(span.lastRow + 1, sheet.rowCount())),
            [&](std::size_t row) {
                return !sheet.at(row, *names).empty() &&
                       (!columns_.quantity || !sheet.at(row, *columns_.quantity).empty());
            });
    }

    /// The row that holds the price, unless it does not count.
    std::optional<std::size_t> rowOfPrice(std::size_t column) const {
        const MergedPrices merged =
            isMerged(column) ? reader_.options().mergedPrices : MergedPrices::Each;
        if (merged == MergedPrices::Ask) {
            throw ImportQuestion(
                reader_.place(row_, column),
                "the price is merged over the rows of several orders, so it may be for each or for "
                "all together. One for all belongs in a table of bundles",
                {{"It is the price of each", "merged-prices", {"each"}},
                 {"Take it as no bid", "merged-prices", {"skip"}}});
        }
        const std::size_t row =
            isMerged(column) ? reader_.table().sheet->mergeAt(row_, column).firstRow : row_;
        const Strike strike = reader_.cell(row, column).strike;
        if (merged == MergedPrices::Skip ||
            (strike == Strike::Whole && !reader_.options().keepMarkedBids)) {
            reader_.notes().count(reader_.place(row_, column), "price",
                                  merged == MergedPrices::Skip ? "took {} in merged cells as no bid"
                                                               : "left out {} for being struck out",
                                  Notes::Kind::LeftOut);
            return std::nullopt;
        }
        if (strike == Strike::Part) {
            reader_.notes().count(reader_.place(row_, column), "price",
                                  "read {} without the part that is struck out");
        }
        return row;
    }

    std::optional<Figure> priceIn(std::size_t column) {
        const std::optional<std::size_t> row = rowOfPrice(column);
        const Cell cell = row ? reader_.cell(*row, column) : Cell();
        std::optional<Figure> price = cell.empty() ? std::nullopt : reader_.figure(*row, column);
        if (price && readPriceSuffix(price->suffix, line_.unit, terms_)) {
            if (!price->value.isNegative()) {
                return price;
            }
            refuseOrSkip(column, fmt::format("the price {} is negative", cell.text));
        } else if (cell.type == CellType::Error) {
            reader_.notes().count(reader_.place(row_, column), "price",
                                  "took {} with a spreadsheet error such as #REF! as no bid",
                                  Notes::Kind::LeftOut);
        } else if (cell.type == CellType::Uncalculated) {
            reader_.refuse(row_, column, reader_.whyNoNumber(row_, column));
        } else if (spells(cell.text, Topic::NoCharge)) {
            return Figure{};
        } else if (!meansNoValue(cell.text) && rulingIn(cell.text) == Ruling::RuledOut) {
            reader_.notes().addOneOf(
                "prices that are marked as no bid", reader_.place(row_, column),
                fmt::format("took {} as no bid", inQuotes(cell.text)), {Notes::Kind::LeftOut});
        } else if (!meansNoValue(cell.text)) {
            refuseOrSkip(column, reader_.whyNoNumber(row_, column));
        }
        return std::nullopt;
    }

    /// A price that does not come out even stays that of the whole quantity.
    void divideTotal(Figure& total) {
        quote_.isForWholeLine = !line_.quantity || line_.quantity->isZero();
        terms_.discounts.clear();
        terms_.unit.clear();
        terms_.pricePer = 1_d;
        if (!quote_.isForWholeLine) {
            const Decimal each = total.value / *line_.quantity;
            const bool isEven = each * *line_.quantity == total.value;
            terms_.pricePer = isEven ? terms_.pricePer : *line_.quantity;
            total.value = isEven ? each : total.value;
        }
        if (!reader_.table().dialect->groupsRows) {
            reader_.notes().count(reader_.place(row_, columns_.total), "unit price",
                                  "worked out {} as the line's total ÷ its quantity");
        }
    }

    void countPacks(bool isPackPrice) {
        const TableReading& table = reader_.table();
        const Column sizes = columns_.packSize;
        if (isPackPrice && sizes && !terms_.packSize) {
            reader_.refuse(row_, sizes,
                           "the price is for a pack, and the size of the pack is missing");
        }
        if (!terms_.packSize) {
            return;
        }
        const bool isInPacks = spells(line_.unit, Topic::Container) &&
                               !table.dialect->holdsToHeadings && !table.columns[*sizes].isChosen;
        if (isInPacks) {
            // Both the quantity and the price are in cases, and the size says what a case is.
            terms_.unit = onOneLine(
                fmt::format("{} of {} {}", line_.unit, terms_.packSize->toString(), terms_.unit));
            terms_.packSize.reset();
            line_.unit = reader_.keep(terms_.unit);
        } else if (isPackPrice) {
            terms_.pricePer = *terms_.packSize;
            if (line_.quantity && columns_.quantity &&
                table.columns[*columns_.quantity].countsPacks) {
                line_.quantity = *line_.quantity * Decimal(*terms_.packSize);
                line_.unit = terms_.unit.empty() ? "" : reader_.keep(terms_.unit);
            }
        }
    }

    /// A total may be for whole packs, and with or without the discounts, the charges and the tax.
    void checkAgainst(const std::optional<Figure>& total) {
        const std::optional<Conversion> conversion = line_.unit.empty() || terms_.unit.empty()
                                                         ? Conversion()
                                                         : convertUnit({terms_.unit, line_.unit});
        // A program that writes formulas without working them out leaves zeros.
        if (!total || total->value.isZero() || !line_.quantity || !conversion) {
            return;
        }
        const double stated = total->value.toDouble();
        const double need = line_.quantity->toDouble() *
                            static_cast<double>(conversion->ratio.denominator) /
                            static_cast<double>(conversion->ratio.numerator);
        const double pack = terms_.packSize.value_or(Quantity()).toDouble();
        const double least = std::max(need, terms_.minOrderQuantity.toDouble());
        const double tax = 1 + terms_.taxPercent.toDouble() / 100;
        const double net = quote_.netPrice();
        const double landed =
            net * (1 + terms_.dutyPercent.toDouble() / 100) + terms_.freightPerUnit.toDouble();
        for (const double quantity : {need, pack > 0 ? std::ceil(least / pack) * pack : least}) {
            for (const double each : {net, quote_.price->toDouble() / terms_.pricePer.toDouble(),
                                      landed + terms_.lineFee.toDouble() / quantity,
                                      net + terms_.freightPerUnit.toDouble()}) {
                quote_.isConfirmed = quote_.isConfirmed ||
                                     agreesWithTotal(quantity, each, stated) ||
                                     agreesWithTotal(quantity, each * tax, stated);
            }
            if (!quote_.isConfirmed && agreesWithTotal(quantity, net / tax, stated)) {
                quote_.isConfirmed = terms_.taxIncluded = true;
            }
        }
        quote_.statedTotal = quote_.isConfirmed ? 0 : stated;
    }

    ItemLine& line_;
    const TableReader& reader_;
    std::size_t row_;
    const OfferColumns& columns_;
    QuotedBid& quote_;
    BidTerms terms_;
};

std::string_view currencyOf(const TableReader& reader, std::size_t row, const OfferColumns& columns,
                            std::string_view sign, Quotes& quotes) {
    const std::string_view written = reader.text(row, columns.currency);
    if (written.empty() || meansNoValue(written)) {
        return sign.empty() || signCanMean(sign, columns.columnCurrency) ? columns.columnCurrency
                                                                         : sign;
    }
    std::string_view named = currencyNamed(written);
    named = named.empty() ? *quotes.otherCurrencies.insert(currencyCode(written)).first : named;
    if (quotes.otherCurrencies.size() > kMostOtherCurrencies) {
        reader.refuse(row, columns.currency, inQuotes(written) + " is not a currency");
    }
    // A column of prices is often formatted in one currency whatever its rows say.
    if (reader.cell(row, columns.price()).type == CellType::Text && !sign.empty() &&
        sign != named && !signCanMean(sign, named)) {
        reader.refuse(
            row, columns.price(),
            fmt::format("the price is in {}, but its currency is given as {}", sign, named));
    }
    return named;
}

/// Suppliers answer in words, such as "in stock" or "2-3 weeks".
std::optional<Days> leadTimeIn(const TableReader& reader, std::size_t row, Column column) {
    const Cell cell = reader.cell(row, column);
    if (cell.empty() || reader.table().dialect->isStrict() || reader.figure(row, column)) {
        return reader.days(row, column);
    }
    if (!meansNoValue(cell.text)) {
        reader.notes().addOneOf("lead times that are not numbers", reader.place(row, column),
                                reader.whyNoNumber(row, *column) + ", so the lead time is unknown");
    }
    return std::nullopt;
}

} // namespace

double QuotedBid::netPrice() const {
    double net = price->toDouble() / terms->pricePer.toDouble();
    for (const Percent discount : terms->discounts) {
        net *= 1 - discount.toDouble() / 100;
    }
    return net;
}

void readOffer(ItemLine& line, OfferColumns& columns, QuotedBid& quote, Quotes& quotes) {
    const TableReader& reader = *line.reader;
    const std::size_t row = line.row;
    quote.column = static_cast<std::uint32_t>(columns.price());
    const std::optional<Figure> least = reader.quantity(row, columns.minQuantity);
    quote.minQuantity = least ? Quantity(least->value)
                              : reader.table().columns[quote.column].breakFrom.value_or(Quantity());
    const std::optional<Figure> price = PriceReader(line, columns, quote).read();
    if (price && price->value.isZero() && !reader.options().acceptZeroPrices) {
        reader.notes().count(reader.place(row, quote.column), "zero price",
                             "took {} as no bid. Accept zero prices if they are meant",
                             Notes::Kind::LeftOut);
    } else if (price) {
        quote.price = price->value;
        quote.currency = currencyOf(reader, row, columns, price->currency, quotes);
        quote.leadTime = leadTimeIn(reader, row, columns.leadTime);
        if (const std::optional<Figure> use = reader.quantity(row, columns.capacityUse)) {
            quote.capacityUse = use->value;
        }
    }
    if (reader.table().dialect->adaptBid != nullptr) {
        reader.table().dialect->adaptBid(line, quote);
    }
}

} // namespace bidwright::io
