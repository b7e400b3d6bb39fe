#include "core/agents/program_checks.h"

#include "core/agents/syntax.h"
#include "core/domain/input_error.h"
#include "core/domain/pricing/own_currency.h"
#include "core/domain/text.h"
#include "core/domain/validation.h"

#include <fmt/core.h>

#include <algorithm>

namespace bidwright::agents {
namespace {

/// A ninth of what a Decimal holds, which leaves room for the other suppliers in any sum.
constexpr Decimal kLargestTotal = Decimal::fromMicros(1'000'000'000'000 * Decimal::kScale);

void requireWithinReach(Decimal amount, std::string_view what) {
    if (amount.isNegative() || amount > kLargestTotal) {
        throw InputError(fmt::format("{} must be from 0 to {}", what, formatNumber(kLargestTotal)));
    }
}

template <typename Kind>
bool says(const Message& message, Performative performative) {
    return message.performative == performative && std::holds_alternative<Kind>(message.content);
}

/// The announced orders and this one bidder.
Project projectOf(Supplier bidder, const Call& call, const Catalogue& catalogue) {
    std::vector<Order> orders;
    std::vector<std::size_t> places(call.book.orders().size());
    for (const std::size_t index : call.book.announced()) {
        places[index] = orders.size();
        orders.push_back(call.book.orders()[index]);
    }
    bidder.bids.edit([&](std::vector<Bid>& bids) {
        for (Bid& bid : bids) {
            bid.order = places[bid.order];
        }
    });
    return {.orders = std::move(orders), .suppliers = {std::move(bidder)}, .catalogue = catalogue};
}

/// The most money and the most capacity that an award could come to.
std::pair<Money, Quantity> utmostOf(const Supplier& bidder, const Call& call) {
    const Pricer pricer = call.basis.pricer();
    Money total = bidder.fixedCost + bidder.terms.shippingFee;
    Quantity load;
    for (const std::size_t index : call.book.announced()) {
        const Order& order = call.book.orders()[index];
        Money dearest;
        Quantity heaviest;
        for (const Bid& bid : bidsOn(bidder.bids.items(), index)) {
            const Quote quote{order, bidder, {&bid, 1}};
            dearest = std::max(dearest, order.need() * pricer.netUnitPrice(quote, bid));
            const Quantity most = pricer.mostCovered(quote, order.need());
            if (const auto sale = most.isZero() ? std::nullopt : pricer.purchase(quote, most)) {
                dearest = std::max(dearest, sale->parts.withTax() + sale->parts.discount());
                heaviest = std::max({heaviest, sale->capacityUse, sale->quantity});
            }
        }
        total += dearest;
        load += heaviest;
    }
    for (const Bundle& bundle : bidder.bundles) {
        total += bundle.price;
    }
    return {total, load};
}

} // namespace

void requireAddressed(const Message& reply, const Message& question) {
    const auto require = [](std::string_view parameter, const std::string& given,
                            const std::string& due) {
        if (!given.empty() && !sameName(given, due)) {
            throw InputError(fmt::format("the {} must be {}, not {}", parameter, inQuotes(due),
                                         inQuotes(legible(given, 60))));
        }
    };
    require("sender", reply.sender, question.receiver);
    require("receiver", reply.receiver, question.sender);
    require("conversation", reply.conversationId, question.conversationId);
}

void requireInTurn(const Message& reply, const Message& question) {
    using enum Performative;
    bool fits = false;
    std::string_view due;
    if (std::holds_alternative<Call>(question.content)) {
        const bool direct = question.performative == Request;
        fits = says<Proposal>(reply, direct ? Agree : Propose) || says<Explanation>(reply, Refuse);
        due = direct ? "agree with (offer …), or refuse" : "propose with (offer …), or refuse";
    } else if (std::holds_alternative<CapacityQuestion>(question.content)) {
        fits = says<CapacityAnswer>(reply, Inform) || says<Explanation>(reply, Refuse) ||
               says<Explanation>(reply, Failure);
        due = "inform with (result :capacity …), or refuse";
    } else {
        fits = says<Done>(reply, Inform) || says<Explanation>(reply, Failure) ||
               (question.performative == AcceptProposal &&
                (says<DeliveryReport>(reply, Inform) || says<DeliveryReport>(reply, Failure)));
        due = "inform with (done), or failure";
    }
    if (!fits && !says<Explanation>(reply, NotUnderstood)) {
        throw InputError(fmt::format("this {} does not answer {}, which takes {}",
                                     toText(reply.performative), toText(question.performative),
                                     due));
    }
}

void requireSound(const Proposal& proposal, const Call& call, const std::string& bidder,
                  const Catalogue& catalogue) {
    const Supplier supplier = proposal.bidder(bidder);
    validate(projectOf(supplier, call, catalogue));
    const auto [total, load] = utmostOf(supplier, call);
    requireWithinReach(total, "the total of a proposal");
    requireWithinReach(load, "the total quantity of a proposal");
    requireWithinReach(supplier.terms.minOrderValue, "the minimum order value");
}

void addDeliveries(std::vector<Delivery>& reported, const Message& reply,
                   const SharedList<Contract>& contracts) {
    std::map<std::string, const Contract*> open;
    for (const Contract& contract : contracts) {
        open[nameKey(contract.order)] = &contract;
    }
    for (const Delivery& delivery : reported) {
        open.erase(nameKey(delivery.order));
    }
    const auto add = [&](const Contract& contract, Delivery delivery) {
        delivery.order = contract.order;
        delivery.supplier = contract.supplier;
        // A program's word is no record of a real delivery.
        delivery.simulated = true;
        reported.push_back(std::move(delivery));
    };

    const auto* report = std::get_if<DeliveryReport>(&reply.content);
    if (report == nullptr) {
        for (const auto& [key, contract] : open) {
            add(*contract, {.failed = reply.performative == Performative::Failure});
        }
        return;
    }
    for (const Delivery& delivery : report->deliveries) {
        const auto entry = open.extract(nameKey(delivery.order));
        if (entry.empty()) {
            throw InputError(fmt::format("there is no contract for {} still to be reported",
                                         inQuotes(legible(delivery.order, 60))));
        }
        const Contract& contract = *entry.mapped();
        const Money price = delivery.unitPrice.value_or(Money());
        requireWithinReach(contract.quantity * price, "the amount of a delivery");
        requireWithinReach(inOwnCurrency(contract, price), "the price of a delivery");
        requireWithinReach(delivery.leadTime.value_or(Days()), "the lead time of a delivery");
        add(contract, delivery);
    }
}

std::vector<std::string> abridged(std::vector<std::string> reasons) {
    constexpr std::size_t kMostReasons = 20;
    constexpr std::size_t kLongestReason = 500;
    reasons.resize(std::min(reasons.size(), kMostReasons));
    for (std::string& reason : reasons) {
        reason = legible(reason, kLongestReason);
    }
    return reasons;
}

} // namespace bidwright::agents
