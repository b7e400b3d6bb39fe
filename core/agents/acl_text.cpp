#include "core/agents/expression.h"
#include "core/agents/message.h"
#include "core/domain/bid_terms.h"

#include <fmt/core.h>

#include <algorithm>

// Users' words are written as bare words where the grammar allows, and as strings otherwise.
namespace bidwright::agents {
namespace {

Expression agentIdentifier(const std::string& name) {
    return Expression("agent-identifier").slot("name", aclWord(name));
}

Expression ruleSet(const std::vector<Rule>& rules) {
    return setOf(rules, [](const Rule& rule) {
        return Expression(toText(rule.test)).value(rule.field.key, rule.value);
    });
}

Expression characteristicsOf(const FieldValues& values) {
    Expression declared("characteristics");
    for (const auto& [key, value] : values) {
        declared.value(key, value);
    }
    return declared;
}

Expression reasonSet(const std::vector<std::string>& reasons) {
    return setOf(reasons, aclString);
}

std::optional<Decimal> slotUnlessZero(Decimal number) {
    return number.isZero() ? std::nullopt : std::optional(number);
}

Expression& addWord(Expression& expression, std::string_view slot, const std::string& word) {
    return word.empty() ? expression : expression.slot(slot, aclWord(word));
}

Expression bidExpression(const Proposal& proposal, const Bid& bid) {
    Expression written("bid");
    written.slot("order", aclWord(proposal.book.orders[bid.order].name))
        .number("price", bid.unitPrice);
    addWord(written, "currency", bid.currency)
        .number("from-quantity", slotUnlessZero(bid.minQuantity))
        .number("lead-time", bid.leadTime ? std::optional<Decimal>(bid.leadTime)
                                          : numberOf(proposal.values, fields::kLeadTime))
        .number("capacity-use", bid.capacityUse);
    for (const BidTerm& term : bid.terms.isDefault() ? std::span<const BidTerm>() : bidTerms()) {
        written.value(term.key, valueOf(*bid.terms, term));
    }
    return written;
}

Expression express(const Done& /*done*/) {
    return Expression("done");
}

Expression express(const DirectoryChange& change) {
    const Description& entry = change.description;
    Expression description("df-agent-description");
    description.slot("name", agentIdentifier(entry.agent));
    if (change.action != DirectoryChange::Action::Deregister) {
        description.slot("service", aclWord(entry.service))
            .slot("products", setOf(entry.products, aclWord))
            .slot("properties", characteristicsOf(entry.properties))
            .number("free-capacity", entry.freeCapacity);
    }
    return Expression(toText(change.action)).add(description);
}

Expression express(const Search& search) {
    return Expression("search")
        .slot("service", aclWord(search.service))
        .slot("products", setOf(search.products, aclWord))
        .slot("properties", ruleSet(search.rules));
}

Expression express(const SearchResult& result) {
    return Expression("result").add(setOf(result.agents, agentIdentifier));
}

Expression express(const Call& call) {
    const auto writeOrder = [&](std::size_t index) {
        const Order& order = call.book.orders[index];
        Expression written("order");
        written.slot("name", aclWord(order.name)).number("quantity", order.need());
        addWord(written, "unit", order.unit);
        return addWord(written, "lot", order.lot)
            .number("max-surplus", call.pricer.maxSurplus(order))
            .number("max-price", order.maxPrice)
            .number("max-lead-time", order.maxLeadTime);
    };
    return Expression("supply")
        .slot("requirements", ruleSet(call.requirements.rules))
        .slot("orders", setOf(call.book.announced, writeOrder));
}

Expression express(const Proposal& proposal) {
    const SupplierTerms& terms = proposal.terms;
    Expression offer("offer");
    offer.number("capacity", proposal.capacity)
        .number("fixed-cost", slotUnlessZero(proposal.fixedCost))
        .number("shipping-fee", slotUnlessZero(terms.shippingFee))
        .number("free-shipping-from", terms.freeShippingFrom)
        .number("min-order-value", slotUnlessZero(terms.minOrderValue));
    if (!terms.discounts.empty()) {
        offer.slot("discounts", setOf(terms.discounts, [](const DiscountTier& tier) {
                       return Expression("tier")
                           .number("from-spend", tier.fromSpend)
                           .number("percent", tier.percent);
                   }));
    }
    if (!proposal.bundles.empty()) {
        offer.slot("bundles", setOf(proposal.bundles, [](const Bundle& bundle) {
                       return Expression("bundle")
                           .slot("name", aclWord(bundle.name))
                           .number("price", bundle.price)
                           .slot("orders", setOf(bundle.orders, aclWord));
                   }));
    }
    return offer.slot("declares", characteristicsOf(proposal.values))
        .slot("bids",
              setOf(proposal.bids, [&](const Bid& bid) { return bidExpression(proposal, bid); }));
}

Expression express(const Acceptance& acceptance) {
    const auto writeContract = [](const Contract& contract) {
        Expression written("contract");
        written.slot("order", aclWord(contract.order));
        addWord(written, "offer", contract.offer);
        return addWord(written, "bundle", contract.bundle)
            .number("quantity", contract.quantity)
            .number("price", contract.unitPrice)
            .number("lead-time", contract.leadTime);
    };
    Expression award("award");
    if (acceptance.score) {
        award.slot("score", std::to_string(*acceptance.score));
    }
    return award.slot("orders", setOf(acceptance.contracts, writeContract));
}

Expression express(const Explanation& explanation) {
    return Expression("because").add(reasonSet(explanation.reasons));
}

Expression express(const CapacityQuestion& /*question*/) {
    return Expression("tell-capacity");
}

Expression express(const CapacityAnswer& answer) {
    return Expression("result").slot("capacity",
                                     answer.capacity ? answer.capacity->toString() : "unlimited");
}

Expression express(const DeliveryReport& report) {
    return Expression("result").add(setOf(report.deliveries, [](const Delivery& delivery) {
        return Expression(delivery.failed ? "failed" : "done")
            .slot("order", aclWord(delivery.order))
            .number("price", delivery.unitPrice)
            .number("lead-time", delivery.leadTime);
    }));
}

Expression express(const Judgement& judgement) {
    return Expression(judgement.continues ? "accept" : "reject")
        .slot("because", reasonSet(judgement.reasons));
}

} // namespace

std::string contentText(const Message& message) {
    return std::visit([](const auto& content) { return express(content).written(); },
                      message.content);
}

std::string aclText(const Message& message) {
    std::string text = fmt::format("({}", toText(message.performative));
    const auto line = [&](std::string_view name, std::string_view written) {
        text += fmt::format("\n  :{} {}", name, written);
    };
    line("sender", agentIdentifier(message.sender).written());
    line("receiver", Expression("set").add(agentIdentifier(message.receiver)).written());
    line("protocol", aclWord(message.protocol));
    line("conversation-id", aclWord(message.conversationId));
    line("reply-with", aclWord(message.replyWith));
    if (!message.inReplyTo.empty()) {
        line("in-reply-to", aclWord(message.inReplyTo));
    }
    if (message.replyBy) {
        line("reply-by", toText(*message.replyBy));
    }
    line("language", "bidwright-sexp");
    line("ontology", "supplier-competition");
    line("X-received", toText(message.received));
    if (isSimulated(message)) {
        line("X-simulated", "true");
    }
    line("content", aclString(contentText(message)));
    return text + ')';
}

} // namespace bidwright::agents
