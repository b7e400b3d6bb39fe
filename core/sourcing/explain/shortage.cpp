#include "core/sourcing/explain/shortage.h"

#include "core/domain/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace bidwright::sourcing {
namespace {

using optimize::Load;
using optimize::Option;
using SupplierFlags = std::vector<bool>;

constexpr std::size_t kOversizedShown = 3;

Load leastLoad(const std::vector<Option>& options) {
    return options.empty() ? 0 : std::ranges::min(options, {}, &Option::load).load;
}

/// Pours each parcel's least load over its bidders as a maximum flow. If even that overflows, the
/// suppliers that it reaches are too small for the parcels that only they bid on (Hall's
/// condition).
class Pouring {
public:
    explicit Pouring(const optimize::Problem& problem)
        : problem_(problem), held_(problem.suppliers.size()) {
        for (const optimize::SupplierTerms& supplier : problem.suppliers) {
            room_.push_back(supplier.capacity);
        }
    }

    /// The overloaded suppliers, or an empty list.
    SupplierFlags run(const std::stop_token& stop) {
        for (int parcel = 0; parcel < problem_.orderCount(); ++parcel) {
            for (Load left = leastLoad(problem_.options[parcel]); left > 0;) {
                if (stop.stop_requested()) {
                    return {};
                }
                const std::optional<int> end = findRoom(parcel);
                if (!end) {
                    return reached_;
                }
                left -= shift(*end, left);
            }
        }
        return {};
    }

private:
    /// How a supplier was reached: some of `parcel` can move to it from the supplier `from`.
    struct Step {
        int parcel = 0;
        int from = optimize::kUnassigned;
    };

    std::optional<int> findRoom(int parcel) {
        reached_.assign(room_.size(), false);
        steps_.resize(room_.size());
        std::vector<Step> queue{{parcel}};
        for (std::size_t next = 0; next < queue.size(); ++next) {
            const Step step = queue[next];
            for (const Option& option : problem_.options[step.parcel]) {
                if (reached_[option.supplier]) {
                    continue;
                }
                reached_[option.supplier] = true;
                steps_[option.supplier] = step;
                if (room_[option.supplier] > 0) {
                    return option.supplier;
                }
                for (const auto& [other, amount] : held_[option.supplier]) {
                    queue.push_back({other, option.supplier});
                }
            }
        }
        return std::nullopt;
    }

    void take(Step step, Load amount) {
        const auto held = held_[step.from].find(step.parcel);
        held->second -= amount;
        if (held->second == 0) {
            held_[step.from].erase(held);
        }
    }

    Load shift(int end, Load wanted) {
        Load amount = std::min(wanted, room_[end]);
        for (Step step = steps_[end]; step.from != optimize::kUnassigned;
             step = steps_[step.from]) {
            amount = std::min(amount, held_[step.from][step.parcel]);
        }
        room_[end] -= amount;
        for (int to = end; to != optimize::kUnassigned; to = steps_[to].from) {
            const Step step = steps_[to];
            held_[to][step.parcel] += amount;
            if (step.from != optimize::kUnassigned) {
                take(step, amount);
            }
        }
        return amount;
    }

    const optimize::Problem& problem_;
    std::vector<Load> room_;
    std::vector<std::map<int, Load>> held_;
    SupplierFlags reached_;
    std::vector<Step> steps_;
};

class ShortageFinder {
public:
    ShortageFinder(const Project& project, const Formulation& formulation)
        : project_(project), formulation_(formulation), problem_(formulation.problem) {}

    std::vector<std::string> oversizedParcels() const {
        std::vector<std::string> found;
        std::size_t count = 0;
        const auto fits = [&](const Option& option) {
            return option.load <= problem_.suppliers[option.supplier].capacity;
        };
        const auto excess = [&](const Option& option) {
            return quantity(option.load) - stated(option.supplier);
        };
        for (int parcel = 0; parcel < problem_.orderCount(); ++parcel) {
            const std::vector<Option>& options = problem_.options[parcel];
            if (!options.empty() && std::ranges::none_of(options, fits) &&
                ++count <= kOversizedShown) {
                const Option closest = std::ranges::min(options, {}, excess);
                found.push_back(fmt::format(
                    "{} is too large for any bidder: it needs {} units, and {}, which comes "
                    "closest, offers {}",
                    parcelName(parcel), units(closest.load), supplierName(closest.supplier),
                    formatNumber(stated(closest.supplier))));
            }
        }
        if (count > kOversizedShown) {
            found.push_back("the same goes for " + countOf(count - kOversizedShown, "more item"));
        }
        return found;
    }

