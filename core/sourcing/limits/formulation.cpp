#include "core/sourcing/limits/formulation.h"

#include "core/domain/input_error.h"
#include "core/optimize/model/levels.h"
#include "core/sourcing/limits/coarsening.h"
#include "core/sourcing/limits/limit_rows.h"
#include "core/sourcing/limits/shares.h"
#include "core/sourcing/pricing/stretches.h"

#include <algorithm>
#include <set>
#include <stdexcept>

namespace bidwright::sourcing {
namespace {

/// Up to this many packs at a price that is not whole in millionths are each priced for themselves.
constexpr std::int64_t kPacksPricedSingly = 32;
/// An order's weight in a partial award. Its shares have their percentages of it.
constexpr int kOrderWeight = 100;

Pricer uncappedPricer(Project project) {
    project.maxSurplus.reset();
    return Pricer(project);
}

/// An option with its rebate at each of its supplier's levels, or with none.
struct Price {
    optimize::Option option;
    std::vector<optimize::Rebate> rebates;

    /// Leaves what each of `packs` adds to `base`. Loads round up and spend down, so that a
    /// capacity or a threshold that holds here holds in exact money too. False if anything was
    /// rounded.
    bool divideAbove(const Price& base, std::int64_t packs) {
        bool exact = true;
        const auto divide = [&](std::int64_t& amount, std::int64_t fixed, bool up = false) {
            const std::int64_t variable = std::max<std::int64_t>(amount - fixed, 0);
            exact = exact && variable % packs == 0;
            amount = variable / packs + (up && variable % packs != 0 ? 1 : 0);
        };
        divide(option.cost, base.option.cost);
        divide(option.spend, 0);
        divide(option.load, 0, true);
        divide(option.quantity, 0, true);
        for (optimize::Rebate& rebate : rebates) {
            divide(rebate.cost, 0);
            divide(rebate.spend, 0);
        }
        return exact;
    }
};

/// Builds the problem with every amount in millionths.
class Formulator {
public:
    explicit Formulator(const Terms& terms)
        : terms_(terms),
          uncapped_(uncappedPricer(terms.project())),
          indices_(terms.project().suppliers.size(), optimize::kUnassigned),
          parcelOf_(terms.project().orders.size()) {}

    Formulation run() && {
        for (const Offer& offer : terms_.tender().offers) {
            addSupplier(offer.supplier);
        }
        for (const std::size_t order : terms_.tender().orders) {
            addOrder(order);
        }
        for (const Offer& offer : terms_.tender().offers) {
            for (std::size_t bundle = 0; bundle < terms_.bundles(offer.supplier).size(); ++bundle) {
                addBundle(offer.supplier, bundle);
            }
        }
        if (std::ranges::count(problem().weights, kOrderWeight) == problem().orderCount()) {
            problem().weights.clear();
        }
        addLimitRows(terms_, result_);
        problem().sense =
            terms_.seeksIncome() ? optimize::Sense::Maximize : optimize::Sense::Minimize;
        return std::move(result_);
    }

private:
    optimize::Problem& problem() { return result_.problem; }

    void addSupplier(std::size_t index) {
        const Supplier& supplier = terms_.project().suppliers[index];
        indices_[index] = problem().supplierCount();
        result_.suppliers.push_back(index);
        optimize::SupplierTerms& added = problem().suppliers.emplace_back();
        added.capacity = supplier.capacity ? supplier.capacity->micros() : optimize::kUnlimited;
        added.levels.clear();
        for (const TermsLevel& level : terms_.levels(index)) {
            added.levels.push_back(
                {level.fromSpend.micros(), (supplier.fixedCost + level.shipping).micros()});
        }
    }

    void addOrder(std::size_t order) {
        const std::size_t shares = terms_.shares(order).size();
        const std::string& name = terms_.project().orders[order].name;
        if (const WholeLot* lot = terms_.lotOf(order)) {
            if (shares > 0 && order == lot->orders.front()) {
                addParcel({"the lot " + lot->name, lot->orders});
            }
            return;
        }
        std::vector<int> siblings;
        for (std::size_t share = 0; share < shares; ++share) {
            siblings.push_back(problem().orderCount());
            addParcel({shares == 1 ? name : "a share of " + name, {order}, share});
        }
        if (siblings.size() > 1) {
            problem().apart.push_back(std::move(siblings));
        }
    }

