#include "core/domain/bid_terms.h"
#include "core/domain/text.h"
#include "core/domain/unit_names.h"
#include "core/io/import/lexicon/words.h"
#include "core/io/import/records/bid_cells.h"

#include <fmt/core.h>

#include <numeric>

namespace bidwright::io {
namespace {

/// Reads one row's cells as terms. Its errors name the cell.
class TermReader {
public:
    explicit TermReader(const ItemLine& line)
        : reader_(*line.reader), row_(line.row), lineUnit_(line.unit) {}

    void read(std::size_t column, BidTerms& terms) const {
        const Cell cell = reader_.cell(row_, column);
        const Role role = reader_.table().columns[column].role;
        const bool isText = role == Role::Offer || role == Role::ItemCode || role == Role::ItemName;
        if (cell.empty() || (!isText && role != Role::Available && role != Role::TaxIncluded &&
                             meansNoValue(cell.text))) {
            return;
        }
        try {
            if (isText) {
                (role == Role::Offer      ? terms.offer
                 : role == Role::ItemCode ? terms.itemCode
                                          : terms.itemName) = reader_.text(row_, column);
            } else {
                readAs(role, column, cell.text, terms);
            }
            validate(terms);
        } catch (const ImportQuestion&) {
            throw;
        } catch (const InputError& error) {
            reader_.refuse(row_, column, error.cause());
        }
    }

private:
    void readAs(Role role, std::size_t column, std::string_view text, BidTerms& terms) const {
        switch (role) {
        case Role::QuotedUnit:
            terms.unit = text;
            break;
        case Role::PricePer:
            readBasis(column, text, terms);
            break;
        case Role::PackSize:
            readPack(column, terms);
            break;
        case Role::MinOrder:
            terms.minOrderQuantity = inOwnUnit(*reader_.quantity(row_, column, true), terms);
            break;
        case Role::Available:
            terms.available = stockIn(column, text, terms);
            break;
        case Role::Discount:
            std::ranges::copy_if(ratesIn(column, text), std::back_inserter(terms.discounts),
                                 [](Decimal rate) { return !rate.isZero(); });
            break;
        case Role::LineFee:
            terms.lineFee += chargeIn(column, text);
            break;
        case Role::Freight:
            terms.freightPerUnit += chargeIn(column, text);
            break;
        case Role::Duty:
            terms.dutyPercent = sumOf(ratesIn(column, text));
            break;
        case Role::Tax:
            terms.taxPercent = sumOf(ratesIn(column, text));
            terms.taxIncluded = anyIs(wordsIn(text), Topic::Included);
            break;
        case Role::TaxIncluded:
            terms.taxIncluded = anyIs(wordsIn(text), Topic::Included, Topic::Excluded)
                                    ? anyIs(wordsIn(text), Topic::Included)
                                    : reader_.yesNo(row_, column);
            break;
        default:
            terms.ruledOut = reader_.yesNo(row_, column);
        }
    }

    static Decimal sumOf(const std::vector<Decimal>& rates) {
        return std::accumulate(rates.begin(), rates.end(), Decimal());
    }

    void readBasis(std::size_t column, std::string_view text, BidTerms& terms) const {
        if (const std::optional<Figure> count = reader_.figure(row_, column);
            count && count->suffix.empty()) {
            terms.pricePer = count->value;
        } else if (!readPriceSuffix(text.starts_with("per ") ? std::string(text)
                                                             : '/' + std::string(text),
                                    lineUnit_, terms)) {
            reader_.refuse(row_, column, reader_.whyNoNumber(row_, column));
        }
    }

    void readPack(std::size_t column, BidTerms& terms) const {
        const std::optional<Figure> pack = packIn(reader_, row_, column);
        if (!pack) {
            reader_.refuse(row_, column, reader_.whyNoNumber(row_, column));
        }
        const std::string& headed = reader_.table().columns[column].unit;
        const std::string unit =
            pack->suffix.empty() && !spells(headed, Topic::Container) ? headed : pack->suffix;
        terms.unit = terms.unit.empty() ? unit : terms.unit;
        terms.packSize = inOwnUnit({pack->value, {}, unit}, terms);
    }

