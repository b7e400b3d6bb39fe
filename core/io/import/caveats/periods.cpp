#include "core/io/import/caveats/periods.h"

#include "core/io/import/layout/headings.h"
#include "core/io/import/layout/words.h"

#include <algorithm>

namespace bidwright::io {
namespace {

/// A date that has lost its format shows as a number, from 1982 to 2119.
constexpr double kFirstLikelySerial = 30'000;
constexpr double kLastLikelySerial = 80'000;

struct DatedPhrase {
    Role role;
    std::string_view date;
};

/// What follows "valid until", "valid from" or "expires" in running text.
std::vector<DatedPhrase> datedPhrasesIn(std::string_view text) {
    static const WordSet valid("valid validity firm good effective gültig valable válido");
    static const WordSet until("until till to through thru bis hasta");
    static const WordSet from("from ab desde");
    static const WordSet expires("expires expiry expiration");
    std::vector<DatedPhrase> phrases;
    if (text.find_first_of("0123456789") == std::string_view::npos) {
        return phrases;
    }
    const std::vector<Word> words = wordsIn(text);
    bool isAboutValidity = false;
    for (std::size_t at = 0; at + 1 < words.size(); ++at) {
        const Word& word = words[at];
        isAboutValidity = isAboutValidity || valid.has(word);
        if (expires.has(word) || (isAboutValidity && (until.has(word) || from.has(word)))) {
            const Word& next = words[at + 1];
            const bool isFiller = next.key == "on" || next.key == "date" || next.key == "the";
            const std::string_view rest = text.substr(isFiller ? next.end : next.begin, 40);
            if (scanDate(rest)) {
                phrases.push_back({from.has(word) ? Role::ValidFrom : Role::ValidUntil, rest});
            }
        }
    }
    return phrases;
}

std::optional<WrittenDate> dateInCell(std::string_view text) {
    const double serial = Decimal::parse(text).value_or(Decimal()).toDouble();
    if (serial >= kFirstLikelySerial && serial <= kLastLikelySerial) {
        return WrittenDate{dateOfSerial(serial), dateOfSerial(serial)};
    }
    return scanDate(text);
}

} // namespace

PeriodReader::PeriodReader(const TableReader& reader)
    : reader_(reader), around_(statementsAround(reader.table())) {
    TableReading& table = reader.table();
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        if (qualifiesBids(table.columns[column].role)) {
            columnsOf_[table.ownerOf(column)].push_back(column);
        }
    }
    for (const Statement& said : around_) {
        // A "Start date" above a table is more likely that of the works.
        const Heading label = readHeading(said.label);
        read(said, label.isVague ? Role::Ignored : label.role(), stated_[said.bidder()]);
    }
}

Period PeriodReader::periodAt(std::size_t row, std::size_t column) {
    Period period;
    const auto narrowTo = [&](int bidder) {
        if (const auto stated = stated_.find(bidder); stated != stated_.end()) {
            period.from = stated->second.from != nullptr ? stated->second.from : period.from;
            period.until = stated->second.until != nullptr ? stated->second.until : period.until;
        }
        for (const std::size_t each : columnsOf_[bidder]) {
            read(statementAt(reader_, row, each), reader_.table().columns[each].role, period);
        }
    };
    narrowTo(ColumnReading::kShared);
    if (const int own = reader_.table().ownerOf(column); own != ColumnReading::kShared) {
        narrowTo(own);
    }
    return period;
}

void PeriodReader::read(const Statement& said, Role role, Period& period) {
    const auto take = [&](Role end, const WrittenDate& written) {
        const Date dayFirst = written.dayFirst ? *written.dayFirst : *written.monthFirst;
        const Date monthFirst = written.monthFirst.value_or(dayFirst);
        const bool isGuess = written.isAmbiguous() && !dateOrder();
        Date date = end == Role::ValidFrom ? std::max(dayFirst, monthFirst)
                                           : std::min(dayFirst, monthFirst);
        if (written.isAmbiguous() && !isGuess) {
            date = dateOrder() == DateOrder::DayFirst ? dayFirst : monthFirst;
        }
        (end == Role::ValidFrom ? period.from : period.until) =
            &ends_.emplace_back(PeriodEnd{date, said, isGuess});
    };
    const bool wantsDate = role == Role::ValidFrom || role == Role::ValidUntil;
    if (const auto written = wantsDate ? dateInCell(said.value) : std::nullopt) {
        take(role, *written);
        return;
    }
    const std::vector<DatedPhrase> phrases = datedPhrasesIn(said.value);
    for (const DatedPhrase& phrase : phrases) {
        take(phrase.role, *scanDate(phrase.date));
    }
    // "30 days" has no end without the quotation's own date.
    if (wantsDate && phrases.empty() && !scanNumber(said.value) &&
        said.value.find_first_of("0123456789") != std::string_view::npos) {
        reader_.context().notes.count(said.place(), "validity date",
                                      "could not read {}, so such prices may be out of date");
    }
}

std::optional<DateOrder> PeriodReader::dateOrder() {
    if (order_) {
        return *order_;
    }
    bool hasDayFirst = false;
    bool hasMonthFirst = false;
    const auto weigh = [&](std::string_view text) {
        // "31 March" and "March 31" say nothing about the order of mere numbers.
        const bool isNumeric = text.find_first_not_of("0123456789/-: ") == std::string_view::npos;
        if (const std::optional<WrittenDate> date = isNumeric ? scanDate(text) : std::nullopt) {
            hasDayFirst = hasDayFirst || !date->monthFirst;
            hasMonthFirst = hasMonthFirst || !date->dayFirst;
        }
    };
    const TableReading& table = reader_.table();
    for (const auto& [bidder, columns] : columnsOf_) {
        for (const std::size_t column : columns) {
            for (std::size_t row = table.headerRow + 1; row < table.endRow; ++row) {
                weigh(table.sheet->at(row, column).text);
            }
        }
    }
    for (const Statement& said : around_) {
        weigh(said.value);
    }
    order_.emplace(reader_.context().options.dateOrder);
    if (!*order_ && hasDayFirst != hasMonthFirst) {
        order_.emplace(hasDayFirst ? DateOrder::DayFirst : DateOrder::MonthFirst);
    }
    return *order_;
}

} // namespace bidwright::io