    void addParcel(Parcel parcel) {
        const std::size_t first = parcel.orders.front();
        const Decimal weight =
            proRata(Decimal::whole(kOrderWeight * std::ssize(parcel.orders)),
                    terms_.shares(first)[parcel.share], terms_.project().orders[first].need());
        problem().weights.push_back(std::max(1, static_cast<int>(weight.rounded(0).toDouble())));
        for (const std::size_t order : parcel.orders) {
            parcelOf_[order] = problem().orderCount();
        }
        std::vector<optimize::Option>& options = problem().options.emplace_back();
        if (const std::optional<Division>& division = terms_.division(first)) {
            parcel.step = division->step;
            addDivision(first, *division);
        } else {
            options.reserve(terms_.bidders(first).size());
            for (const std::size_t supplier : terms_.bidders(first)) {
                if (quoteAll(parcel.orders, {.share = parcel.share, .supplier = supplier})) {
                    options.push_back(stored(priceOf(lines_)));
                }
            }
        }
        result_.parcels.push_back(std::move(parcel));
    }

    void addBundle(std::size_t supplier, std::size_t index) {
        const std::vector<std::size_t>& orders = terms_.bundles(supplier)[index].orders;
        if (!quoteAll(orders, {.supplier = supplier, .bundle = index})) {
            return;
        }
        std::set<int> parcels;
        for (const std::size_t order : orders) {
            parcels.insert(parcelOf_[order]);
        }
        problem().bundles.push_back({stored(priceOf(lines_)), {parcels.begin(), parcels.end()}});
        result_.bundles.push_back(index);
    }

    /// Fills `lines_` with the placement on each of the orders, if it is open on them all.
    bool quoteAll(std::span<const std::size_t> orders, Placement placement) {
        lines_.clear();
        for (const std::size_t order : orders) {
            placement.order = order;
            std::optional<AwardLine> line =
                terms_.allows(placement) ? terms_.quote(placement) : std::nullopt;
            if (!line) {
                return false;
            }
            lines_.push_back(std::move(*line));
        }
        return true;
    }

    void addDivision(std::size_t order, const Division& rule) {
        const Order& divided = terms_.project().orders[order];
        optimize::Division division{.order = parcelOf_[order],
                                    .units = divided.need().micros() / rule.step.micros(),
                                    .smallestPart = rule.smallest.micros() / rule.step.micros()};
        division.mostParts = rule.mostParts.value_or(division.mostParts);
        division.cost =
            terms_.seeksIncome() ? -(divided.need() * *divided.sellingPrice).micros() : 0;
        std::int64_t mostPacks = 0;
        for (const std::size_t supplier : terms_.bidders(order)) {
            const Placement placement{.order = order, .supplier = supplier};
            if (!terms_.allows(placement)) {
                continue;
            }
            const Quote quote = terms_.accepted(order, supplier);
            for (const Stretch& stretch :
                 stretchesOf(terms_.pricer(), uncapped_, quote, rule.step)) {
                if (!addPieces(division, stretch, placement)) {
                    mostPacks = std::max(mostPacks, division.units / *stretch.pack +
                                                        std::ssize(terms_.bidders(order)));
                }
            }
        }
        // The cost of a pack and its rebate are each out by less than a millionth.
        result_.rounding += Decimal::fromMicros(2 * mostPacks);
        problem().divisions.push_back(std::move(division));
    }

    /// False if the price of a pack had to be rounded.
    bool addPieces(optimize::Division& division, const Stretch& stretch,
                   const Placement& placement) {
        const Quantity step = terms_.division(placement.order)->step;
        const auto priceAt = [&](std::int64_t units, bool feeAlone = false) {
            Purchase purchase = *terms_.pricer().purchaseAt(
                terms_.accepted(placement.order, placement.supplier), *stretch.bid,
                Decimal::fromMicros(units * step.micros()));
            if (feeAlone) {
                purchase.listed = purchase.own.freight = {};
                purchase.quantity = purchase.capacityUse = {};
                purchase.settle();
            }
            purchase.needed = {}; // The division has the income.
            AwardLine line = terms_.lineFor(placement, std::move(purchase));
            return priceOf({&line, 1});
        };
        const optimize::Option nothing{.supplier = indices_[placement.supplier]};
        if (!stretch.pack) {
            division.pieces.push_back(
                {stretch.from, stretch.to, 1, stored(priceAt(stretch.to)), nothing});
            return true;
        }
        optimize::Piece piece{stretch.from, stretch.to, *stretch.pack};
        const Price base = priceAt(stretch.to, true);
        const std::int64_t packs = piece.packsFor(stretch.to);
        Price perPack = priceAt(stretch.to);
        const bool exact = perPack.divideAbove(base, packs);
        if (exact || packs - piece.packsFor(stretch.from) >= kPacksPricedSingly) {
            piece.base = stored(base);
            piece.perPack = stored(perPack);
            division.pieces.push_back(piece);
            return exact;
        }
        for (std::int64_t from = stretch.from; from <= stretch.to;
             from = division.pieces.back().to + 1) {
            const std::int64_t to = std::min(piece.packsFor(from) * piece.step, stretch.to);
            division.pieces.push_back({from, to, 1, stored(priceAt(to)), nothing});
        }
        return true;
    }

