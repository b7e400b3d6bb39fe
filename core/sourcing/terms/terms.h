#pragma once

#include "core/sourcing/award.h"
#include "core/sourcing/tender.h"

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace bidwright::sourcing {

/// One share of an order given to one supplier. An order that is not split has only share 0.
struct Placement {
    std::size_t order = 0;
    std::size_t share = 0;
    std::size_t supplier = 0;

    auto operator<=>(const Placement&) const = default;
};

/// x13: off all of a supplier's spend, once that spend reaches `from` before the discount.
struct Discount {
    Percent percent;
    Money from;
};

/// A supplier that a limit ties to an order.
struct Tie {
    std::size_t supplier = 0;
    std::size_t limit = 0; ///< An index into the scenario's limits.
};

/// A tender with its names looked up: what each order is made of, and what each bid would cost.
/// Orders and suppliers are indices into the project. The tender must outlive it.
class Terms {
public:
    /// Throws InputError for a limit that is malformed or names nobody.
    explicit Terms(const Tender& tender);
    explicit Terms(Tender&&) = delete;

    const Tender& tender() const { return tender_; }
    const Project& project() const { return tender_.project; }
    const std::vector<Limit>& limits() const { return tender_.scenario.limits; }
    const NameIndex& orderNames() const { return orderNames_; }
    const NameIndex& supplierNames() const { return supplierNames_; }
    const std::vector<std::string>& warnings() const { return warnings_; }

    /// Every announced order has a selling price, so the aim is the most income.
    bool seeksIncome() const { return seeksIncome_; }
    /// Preferences or switching costs make what is compared differ from what is paid.
    bool adjustsPrices() const;

    /// Null for a supplier that was not accepted.
    const Offer* offer(std::size_t supplier) const { return suppliers_[supplier].offer; }
    const std::optional<Discount>& discount(std::size_t supplier) const {
        return suppliers_[supplier].discount;
    }

    /// The accepted suppliers that bid on the order, ascending.
    std::span<const std::size_t> bidders(std::size_t order) const { return orders_[order].bidders; }
    /// Largest first. Empty for an order that is not announced or has no bidder.
    std::span<const Quantity> shares(std::size_t order) const { return orders_[order].shares; }
    /// Who must get the order's shares, from the largest: locked suppliers, then a kept incumbent.
    std::span<const Tie> holders(std::size_t order) const { return orders_[order].holders; }
    /// The ban or the exclusion that keeps the order from the supplier.
    std::optional<std::size_t> barrier(std::size_t order, std::size_t supplier) const;

    /// The sets of suppliers that a range bounds, each on its own.
    std::vector<std::vector<std::size_t>> recipients(const AwardRange& range) const;

    /// Empty if the supplier has no accepted bid for that quantity.
    std::optional<AwardLine> quote(const Placement& placement, bool discounted) const;
    /// What the line sells for. Zero unless seeksIncome().
    Money sales(const AwardLine& line) const;

private:
    struct SupplierEntry {
        const Offer* offer = nullptr;
        std::optional<Discount> discount;
        Percent preference;
        std::optional<std::size_t> exclusion;
    };

    struct OrderEntry {
        bool announced = false;
        std::vector<std::size_t> bidders;
        std::optional<std::size_t> incumbent;
        const Split* split = nullptr;
        std::vector<Quantity> shares;
        std::vector<Tie> holders;
        std::vector<Tie> bans;
    };

    void readOrders();
    void readOffer(const Offer& offer);
    void checkNames(const Limit& limit);
    void readLimit(std::size_t index);
    void readSplit(const Split& split);
    void hold(std::size_t order, Tie tie);
    void divideOrders();
    bool canBeShared(std::size_t order, std::span<const Quantity> shares) const;
    void keepIncumbents(std::size_t limit);

    const Tender& tender_;
    NameIndex orderNames_;
    NameIndex supplierNames_;
    std::vector<SupplierEntry> suppliers_;
    std::vector<OrderEntry> orders_;
    const Split* usualSplit_ = nullptr;
    std::optional<std::size_t> keepLimit_;
    Money switchingCost_;
    bool seeksIncome_ = false;
    std::vector<std::string> warnings_;
};

} // namespace bidwright::sourcing
