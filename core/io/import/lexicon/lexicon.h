#pragma once

#include <bitset>
#include <span>
#include <string>
#include <string_view>

// What the words and headings of lexicon.txt mean.
namespace bidwright::io {

// clang-format off
/// The lists of words, in the lexicon's order. A word of digits is a Number.
enum class Topic {
    Qualifier, Stage, Estimate, Expected, Previous, Authority, Ceiling, Selling, Price, Extended,
    Counted, Least, NotNeeded, Working, Aside, Summary, Statistic, KindOfPrice, List, Net, CostPart,
    Charge, Limit, Container, Measure, Single, Per, Tax, Included, Excluded, LegalForm, Namesake,
    Naming, Origin, Destination, Party, Placeholder, Street, SheetName, Alternate, Sum, OfSum,
    Multiplier, NoCharge, LumpSum, Day, Week, Month, MonthName, Remark, AboutRemark, SureFault,
    PlainFault, WeakFault, PlainVirtue, WeakVirtue, Fine, Bid, Denial, Neutral, Yes, No, Reason,
    Hedge, Condition, Valid, Expiry, Until, From, Date, Issue, Number
};
// clang-format on

using Topics = std::bitset<static_cast<std::size_t>(Topic::Number) + 1>;

/// `key` is a word's, or a whole text's headingKey().
Topics topicsOf(const std::string& key);

struct ColumnRole;

/// A heading that is known word for word.
struct KnownHeading {
    const ColumnRole* role;
    int rank = 0;         ///< Of two columns for one role, the lower rank is taken.
    bool isVague = false; ///< "Price" and "Amount" may be for one unit or for the line.
};

/// By headingKey(), or null.
const KnownHeading* findKnownHeading(const std::string& key);

} // namespace bidwright::io