    /// Divided orders that are more than their bidders have in stock or have the capacity for.
    std::vector<std::string> shortDivisions() const {
        std::vector<std::string> found;
        for (const optimize::Division& division : problem_.divisions) {
            std::map<int, Load> most;
            for (const optimize::Piece& piece : division.pieces) {
                const Load room = problem_.suppliers[piece.supplier()].capacity - piece.base.load;
                const Load packs = piece.perPack.load > 0 ? room / piece.perPack.load : piece.to;
                if (room >= 0) {
                    most[piece.supplier()] =
                        std::max(most[piece.supplier()],
                                 std::min(piece.to, std::min(packs, piece.to) * piece.step));
                }
            }
            Load together = 0;
            for (const auto& [supplier, units] : most) {
                together += units;
            }
            const auto inWords = [&](Load units) {
                return formatNumber(formulation_.parcels[division.order].step *
                                    Decimal::whole(units));
            };
            if (together < division.units && found.size() < kOversizedShown) {
                found.push_back(fmt::format(
                    "{} needs {} units, and its bidders can supply only {} together",
                    parcelName(division.order), inWords(division.units), inWords(together)));
            }
        }
        return found;
    }

    /// The sentence for the parcels that only these suppliers bid on, if they are too much for
    /// them.
    std::optional<std::string> overload(const SupplierFlags& among) const {
        Load needed = 0;
        bool exact = true;
        std::vector<std::string> orders;
        SupplierFlags bidding(among.size());
        for (int parcel = 0; parcel < problem_.orderCount(); ++parcel) {
            const std::vector<Option>& options = problem_.options[parcel];
            if (options.empty() || !std::ranges::all_of(options, [&](const Option& option) {
                    return among[option.supplier];
                })) {
                continue;
            }
            const Load least = leastLoad(options);
            needed += least;
            orders.push_back(parcelName(parcel));
            for (const Option& option : options) {
                bidding[option.supplier] = true;
                exact = exact && option.load == least;
            }
        }
        Quantity offered;
        std::vector<std::string> bidders;
        for (int supplier = 0; supplier < problem_.supplierCount(); ++supplier) {
            if (!bidding[supplier]) {
                continue;
            }
            if (problem_.suppliers[supplier].capacity >= needed) {
                return std::nullopt;
            }
            offered += stated(supplier);
            bidders.push_back(supplierName(supplier));
        }
        if (offered >= quantity(needed)) {
            return std::nullopt;
        }
        const std::string need = (exact ? "" : "at least ") + units(needed);
        if (std::ssize(orders) == problem_.orderCount() &&
            std::ssize(bidders) == problem_.supplierCount()) {
            return fmt::format("the items need {} units and the accepted suppliers offer {}", need,
                               formatNumber(offered));
        }
        return fmt::format("{} {} {} units and can go only to {}, which {} {}",
                           listInWords(orders, "and", 5), orders.size() == 1 ? "needs" : "need",
                           need, listInWords(bidders, "and", 5),
                           bidders.size() == 1 ? "offers" : "offer", formatNumber(offered));
    }

private:
    Quantity quantity(Load load) const {
        return Quantity::fromMicros(load * formulation_.loadStep.micros());
    }
    std::string units(Load load) const { return formatNumber(quantity(load)); }
    /// The capacity as the user gave it, unless a limit lowers it. The problem's is rounded down.
    Quantity stated(int supplier) const {
        const Quantity usable = quantity(problem_.suppliers[supplier].capacity);
        const std::optional<Quantity>& own =
            project_.suppliers[formulation_.suppliers[supplier]].capacity;
        return own && *own - usable < formulation_.loadStep ? *own : usable;
    }
    const std::string& supplierName(int supplier) const {
        return project_.suppliers[formulation_.suppliers[supplier]].name;
    }
    const std::string& parcelName(int index) const { return formulation_.parcels[index].name; }

    const Project& project_;
    const Formulation& formulation_;
    const optimize::Problem& problem_;
};

} // namespace

std::vector<std::string> shortagesOf(const Project& project, const Formulation& formulation,
                                     const std::stop_token& stop) {
    // Only what nothing else could cover is certain to need room.
    Formulation certain = formulation;
    for (const optimize::Bundle& bundle : formulation.problem.bundles) {
        for (const int parcel : bundle.orders) {
            certain.problem.options[parcel].clear();
            std::erase_if(certain.problem.divisions,
                          [&](const auto& one) { return one.order == parcel; });
        }
    }
    const ShortageFinder finder(project, certain);
    std::vector<std::string> shortages = finder.oversizedParcels();
    std::ranges::move(finder.shortDivisions(), std::back_inserter(shortages));
    std::optional<std::string> overload =
        finder.overload(SupplierFlags(certain.suppliers.size(), true));
    if (!overload && shortages.empty()) {
        if (const SupplierFlags few = Pouring(certain.problem).run(stop); !few.empty()) {
            overload = finder.overload(few);
        }
    }
    if (overload) {
        shortages.insert(shortages.begin(), std::move(*overload));
    }
    return shortages;
}

} // namespace bidwright::sourcing
