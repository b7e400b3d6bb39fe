#include "core/domain/verdicts.h"

#include <fmt/core.h>

#include <algorithm>

namespace bidwright {
namespace {

constexpr std::size_t kReasonsShown = 5;

/// A1 or A5: the rule set's conditions on one field of a bid, and the order's own ceiling.
class BidRequirement {
public:
    BidRequirement(const RuleSet& rules, std::string_view field) : field_(fieldByKey(field)) {
        std::ranges::copy_if(rules.rules, std::back_inserter(rules_),
                             [&](const Rule& rule) { return rule.field.key == field; });
    }

    bool appliesTo(const Order& order) const { return !rules_.empty() || ceiling(order); }

    std::optional<std::string> whyNot(const Order& order, std::optional<Decimal> amount) const {
        const FieldValue value = amount ? FieldValue(*amount) : FieldValue();
        for (const Rule& rule : rules_) {
            if (!holds(rule, value)) {
                return whyBroken(rule, value);
            }
        }
        const std::optional<Decimal> most = ceiling(order);
        const bool isBroken = most && (!amount || *amount > *most);
        return isBroken ? whyBroken({field_, RuleTest::Max, *most}, value) : std::nullopt;
    }

    /// The most that any rule or the order allows.
    std::optional<Decimal> highest(const Order& order) const {
        std::optional<Decimal> most = ceiling(order);
        for (const Rule& rule : rules_) {
            if (rule.test != RuleTest::Min) {
                const Decimal limit = std::get<Decimal>(rule.value);
                most = std::min(most.value_or(limit), limit);
            }
        }
        return most;
    }

    void record(const std::string& subject, bool applies, const std::optional<std::string>& fault) {
        verdict_.hasRules = verdict_.hasRules || applies;
        if (!fault) {
            ++admitted_;
        } else if (++dropped_ <= kReasonsShown) {
            verdict_.reasons.push_back(subject + ": " + *fault);
        }
    }

    Verdict verdict() const {
        Verdict result = verdict_;
        result.hasRules = result.hasRules || !rules_.empty();
        result.passed = dropped_ == 0 || admitted_ > 0;
        if (dropped_ > kReasonsShown) {
            result.reasons.push_back(
                fmt::format("{} more left out for {}", dropped_ - kReasonsShown, field_.label));
        }
        return result;
    }

private:
    std::optional<Decimal> ceiling(const Order& order) const {
        using Ceiling = std::optional<Decimal>;
        return field_.key == fields::kUnitPrice ? Ceiling(order.maxPrice)
                                                : Ceiling(order.maxLeadTime);
    }

    const Field& field_;
    std::vector<Rule> rules_;
    Verdict verdict_;
    std::size_t admitted_ = 0;
    std::size_t dropped_ = 0;
};

/// Goes through one supplier's bids and bundles, and keeps those that meet A1 and A5.
class BidSieve {
public:
    BidSieve(const RuleSet& rules, const Pricer& pricer, const Supplier& supplier)
        : pricer_(pricer),
          supplier_(supplier),
          price_(rules, fields::kUnitPrice),
          leadTime_(rules, fields::kLeadTime) {}

    void sift(const Order& order, std::span<const Bid> bids) {
        const Quote quoted{order, supplier_, bids};
        const auto passes = [&](const Bid& bid) { return faultsOf(quoted, bid).none(); };
        const bool allPass = std::ranges::all_of(bids, passes);
        if (allPass && kept_.empty() && bids.data() == supplier_.bids.items().data() + shared_) {
            shared_ += bids.size();
        } else {
            const std::size_t first = kept_.size();
            for (const Bid& bid : bids) {
                keep(bid, allPass || passes(bid), first);
            }
            bids = std::span(kept_).subspan(first);
        }
        // A supplier that is short of stock still bids, for a share or a part.
        const bool covers = pricer_.covers(quoted, order.need());
        const Quantity need = covers ? order.need() : pricer_.mostCovered(quoted, order.need());
        if (!covers && (need.isZero() || !pricer_.covers(quoted, need))) {
            return;
        }
        const bool stands = allPass || pricer_.covers({order, supplier_, bids}, need);
        record(order.name, price_.appliesTo(order), leadTime_.appliesTo(order),
               stands ? Faults() : faultsOf(quoted, pricer_.purchase(quoted, need)->bid));
    }

