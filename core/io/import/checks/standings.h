#pragma once

#include "core/io/import/checks/checks.h"

#include <functional>

namespace bidwright::io {

/// One supplier's best purchase for an order. Quantities are in the bid's unit.
struct Contender {
    const QuotedBid* quote; ///< Null for a bid that the project had already.
    std::size_t supplier;
    double cost;
    double need;
    double bought;
    double rate; ///< Of the bid's currency.
};

struct Upset {
    const Order* order;
    const Supplier* supplier;
    /// It is the cheapest, or the project has rules, limits or terms by which a dearer one may win.
    bool mayWin;
};

/// Who would win each order on cost alone. It is priced when it is first asked for.
class Standings {
public:
    Standings(const Quotes& quotes, PlacedQuotes placed, const Project& project)
        : quotes_(quotes), placed_(placed), project_(project) {}

    /// For each order, from the cheapest to the dearest.
    const std::vector<std::vector<Contender>>& orders();
    /// The bids that a dearer one would undercut at these costs. A cost may be infinite.
    std::vector<Upset> upsetsAt(const std::function<double(const Contender&)>& costOf);
    /// The first order that another supplier may then win, or null.
    const Order* firstChange(const std::function<double(const Contender&)>& costOf);
    /// What the supplier's wins save, against the next best of each.
    double leadOf(std::string_view supplier);

private:
    const Quotes& quotes_;
    PlacedQuotes placed_;
    const Project& project_;
    std::vector<std::vector<Contender>> orders_;
};

/// Shows the remarks on one table's bids that were not understood.
void showUnreadRemarks(const TableReader& reader, const Quotes& quotes, Standings& standings,
                       const Project& project);

} // namespace bidwright::io
