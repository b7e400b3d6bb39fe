#pragma once

#include "core/io/import/checks/statements.h"
#include "core/io/sheets/dates.h"

#include <deque>
#include <map>
#include <optional>
#include <vector>

namespace bidwright::io {

/// The first or the last day on which a price holds.
struct PeriodEnd {
    Date date;
    Statement said;
    bool isGuess; ///< Its day and month could be swapped. This is the reading that holds for less.
};

struct Period {
    const PeriodEnd* from = nullptr; ///< Null if it is open.
    const PeriodEnd* until = nullptr;

    Date first() const { return from != nullptr ? from->date : Date::min(); }
    Date last() const { return until != nullptr ? until->date : Date::max(); }
};

/// Reads when one table's prices are valid: from its columns, from its remarks, and from labels
/// above or below it.
class PeriodReader {
public:
    explicit PeriodReader(const TableReader& reader);

    bool isEmpty() const { return columnsOf_.empty() && ends_.empty(); }
    /// For the price in this cell. The ends live as long as the reader.
    Period periodAt(std::size_t row, std::size_t column);

private:
    void read(const Statement& said, Role role, Period& period);
    /// False if the text is neither a date nor a term. A term ends only if it has a date of issue.
    bool take(const Statement& said, Role end, std::string_view text, Period& period);
    std::string_view dateOfIssue(const Statement& said) const;
    std::optional<DateOrder> dateOrder();

    const TableReader& reader_;
    std::vector<Statement> around_;
    std::map<int, std::vector<std::size_t>> columnsOf_;
    std::map<int, Period> stated_; ///< For all of a bidder's prices.
    Column issueColumn_;
    std::map<int, std::string_view> issued_;
    std::optional<std::optional<DateOrder>> order_;
    std::deque<PeriodEnd> ends_;
};

} // namespace bidwright::io