    optimize::Option stored(const Price& price) {
        optimize::Option option = price.option;
        option.rebates =
            price.rebates.empty() ? optimize::kNoRebates : problem().addRebates(price.rebates);
        return option;
    }

    /// The lines of one supplier, taken together.
    Price priceOf(std::span<AwardLine> lines) const {
        const std::size_t supplier = lines.front().supplier;
        const std::span<const TermsLevel> levels = terms_.levels(supplier);
        std::vector<optimize::Rebate> rebates(levels.back().discount.isZero() ? 0 : levels.size());
        Money cost;
        Money spend;
        Quantity load;
        Quantity quantity;
        int lots = 0;
        for (AwardLine& line : lines) {
            const Money undiscounted = line.comparedCost;
            const WholeLot* lot = terms_.lotOf(line.order);
            cost += undiscounted - terms_.sales(line);
            spend += line.parts.spend();
            load += line.capacityUse;
            quantity += line.quantity;
            lots += lot != nullptr && lot->orders.front() == line.order ? 1 : 0;
            for (std::size_t level = 0; level < levels.size(); ++level) {
                if (levels[level].discount.isPositive()) {
                    terms_.applyDiscount(line, levels[level].discount);
                    rebates[level].cost += (undiscounted - line.comparedCost).micros();
                    rebates[level].spend += line.parts.supplierDiscount.micros();
                }
            }
        }
        return {{indices_[supplier], cost.micros(), load.micros(), spend.micros(),
                 quantity.micros(), lots},
                std::move(rebates)};
    }

    const Terms& terms_;
    Pricer uncapped_;
    Formulation result_;
    std::vector<int> indices_;  ///< The problem's index of each of the project's suppliers,
    std::vector<int> parcelOf_; ///< and of each of its orders.
    std::vector<AwardLine> lines_;
};

} // namespace

std::vector<Placement> Formulation::placements(const optimize::Solution& solution) const {
    std::vector<Placement> placed;
    for (std::size_t index = 0; index < parcels.size(); ++index) {
        if (const int supplier = solution.assignment[index]; supplier >= 0) {
            for (const std::size_t order : parcels[index].orders) {
                placed.push_back({order, parcels[index].share, suppliers[supplier]});
            }
        }
    }
    for (const int index : solution.bundles) {
        const optimize::Bundle& bundle = problem.bundles[index];
        for (const int parcel : bundle.orders) {
            for (const std::size_t order : parcels[parcel].orders) {
                placed.push_back({order, 0, suppliers[bundle.price.supplier], {}, bundles[index]});
            }
        }
    }
    std::vector<optimize::Part> parts = solution.parts;
    std::ranges::stable_sort(
        parts, {}, [](const optimize::Part& part) { return std::pair(part.order, -part.units); });
    for (const optimize::Part& part : parts) {
        const Parcel& parcel = parcels[part.order];
        const bool isFirst = placed.empty() || placed.back().order != parcel.orders.front();
        placed.push_back({parcel.orders.front(), isFirst ? 0 : placed.back().share + 1,
                          suppliers[part.supplier],
                          Decimal::fromMicros(part.units * parcel.step.micros())});
    }
    return placed;
}

Formulation formulate(const Tender& tender) {
    return formulate(Terms(tender));
}

Formulation formulate(const Terms& terms) {
    return simplified(formulateInMillionths(terms));
}

Formulation formulateInMillionths(const Terms& terms) {
    return Formulator(terms).run();
}

Formulation simplified(Formulation formulation) {
    try {
        optimize::validate(formulation.problem);
    } catch (const std::invalid_argument& error) {
        throw InputError(error.what());
    }
    optimize::settleLevels(formulation.problem);
    const Steps steps = coarsen(formulation.problem);
    formulation.moneyStep = Money::fromMicros(steps.money);
    formulation.loadStep = Quantity::fromMicros(steps.load);
    formulation.problem.unit = formulation.moneyStep.toDouble();
    return formulation;
}

} // namespace bidwright::sourcing