    /// A bundle has one price, so it is held against the sum of its orders' ceilings.
    void sift(const Bundle& bundle, std::span<const Order* const> orders) {
        Faults faults;
        std::optional<Money> ceiling = Money();
        bool timed = false;
        for (const Order* order : orders) {
            const std::optional<Money> most = price_.highest(*order);
            ceiling =
                ceiling && most ? std::optional(*ceiling + order->need() * *most) : std::nullopt;
            timed = timed || leadTime_.appliesTo(*order);
            if (!faults.leadTime) {
                faults.leadTime = leadTime_.whyNot(*order, leadTimeOf(supplier_, {}));
            }
        }
        if (ceiling && bundle.price > *ceiling) {
            faults.price = fmt::format("price {} is over {}", formatMoney(bundle.price),
                                       formatMoney(*ceiling));
        }
        record(bundle.name, ceiling.has_value(), timed, faults);
        if (faults.none()) {
            bundles_.push_back(bundle);
        }
    }

    Eligibility result(const RuleSet& rules) && {
        const FieldValues& values = supplier_.values;
        Eligibility result;
        result.verdicts = {price_.verdict(), judgeCharacteristic(2, rules, values),
                           judgeCharacteristic(3, rules, values),
                           judgeCharacteristic(4, rules, values), leadTime_.verdict()};
        result.proposes = admitsAny_ && std::ranges::all_of(result.verdicts, &Verdict::passed);
        result.bids = supplier_.bids;
        if (shared_ < supplier_.bids.size()) {
            kept_.insert(kept_.begin(), supplier_.bids.begin(),
                         supplier_.bids.begin() + static_cast<std::ptrdiff_t>(shared_));
            result.bids = std::move(kept_);
        }
        result.bundles = std::move(bundles_);
        // The supplier's own failings come first, since they alone decide a refusal.
        for (const int index : {1, 2, 3, 0, 4}) {
            std::ranges::copy(result.verdicts[index].reasons, std::back_inserter(result.reasons));
        }
        if (!hasBids_) {
            result.reasons.emplace_back("no bid on any announced order at its quantity");
        }
        return result;
    }

private:
    struct Faults {
        std::optional<std::string> price;
        std::optional<std::string> leadTime;

        bool none() const { return !price && !leadTime; }
    };

    Faults faultsOf(const Quote& quote, const Bid& bid) const {
        Faults faults;
        if (price_.appliesTo(quote.order)) {
            faults.price = price_.whyNot(quote.order, pricer_.netUnitPrice(quote, bid));
        }
        if (leadTime_.appliesTo(quote.order)) {
            faults.leadTime = leadTime_.whyNot(quote.order, leadTimeOf(supplier_, bid));
        }
        return faults;
    }

    void keep(const Bid& bid, bool admitted, std::size_t firstOfOrder) {
        if (admitted) {
            kept_.push_back(bid);
        } else if (kept_.size() > firstOfOrder && kept_.back().terms->offer == bid.terms->offer) {
            kept_.emplace_back(bid).terms.edit([](BidTerms& terms) { terms.ruledOut = true; });
        }
    }

    void record(const std::string& subject, bool priced, bool timed, const Faults& faults) {
        price_.record(subject, priced, faults.price);
        leadTime_.record(subject, timed, faults.leadTime);
        hasBids_ = true;
        admitsAny_ = admitsAny_ || faults.none();
    }

    const Pricer& pricer_;
    const Supplier& supplier_;
    BidRequirement price_;
    BidRequirement leadTime_;
    std::size_t shared_ = 0; ///< So many of the supplier's bids are kept as they are, with no copy,
    std::vector<Bid> kept_;  ///< and then these.
    std::vector<Bundle> bundles_;
    bool hasBids_ = false;
    bool admitsAny_ = false;
};

void siftBundles(BidSieve& sieve, std::span<const Bundle> bundles, std::span<const Order> orders,
                 std::span<const std::size_t> announced) {
    NameIndex names;
    for (const std::size_t index : announced) {
        names.add(orders[index].name, index);
    }
    for (const Bundle& bundle : bundles) {
        std::vector<const Order*> members;
        for (const std::string& name : bundle.orders) {
            if (const std::optional<std::size_t> index = names.find(name)) {
                members.push_back(&orders[*index]);
            }
        }
        if (members.size() == bundle.orders.size()) {
            sieve.sift(bundle, members);
        }
    }
}

} // namespace

Eligibility judgeEligibility(const RuleSet& rules, const Pricer& pricer, const Supplier& supplier,
                             std::span<const Order> orders,
                             std::span<const std::size_t> announced) {
    BidSieve sieve(rules, pricer, supplier);
    auto next = supplier.bids.begin();
    for (const std::size_t index : announced) {
        const auto first = std::find_if(next, supplier.bids.end(),
                                        [&](const Bid& bid) { return bid.order >= index; });
        next = std::find_if(first, supplier.bids.end(),
                            [&](const Bid& bid) { return bid.order > index; });
        if (first != next) {
            sieve.sift(orders[index], {first, next});
        }
    }
    if (!supplier.bundles.empty()) {
        siftBundles(sieve, supplier.bundles.items(), orders, announced);
    }
    return std::move(sieve).result(rules);
}

} // namespace bidwright
