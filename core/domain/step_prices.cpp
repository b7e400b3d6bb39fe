#include "core/domain/step_prices.h"

#include "core/domain/input_error.h"
#include "core/domain/text.h"

#include <fmt/core.h>

#include <algorithm>

namespace bidwright {
namespace {

/// Whether a price for the one is a price for the other.
bool isSameBasis(const Bid& bid, const AskedPrice& asked) {
    const BidTerms& now = *bid.terms;
    const BidTerms& then = *asked.terms;
    return now.offer == then.offer && bid.minQuantity == asked.minQuantity &&
           bid.currency == asked.currency && now.unit == then.unit &&
           now.pricePer == then.pricePer && now.taxIncluded == then.taxIncluded;
}

/// An index into the supplier's bundles or bids.
std::optional<std::size_t> indexOfAsked(const Supplier& supplier, const NameIndex& orders,
                                        const AskedPrice& asked) {
    if (asked.isBundle) {
        return NameIndex(supplier.bundles).find(asked.name);
    }
    if (const std::optional<std::size_t> order = orders.find(asked.name)) {
        for (const Bid& bid : bidsOn(supplier.bids.items(), *order)) {
            if (isSameBasis(bid, asked)) {
                return static_cast<std::size_t>(&bid - supplier.bids.items().data());
            }
        }
    }
    return std::nullopt;
}

} // namespace

Supplier supplierAfter(const Project& project, std::size_t supplier, std::size_t steps) {
    Supplier then = project.suppliers[supplier];
    const NameIndex orders(project.orders);
    const auto move = [&](const BiddingStep& step, Answers way) {
        if (const Requote* requote = requoteOf(step, then.name)) {
            movePrices(then, orders, *requote, way);
        }
    };
    for (std::size_t step = project.steps.size(); step > steps; --step) {
        move(project.steps[step - 1], Answers::TakeBack);
    }
    for (std::size_t step = 0; step < std::min(steps, project.steps.size()); ++step) {
        if (project.steps[step].simulated) {
            move(project.steps[step], Answers::Apply);
        }
    }
    return then;
}

const Requote* requoteOf(const BiddingStep& step, std::string_view supplier) {
    const auto found = std::ranges::find_if(
        step.requotes, [&](const Requote& one) { return sameName(one.supplier, supplier); });
    return found == step.requotes.end() ? nullptr : &*found;
}

std::optional<Money> currentPrice(const Supplier& supplier, const NameIndex& orders,
                                  const AskedPrice& asked) {
    const std::optional<std::size_t> index = indexOfAsked(supplier, orders, asked);
    if (!index) {
        return std::nullopt;
    }
    return asked.isBundle ? supplier.bundles[*index].price : supplier.bids[*index].unitPrice;
}

void movePrices(Supplier& supplier, const NameIndex& orders, const Requote& requote, Answers way) {
    if (std::ranges::none_of(requote.prices,
                             [](const AskedPrice& asked) { return asked.newPrice.has_value(); })) {
        return;
    }
    std::vector<Bid> bids = supplier.bids.items();
    std::vector<Bundle> bundles = supplier.bundles.items();
    for (const AskedPrice& asked : requote.prices) {
        if (!asked.newPrice) {
            continue;
        }
        if (const std::optional<std::size_t> index = indexOfAsked(supplier, orders, asked)) {
            Money& price = asked.isBundle ? bundles[*index].price : bids[*index].unitPrice;
            if (price == (way == Answers::Apply ? asked.price : *asked.newPrice)) {
                price = way == Answers::Apply ? *asked.newPrice : asked.price;
            }
        }
    }
    supplier.bids = std::move(bids);
    supplier.bundles = std::move(bundles);
}

void recordAnswer(Project& project, std::size_t supplier) {
    const Supplier& answering = project.suppliers[supplier];
    const NameIndex orders(project.orders);
    project.steps.back().after.reset();
    for (Requote& requote : project.steps.back().requotes) {
        if (!sameName(requote.supplier, answering.name)) {
            continue;
        }
        requote.answered = true;
        requote.prices.edit([&](std::vector<AskedPrice>& prices) {
            for (AskedPrice& asked : prices) {
                const std::optional<Money> price = currentPrice(answering, orders, asked);
                asked.newPrice = price == asked.price ? std::nullopt : price;
            }
        });
    }
}

bool hasSimulatedPrices(const Project& project) {
    return std::ranges::any_of(project.steps, &BiddingStep::simulated);
}

Project withSimulatedPrices(Project project) {
    if (hasSimulatedPrices(project)) {
        for (std::size_t supplier = 0; supplier < project.suppliers.size(); ++supplier) {
            project.suppliers[supplier] = supplierAfter(project, supplier, project.steps.size());
        }
    }
    return project;
}

void discardSimulation(Project& project) {
    std::erase_if(project.steps, [](const BiddingStep& step) { return step.simulated; });
}

void requireRealPrices(const Project& project, std::string_view used) {
    if (hasSimulatedPrices(project)) {
        throw InputError(fmt::format("these prices are simulated, so they cannot be {}: discard "
                                     "the simulation to get the real ones back",
                                     used));
    }
}

} // namespace bidwright