    /// "1 t" beside a price for each kilogram is 1,000.
    Decimal inOwnUnit(const Figure& figure, const BidTerms& terms) const {
        const std::string_view unit = terms.unit.empty() ? lineUnit_ : terms.unit;
        if (!isKnownUnit(figure.suffix) || isSameUnit(figure.suffix, unit)) {
            return figure.value;
        }
        const std::optional<Conversion> conversion =
            convertUnit({figure.suffix, unit}, reader_.context().units);
        if (!conversion && !unit.empty()) {
            throw InputError(doubtAbout({figure.suffix, unit}).cause + ". Write the amount in " +
                             inQuotes(unit));
        }
        return conversion ? figure.value.times(conversion->ratio) : figure.value;
    }

    /// Suppliers also write "in stock", "no" and "500+".
    std::optional<Quantity> stockIn(std::size_t column, std::string_view text,
                                    const BidTerms& terms) const {
        const std::vector<Word> words = wordsIn(text);
        if (const std::optional<Figure> stock = reader_.figure(row_, column);
            stock && (stock->suffix.empty() || isKnownUnit(stock->suffix))) {
            const bool meansYes = text == "1" && reader_.table().columns[column].isVague;
            return meansYes ? std::nullopt : std::optional<Quantity>(inOwnUnit(*stock, terms));
        }
        const bool isOut = meansNoValue(text) ? anyIs(words, Topic::Fine)
                                              : anyIs(words, Topic::Denial, Topic::No) &&
                                                    !anyIs(words, Topic::Number);
        if (isOut) {
            return Quantity();
        }
        if (!meansNoValue(text) && !allAre(words, Topic::Fine, Topic::Yes, Topic::Number)) {
            reader_.notes().addOneOf("stocks that are not numbers", reader_.place(row_, column),
                                     reader_.whyNoNumber(row_, column) +
                                         ", so the stock was taken to be enough",
                                     {Notes::Kind::Doubt});
        }
        return std::nullopt;
    }

    Money chargeIn(std::size_t column, std::string_view text) const {
        if (spells(text, Topic::NoCharge)) {
            return {};
        }
        const std::optional<Figure> charge = reader_.quantity(row_, column, true);
        return charge->value / reader_.table().columns[column].factor;
    }

    /// "5", "10+10%" or "VAT 21% incl". A tax's name without a number, such as "Exempt", is none.
    std::vector<Decimal> ratesIn(std::size_t column, std::string_view text) const {
        const ColumnReading& heading = reader_.table().columns[column];
        if (const std::optional<Figure> plain = reader_.figure(row_, column);
            plain && plain->suffix.empty() && plain->currency.empty()) {
            return {plain->value * heading.factor};
        }
        std::vector<Decimal> rates;
        for (std::size_t end = 0, first = 0;
             (first = text.find_first_of("0123456789", end)) != std::string_view::npos;) {
            end = std::min(text.find_first_not_of("0123456789.,", first), text.size());
            std::string digits(text.substr(first, end - first));
            std::ranges::replace(digits, ',', '.');
            const std::string_view next = trimmed(text.substr(end));
            const std::optional<Decimal> rate = Decimal::parse(digits);
            if (rate && (next.starts_with('%') || next.starts_with('+') || next.starts_with('/') ||
                         (next.empty() && !rates.empty()))) {
                rates.push_back(text.starts_with('-') && heading.role != Role::Discount ? -*rate
                                                                                        : *rate);
            }
        }
        // "2% from 100 pieces" is a condition, and "2/10 net 30" a term of payment.
        const std::vector<Word> words = wordsIn(text);
        const bool isPlain =
            heading.role == Role::Tax
                ? !rates.empty() || !anyIs(words, Topic::Number)
                : (!rates.empty() || anyIs(words, Topic::Net, Topic::NoCharge)) &&
                      std::ranges::all_of(words,
                                          [](const Word& word) {
                                              return word.is(Topic::Number, Topic::Net,
                                                             Topic::NoCharge) ||
                                                     word.key == "percent";
                                          }) &&
                      (rates.empty() || !anyIs(words, Topic::Net));
        if (!isPlain) {
            throw ImportQuestion(
                reader_.place(row_, column), inQuotes(text) + " is not a percentage",
                {columnAnswer("Ignore the column", reader_.table(), column, "ignore")});
        }
        return rates;
    }

