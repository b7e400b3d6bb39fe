#include "core/io/import/records/bid_cells.h"

#include "core/domain/text.h"
#include "core/io/import/layout/rulings.h"
#include "core/io/import/layout/words.h"
#include "core/io/import/records/bid_rows.h"
#include "core/io/sheets/currencies.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace bidwright::io {
namespace {

/// "each" or "/kg" after a price, provided that the order is counted in it.
bool isPricePerUnit(std::string_view suffix, std::string_view unit) {
    std::vector<Word> words = wordsIn(suffix);
    const bool saysPer = suffix.starts_with('/') || std::erase_if(words, [](const Word& word) {
                                                        return word.key == "per";
                                                    }) > 0;
    const std::string key = unitKey(runTogether(words));
    return key == "net" || key == unitKey(unit) || (unit.empty() && (key == "each" || saysPer));
}

bool meansNoCharge(std::string_view text) {
    static constexpr auto phrases = std::to_array<std::string_view>(
        {"free", "nc", "nocharge", "included", "incl", "foc", "freeofcharge", "gratis"});
    return std::ranges::find(phrases, headingKey(text)) != phrases.end();
}

void refuseOrSkip(const TableReader& reader, std::size_t row, std::size_t column,
                  const std::string& cause) {
    if (!reader.context().options.skipBadPrices) {
        throw ImportQuestion(reader.place(row, column), cause,
                             {{"Take such a price as no bid", "skip-bad-prices", {""}}});
    }
    reader.context().notes.addOneOf("prices that cannot be used", reader.place(row, column),
                                    cause + ", so it was taken as no bid");
}

std::optional<Amount> priceIn(const TableReader& reader, const ItemLine& line, Column column) {
    const Cell cell = reader.cell(line.row, column);
    if (cell.empty()) {
        return std::nullopt;
    }
    std::optional<Amount> amount = reader.amount(line.row, column);
    if (amount && (amount->suffix.empty() || isPricePerUnit(amount->suffix, line.unit))) {
        if (!amount->value.isNegative()) {
            return amount;
        }
        refuseOrSkip(reader, line.row, *column, fmt::format("the price {} is negative", cell.text));
    } else if (cell.type == CellType::Error) {
        reader.context().notes.count(reader.place(line.row, column), "price",
                                     "took {} with a spreadsheet error such as #REF! as no bid");
    } else if (cell.type == CellType::Uncalculated) {
        reader.refuse(line.row, column, reader.whyNoNumber(line.row, *column));
    } else if (meansNoCharge(cell.text)) {
        return Amount{};
    } else if (meansNoValue(cell.text)) {
        return std::nullopt;
    } else if (rulingIn(cell.text) == Ruling::RuledOut) {
        reader.context().notes.addOneOf("prices that are marked as no bid",
                                        reader.place(line.row, column),
                                        fmt::format("took {} as no bid", inQuotes(cell.text)));
    } else {
        refuseOrSkip(reader, line.row, *column, reader.whyNoNumber(line.row, *column));
    }
    return std::nullopt;
}

Money netUnitPrice(const TableReader& reader, std::size_t row, const OfferColumns& columns,
                   Money price) {
    if (const std::int64_t basis = reader.table().columns[*columns.unitPrice].factor; basis != 1) {
        price = price / Decimal::whole(basis);
    }
    if (const auto per = reader.quantity(row, columns.pricePer); per && per->value.isPositive()) {
        price = price / per->value;
    }
    if (columns.discount) {
        const FieldValue discount =
            reader.fieldValue(row, columns.discount, fieldByKey(fields::kDiscountPercent));
        if (const auto* percent = std::get_if<Decimal>(&discount)) {
            price -= price.percent(*percent);
        }
    }
    return price;
}

void checkAgainstTotal(const TableReader& reader, const ItemLine& line, const OfferColumns& columns,
                       Money price) {
    const std::optional<Amount> total =
        line.quantity ? reader.amount(line.row, columns.total) : std::nullopt;
    // A program that writes formulas without working them out leaves zeros.
    if (!total || total->value.isZero() || agreesWithTotal(*line.quantity, price, total->value)) {
        return;
    }
    const std::string text =
        fmt::format("{} × {} is not the stated total of {}. The unit price was used",
                    formatNumber(*line.quantity), formatPrice(price), formatPrice(total->value));
    reader.table().doubts.push_back({line.row, *columns.unitPrice, text});
    reader.context().notes.addOneOf("totals that disagree with their unit price",
                                    reader.place(line.row, columns.unitPrice), text);
}

std::string_view currencyOf(const TableReader& reader, std::size_t row, OfferColumns& columns,
                            std::string_view sign, Quotes& quotes) {
    const std::string_view written = reader.text(row, columns.currency);
    if (written.empty() || meansNoValue(written)) {
        if (sign.empty() || signCanMean(sign, columns.columnCurrency)) {
            return columns.columnCurrency;
        }
        return sign;
    }
    std::string_view named = currencyNamed(written);
    if (named.empty()) {
        const std::string code = currencyCode(written);
        const auto kept = std::ranges::find(quotes.keptCurrencies, code);
        if (kept == quotes.keptCurrencies.end() && quotes.keptCurrencies.size() == 200) {
            reader.refuse(row, columns.currency, inQuotes(written) + " is not a currency");
        }
        named =
            kept != quotes.keptCurrencies.end() ? *kept : quotes.keptCurrencies.emplace_back(code);
    }
    // A column of prices is often formatted in one currency whatever its rows say.
    const bool isTyped = reader.cell(row, columns.price()).type == CellType::Text;
    if (isTyped && !sign.empty() && sign != named && !signCanMean(sign, named)) {
        reader.refuse(
            row, columns.price(),
            fmt::format("the price is in {}, but its currency is given as {}", sign, named));
    }
    return named;
}

/// Suppliers answer in words, such as "in stock" or "2-3 weeks".
std::optional<Days> leadTimeIn(const TableReader& reader, std::size_t row, Column column) {
    const Cell cell = reader.cell(row, column);
    if (cell.empty() || reader.table().origin == Origin::Bidwright || reader.amount(row, column)) {
        return reader.days(row, column);
    }
    if (!meansNoValue(cell.text)) {
        reader.context().notes.addOneOf(
            "lead times that are not numbers", reader.place(row, column),
            reader.whyNoNumber(row, *column) + ", so the lead time is unknown");
    }
    return std::nullopt;
}

std::optional<Amount> readPrice(const TableReader& reader, const ItemLine& line,
                                const OfferColumns& columns, Quote& quote) {
    const Cell written = reader.cell(line.row, columns.unitPrice);
    const bool isLumpSum = columns.total && RowJudge::isLumpSum(written);
    std::optional<Amount> price = priceIn(reader, line, isLumpSum ? Column() : columns.unitPrice);
    if (price) {
        price->value = netUnitPrice(reader, line.row, columns, price->value);
        checkAgainstTotal(reader, line, columns, price->value);
        return price;
    }
    const std::optional<Amount> total = columns.unitPrice ? reader.amount(line.row, columns.total)
                                                          : priceIn(reader, line, columns.total);
    const bool standsAlone = written.empty() || isLumpSum;
    if (!total || !standsAlone || (columns.unitPrice && !total->value.isPositive())) {
        return std::nullopt;
    }
    price = total;
    quote.column = static_cast<std::uint32_t>(*columns.total);
    quote.isForWholeLine = !line.quantity || line.quantity->isZero();
    if (!quote.isForWholeLine) {
        price->value = total->value / *line.quantity;
    }
    reader.context().notes.count(reader.place(line.row, columns.total), "unit price",
                                 "worked out {} as the line's total ÷ its quantity");
    return price;
}

} // namespace

