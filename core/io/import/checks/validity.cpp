
#include "core/io/import/checks/checks.h"
#include "core/io/import/checks/periods.h"
#include "core/io/import/lexicon/headings.h"

#include <algorithm>
#include <map>
#include <utility>

namespace bidwright::io {
namespace {

bool isDated(const Period& period) {
    return period.from != nullptr || period.until != nullptr;
}

const Statement& statementOf(const Period& dated) {
    return (dated.until != nullptr ? dated.until : dated.from)->said;
}

/// For when a date is to decide whether a bid counts.
void requireCertain(const Period& period) {
    for (const PeriodEnd* end : {period.from, period.until}) {
        if (end != nullptr && end->isGuess) {
            throw ImportQuestion(end->said.place(),
                                 "the date can have the day or the month first, and the other "
                                 "dates do not tell which",
                                 {{"The day comes first", "date-order", {"day"}},
                                  {"The month comes first", "date-order", {"month"}}});
        }
    }
}

class ValidityCheck {
public:
    ValidityCheck(std::span<const TableReader> readers, const Quotes& quotes, Caveats& caveats)
        : quotes_(quotes), options_(readers.front().options()), caveats_(caveats) {
        for (const TableReader& reader : readers) {
            if (reader.table().givesBids() &&
                !readers_.try_emplace(&reader, reader).first->second.isEmpty()) {
                periods_.resize(quotes.quotes.size());
            }
        }
        for (std::size_t index = 0; index < periods_.size(); ++index) {
            const QuotedBid& quote = quotes.quotes[index];
            if (const ItemLine& line = quotes.lines[quote.line];
                quote.price && !quotes.suppliers[quote.supplier].reference) {
                periods_[index] = readers_.at(line.reader).periodAt(line.row, quote.column);
            }
        }
    }

    void run() {
        if (std::ranges::none_of(periods_, isDated)) {
            return;
        }
        const Date day = options_.validOn.value_or(today());
        for (std::size_t quote = 0; quote < periods_.size(); ++quote) {
            compareWith(day, quote);
        }
        if (options_.repeats == RepeatedLines::Ask) {
            for (std::vector<std::size_t>& group : caveats_.repeatedQuotes()) {
                keepLatest(std::move(group));
            }
        }
    }

private:
    void compareWith(Date day, std::size_t quote) {
        const Period& period = periods_[quote];
        const bool hasEnded = period.last() < day;
        if (!hasEnded && period.first() <= day) {
            return;
        }
        const Statement& said = (hasEnded ? period.until : period.from)->said;
        if (options_.validOn) {
            requireCertain(period);
            caveats_.add(quote, Objection::OutOfDate, said);
        } else {
            caveats_.add(quote, hasEnded ? Objection::Expired : Objection::NotYetValid, said);
        }
    }

    /// Beside a quantity, a "Start date" may as well be that of one of several deliveries.
    bool mayBeOwnOrder(std::size_t quote) const {
        return isDated(periods_[quote]) && quotes_.lines[quotes_.quotes[quote].line].quantity &&
               readHeading(statementOf(periods_[quote]).label).isVague;
    }

    /// Of those valid on a chosen date, the newest offer counts. With no date to go by, the one
    /// that lasts longest is the likeliest to hold.
    std::pair<Date, Date> recency(std::size_t quote) const {
        const Period& period = periods_[quote];
        return options_.validOn ? std::pair(period.first(), period.last())
                                : std::pair(period.last(), period.first());
    }

    void keepLatest(std::vector<std::size_t> group) {
        std::erase_if(group, [&](std::size_t quote) {
            return !quotes_.quotes[quote].price || mayBeOwnOrder(quote);
        });
        const auto termsOf = [&](std::size_t index) {
            const QuotedBid& quote = quotes_.quotes[index];
            return std::pair(quote.minQuantity, quotes_.lines[quote.line].quantity);
        };
        std::map<std::pair<Quantity, std::optional<Quantity>>, std::size_t> latestFor;
        Date lastStart = Date::min();
        for (const std::size_t quote : group) {
            std::size_t& latest = latestFor.try_emplace(termsOf(quote), quote).first->second;
            latest = recency(quote) > recency(latest) ? quote : latest;
            lastStart = std::max(lastStart, periods_[quote].first());
        }
        for (const std::size_t quote : group) {
            const Period& period = periods_[quote];
            const std::size_t latest = latestFor.at(termsOf(quote));
            // A price break ends with its list, even if the next list has no such break.
            const bool hasSuccessor = period.last() < lastStart && period.first() < lastStart;
            if (recency(quote) < recency(latest) || hasSuccessor) {
                requireCertain(period);
                requireCertain(periods_[latest]);
                caveats_.add(quote, Objection::Superseded,
                             statementOf(isDated(period) ? period : periods_[latest]));
            }
        }
    }

    const Quotes& quotes_;
    const ImportOptions& options_;
    Caveats& caveats_;
    std::map<const TableReader*, PeriodReader> readers_;
    std::vector<Period> periods_;
};

} // namespace

void checkValidity(std::span<const TableReader> readers, const Quotes& quotes, Caveats& caveats) {
    ValidityCheck(readers, quotes, caveats).run();
}

} // namespace bidwright::io
