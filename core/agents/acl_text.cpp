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

Expression orderExpression(const Order& order) {
    return Expression("order")
        .slot("name", aclWord(order.name))
        .number("quantity", order.need())
        .word("unit", order.unit)
        .word("lot", order.lot)
        .number("max-surplus", order.maxSurplus)
        .number("max-price", order.maxPrice)
        .number("max-lead-time", order.maxLeadTime)
        .word("description", order.description)
        .word("code", order.code)
        .word("part-number", order.partNumber)
        .word("barcode", order.barcode);
}

Expression rateExpression(const std::pair<const std::string, Rate>& rate) {
    return Expression("rate")
        .slot("currency", aclWord(rate.first))
        .slot("value", rate.second.toString());
}

Expression unitExpression(const UnitDefinition& unit) {
    return Expression("unit")
        .slot("name", aclWord(unit.unit))
        .number("amount", unit.amount)
        .word("of", unit.of)
        .word("order", unit.order)
        .word("supplier", unit.supplier);
}

Expression criterionExpression(const Criterion& criterion) {
    return Expression("characteristic")
        .word("key", fieldKeyOf(criterion.name))
        .slot("name", aclWord(criterion.name))
        .slot("type", kFieldTypeWords.at(static_cast<std::size_t>(criterion.type)))
        .word("unit", criterion.unit)
        .set("choices", criterion.choices, aclWord);
}

std::optional<Decimal> slotOfCount(std::optional<int> count) {
    return count ? std::optional(Decimal::whole(*count)) : std::nullopt;
}

Expression feedbackExpression(const PriceFeedback& feedback) {
    return Expression("standing")
        .slot(feedback.isBundle ? "bundle" : "order", aclWord(feedback.name))
        .word("offer", feedback.offer)
        .number("from-quantity", slotUnlessZero(feedback.minQuantity))
        .number("price", feedback.price)
        .number("rank", slotOfCount(feedback.rank))
        .number("gap-percent", feedback.gap)
        .number("target", feedback.target);
}

Expression tierExpression(const DiscountTier& tier) {
    return Expression("tier").number("from-spend", tier.fromSpend).number("percent", tier.percent);
}

Expression bundleExpression(const Bundle& bundle) {
    return Expression("bundle")
        .slot("name", aclWord(bundle.name))
        .number("price", bundle.price)
        .slot("orders", setOf(bundle.orders, aclWord));
}

Expression contractExpression(const Contract& contract) {
    Expression written("contract");
    written.slot("order", aclWord(contract.order))
        .word("offer", contract.offer)
        .word("bundle", contract.bundle)
        .number("quantity", contract.quantity)
        .number("price", contract.unitPrice)
        .number("lead-time", contract.leadTime)
        .number("needed", contract.needed)
        .number("amount", contract.amount)
        .word("owed-in", contract.currency);
    return contract.rate == Rate() ? written : written.slot("rate", contract.rate.toString());
}

Expression bidExpression(const Proposal& proposal, const Bid& bid) {
    Expression written("bid");
    written.slot("order", aclWord(proposal.book.orders()[bid.order].name))
        .number("price", bid.unitPrice)
        .word("currency", bid.currency)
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
        return orderExpression(call.book.orders()[index]);
    };
    return Expression("supply")
        .number("step", call.step == kOpening ? std::nullopt : slotOfCount(call.step))
        .word("currency", call.basis.currency)
        .set("rates", call.basis.rates, rateExpression)
        .set("units", call.basis.units, unitExpression)
        .flag("tax-is-cost", call.basis.taxIsCost)
        .set("asks", call.asks, criterionExpression)
        .slot("requirements", ruleSet(call.requirements))
        .slot("orders", setOf(call.book.announced(), writeOrder))
        .set("feedback", call.feedback, feedbackExpression);
}

Expression express(const Proposal& proposal) {
    const SupplierTerms& terms = proposal.terms;
    return Expression("offer")
        .number("capacity", proposal.capacity)
        .number("fixed-cost", slotUnlessZero(proposal.fixedCost))
        .number("shipping-fee", slotUnlessZero(terms.shippingFee))
        .number("free-shipping-from", terms.freeShippingFrom)
        .number("min-order-value", slotUnlessZero(terms.minOrderValue))
        .set("discounts", terms.discounts, tierExpression)
        .set("bundles", proposal.bundles, bundleExpression)
        .slot("declares", characteristicsOf(proposal.values))
        .slot("bids",
              setOf(proposal.bids, [&](const Bid& bid) { return bidExpression(proposal, bid); }))
        .set("left-out", proposal.leftOut, aclString);
}

Expression express(const Acceptance& acceptance) {
    return Expression("award")
        .number("score", slotOfCount(acceptance.score))
        .slot("orders", setOf(acceptance.contracts, contractExpression))
        .number("capacity-use", slotUnlessZero(acceptance.capacityUse))
        .set("because", acceptance.reasons, aclString);
}

Expression express(const Explanation& explanation) {
    Expression because("because");
    because.add(reasonSet(explanation.reasons));
    if (explanation.summary != (explanation.reasons.empty() ? "" : explanation.reasons.front())) {
        because.slot("summary", aclString(explanation.summary));
    }
    return because;
}

Expression express(const CapacityQuestion& /*question*/) {
    return Expression("tell-capacity");
}

Expression express(const CapacityAnswer& answer) {
    return Expression("result").slot("capacity", answer.capacity ? answer.capacity->toString()
                                                                 : std::string(kUnlimited));
}

Expression express(const DeliveryReport& report) {
    // One simulated delivery labels the whole message.
    const bool labelled = std::ranges::any_of(report.deliveries, &Delivery::simulated);
    return Expression("result").add(setOf(report.deliveries, [&](const Delivery& delivery) {
        return Expression(delivery.failed ? "failed" : "done")
            .slot("order", aclWord(delivery.order))
            .number("price", delivery.unitPrice)
            .number("lead-time", delivery.leadTime)
            .flag("real", labelled && !delivery.simulated);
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
    const auto wordLine = [&](std::string_view name, const std::string& word) {
        if (!word.empty()) {
            line(name, aclWord(word));
        }
    };
    wordLine("protocol", message.protocol);
    wordLine("conversation-id", message.conversationId);
    wordLine("reply-with", message.replyWith);
    wordLine("in-reply-to", message.inReplyTo);
    if (message.replyBy) {
        line("reply-by", toText(*message.replyBy));
    }
    line("language", "bidwright-sexp");
    line("ontology", "supplier-competition");
    line("X-stage", std::to_string(static_cast<int>(message.stage)));
    line("X-received", toText(message.received));
    if (isSimulated(message)) {
        line("X-simulated", "true");
    }
    line("content", aclString(contentText(message)));
    return text + ')';
}

} // namespace bidwright::agents