OfferColumns::OfferColumns(const TableReading& table, int bidder)
    : bidder(bidder),
      supplier(table.columnFor(Role::Supplier, bidder)),
      quantity(table.columnFor(Role::Quantity, bidder)),
      unit(table.columnFor(Role::Unit, bidder)),
      unitPrice(table.columnFor(Role::UnitPrice, bidder)),
      total(table.columnFor(Role::LineTotal, bidder)),
      currency(table.columnFor(Role::Currency, bidder)),
      leadTime(table.columnFor(Role::LeadTime, bidder)),
      minQuantity(table.columnFor(Role::MinQuantity, bidder)),
      capacityUse(table.columnFor(Role::CapacityUse, bidder)),
      discount(table.columnFor(Role::Discount, bidder)),
      pricePer(table.columnFor(Role::PricePer, bidder)) {
    if (unitPrice || total) {
        columnCurrency = table.columns[price()].currency;
    }
}

void readOffer(const TableReader& reader, const ItemLine& line, OfferColumns& columns, Quote& quote,
               Quotes& quotes) {
    const std::size_t row = line.row;
    quote.column = static_cast<std::uint32_t>(columns.price());
    if (const std::optional<Amount> least = reader.quantity(row, columns.minQuantity)) {
        // Odoo's usual threshold of 1 means none, even for half a kilogram.
        const bool isDefault =
            reader.table().origin == Origin::OdooPrices && least->value == Decimal::whole(1);
        quote.minQuantity = isDefault ? Quantity() : least->value;
    }
    const std::optional<Amount> price = readPrice(reader, line, columns, quote);
    if (!price) {
        return;
    }
    if (price->value.isZero() && !reader.context().options.acceptZeroPrices) {
        reader.context().notes.count(reader.place(row, quote.column), "zero price",
                                     "took {} as no bid. Accept zero prices if they are meant");
        return;
    }
    quote.price = price->value;
    quote.currency = currencyOf(reader, row, columns, price->currency, quotes);
    quote.leadTime = leadTimeIn(reader, row, columns.leadTime);
    if (const std::optional<Amount> use = reader.quantity(row, columns.capacityUse)) {
        quote.capacityUse = use->value;
    }
}

std::string unitKey(std::string_view unit) {
    static constexpr auto spellings = std::to_array<std::string_view>({
        " each ea pc pcs piece pieces no nos unit units item items stk st stück шт ",
        " kg kgs kilo kilos kilogram kilograms ",
        " m meter meters metre metres mtr ",
        " l ltr litre litres liter liters ",
        " lb lbs pound pounds ",
        " ft feet foot lf lft ",
        " box boxes bx ",
        " pack packs pk pkt ",
        " h hr hrs hour hours ",
        " ls lumpsum lsum lot allreqd allrequired ",
    });
    std::string key = headingKey(unit);
    for (const std::string_view same : spellings) {
        if (same.find(' ' + key + ' ') != std::string_view::npos) {
            return std::string(same.substr(1, same.find(' ', 1) - 1));
        }
    }
    if (key.size() > 3 && key.ends_with('s')) {
        key.pop_back();
    }
    return key;
}

} // namespace bidwright::io