    const TableReader& reader_;
    std::size_t row_;
    std::string_view lineUnit_;
};

} // namespace

BidTerms readTerms(const ItemLine& line, const OfferColumns& columns) {
    BidTerms terms;
    const ColumnReading& price = line.reader->table().columns[columns.price()];
    terms.unit = price.unit;
    terms.pricePer = price.factor;
    const TermReader reader(line);
    for (const std::size_t column : columns.terms) {
        reader.read(column, terms);
    }
    terms.taxIncluded = terms.taxIncluded || price.includesTax == true;
    return terms;
}

bool readPriceSuffix(std::string_view suffix, std::string_view lineUnit, BidTerms& terms) {
    std::vector<Word> words = wordsIn(suffix);
    if (!words.empty() && words.back().is(Topic::Tax)) {
        const bool isSaid =
            words.size() > 1 && words[words.size() - 2].is(Topic::Included, Topic::Excluded);
        terms.taxIncluded = isSaid && words[words.size() - 2].is(Topic::Included);
        words.resize(words.size() - (isSaid ? 2 : 1));
        if (words.empty()) {
            return true;
        }
    }
    if (words.empty()) {
        return suffix.empty();
    }
    const bool saysPer = suffix.starts_with('/') || words.front().is(Topic::Per);
    const std::size_t first =
        words.front().is(Topic::Per) ? words.front().end : words.front().begin;
    const std::string_view basis = trimmed(suffix.substr(first, words.back().end - first));
    const std::optional<WrittenNumber> count = scanNumber(basis);
    const bool isCounted = !lineUnit.empty() && readUnit(lineUnit).base == "each";
    if (saysPer && count && count->currency.empty()) {
        // Nobody prices by one and a fraction, so 1,000 and 1.000 are both a thousand.
        terms.pricePer =
            std::max(count->withPoint.value_or(Decimal()), count->withComma.value_or(Decimal()));
        terms.unit = count->suffix.empty() || spells(count->suffix, Topic::Single) ? terms.unit
                                                                                   : count->suffix;
    } else if (saysPer && (basis == "C" || (basis == "M" && isCounted))) {
        terms.pricePer = basis == "C" ? 100_d : 1000_d;
    } else if (spells(basis, Topic::Single)) {
        // A price for "each" of what is counted in boxes or metres is for one of those.
        terms.unit = isCounted ? "each" : "";
        terms.pricePer = 1_d;
    } else if (saysPer || isSameUnit(basis, lineUnit)) {
        terms.unit = basis;
    } else {
        return words.size() == 1 && words.front().is(Topic::Net);
    }
    return terms.pricePer.isPositive();
}

std::optional<Figure> packIn(const TableReader& reader, std::size_t row, std::size_t column) {
    std::optional<Figure> pack = reader.figure(row, column);
    const Unit unit =
        readUnit(pack ? std::string_view(pack->suffix) : reader.cell(row, column).text);
    if (pack && unit.kind != Unit::Kind::Unknown && unit.size.isOne() &&
        (unit.base == "each" || unit.kind == Unit::Kind::Container)) {
        pack->suffix.clear();
    } else if (pack && unit.kind == Unit::Kind::Unknown) {
        pack = anyIs(wordsIn(pack->suffix), Topic::Number, Topic::Multiplier)
                   ? std::nullopt
                   : std::optional(Figure{pack->value});
    } else if (!pack && unit.kind != Unit::Kind::Unknown &&
               (!unit.size.isOne() || unit.base == "each")) {
        pack = {Decimal::whole(1).times(unit.size), {}, unit.base == "each" ? "" : unit.base};
    }
    return pack;
}

bool isSameUnit(std::string_view left, std::string_view right) {
    if (left == right || left.empty() || right.empty()) {
        return left == right;
    }
    if (isKnownUnit(left) || isKnownUnit(right)) {
        const std::optional<Conversion> conversion = convertUnit({left, right});
        return conversion && conversion->ratio.isOne();
    }
    const auto [brief, full] =
        std::ranges::minmax({headingKey(left), headingKey(right)}, {}, &std::string::size);
    std::size_t at = 0;
    for (const char c : full) {
        at += at < brief.size() && brief[at] == c ? 1 : 0;
    }
    const bool isShortened = !brief.empty() && brief.front() == full.front() &&
                             at + (brief.ends_with('s') ? 1 : 0) >= brief.size() &&
                             full.find_first_of("0123456789") == std::string::npos;
    return brief == full || isShortened ||
           (spells(left, Topic::LumpSum) && spells(right, Topic::LumpSum));
}

} // namespace bidwright::io
