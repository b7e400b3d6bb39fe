#include "core/agents/content_reader.h"

#include "core/agents/expression.h"
#include "core/agents/slots.h"
#include "core/domain/bid_terms.h"
#include "core/domain/input_error.h"
#include "core/domain/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace bidwright::agents {
namespace {

/// Reads each (head …) with `read`, which must take all of its slots.
template <typename Read>
auto readRecords(std::span<const Term> terms, std::string_view head, Read read) {
    return readEach(terms, [&](const Term& term) {
        Slots slots(term, head);
        auto record = read(slots);
        slots.finish();
        return record;
    });
}

std::vector<std::string> textsIn(std::span<const Term> terms) {
    return readEach(terms, textOf);
}

/// As a table's cell would hold it.
std::string cellIn(const Term& value) {
    return value.isList() ? join(textsIn(membersOf(value)), "|") : value.text;
}

Rate rateIn(const Term& term) {
    const std::optional<Rate> rate = Rate::parse(textOf(term));
    if (!rate) {
        throw InputError(mention(term) + " is not an exchange rate");
    }
    return *rate;
}

Order orderIn(Slots& slots) {
    return {.name = textOf(slots.require("name")),
            .description = slots.text("description"),
            .unit = slots.text("unit"),
            .quantity = numberIn(slots.require("quantity")),
            .maxPrice = slots.number("max-price"),
            .maxLeadTime = slots.number("max-lead-time"),
            .maxSurplus = slots.number("max-surplus"),
            .lot = slots.text("lot"),
            .code = slots.text("code"),
            .partNumber = slots.text("part-number"),
            .barcode = slots.text("barcode")};
}

PriceBasis basisIn(Slots& call) {
    PriceBasis basis{.currency = call.text("currency"), .taxIsCost = call.flag("tax-is-cost")};
    const auto rates = readRecords(call.members("rates"), "rate", [](Slots& slots) {
        return std::pair{textOf(slots.require("currency")), rateIn(slots.require("value"))};
    });
    basis.rates = {rates.begin(), rates.end()};
    basis.units = readRecords(call.members("units"), "unit", [](Slots& slots) {
        return UnitDefinition{textOf(slots.require("name")), numberIn(slots.require("amount")),
                              slots.text("of"), slots.text("order"), slots.text("supplier")};
    });
    return basis;
}

Criterion criterionIn(Slots& slots) {
    const Term& type = slots.require("type");
    const auto* const word = std::ranges::find(kFieldTypeWords, textOf(type));
    if (word == kFieldTypeWords.end()) {
        throw InputError(mention(type) + " is not a type of characteristic");
    }
    slots.take("key");
    return {.name = textOf(slots.require("name")),
            .type = static_cast<FieldType>(word - kFieldTypeWords.begin()),
            .unit = slots.text("unit"),
            .choices = textsIn(slots.members("choices"))};
}

PriceFeedback feedbackIn(Slots& slots) {
    const Term* bundle = slots.take("bundle");
    return {.name = textOf(bundle != nullptr ? *bundle : slots.require("order")),
            .isBundle = bundle != nullptr,
            .offer = slots.text("offer"),
            .minQuantity = slots.number("from-quantity").value_or(Decimal()),
            .price = numberIn(slots.require("price")),
            .rank = slots.count("rank"),
            .gap = slots.number("gap-percent"),
            .target = slots.number("target")};
}

SupplierTerms termsIn(Slots& offer) {
    return {.shippingFee = offer.number("shipping-fee").value_or(Decimal()),
            .freeShippingFrom = offer.number("free-shipping-from"),
            .minOrderValue = offer.number("min-order-value").value_or(Decimal()),
            .discounts = readRecords(offer.members("discounts"), "tier", [](Slots& slots) {
                return DiscountTier{numberIn(slots.require("from-spend")),
                                    numberIn(slots.require("percent"))};
            })};
}

BidTerms bidTermsIn(Slots& slots) {
    BidTerms terms;
    for (const BidTerm& term : bidTerms()) {
        const Term* value = slots.take(term.key);
        const auto* words = std::get_if<std::string BidTerms::*>(&term.member);
        if (value != nullptr && words != nullptr) {
            terms.** words = textOf(*value);
        } else if (value != nullptr) {
            setTerm(terms, term, textOf(*value));
        }
    }
    return terms;
}

std::optional<Quantity> capacityIn(const Term* term) {
    if (term == nullptr || textOf(*term) == kUnlimited) {
        return std::nullopt;
    }
    return numberIn(*term);
}

Acceptance acceptanceIn(Slots& award, const std::string& supplier) {
    const auto contractIn = [&](Slots& slots) {
        const Term* rate = slots.take("rate");
        return Contract{.order = textOf(slots.require("order")),
                        .supplier = supplier,
                        .quantity = numberIn(slots.require("quantity")),
                        .unitPrice = numberIn(slots.require("price")),
                        .leadTime = slots.number("lead-time"),
                        .needed = slots.number("needed"),
                        .offer = slots.text("offer"),
                        .bundle = slots.text("bundle"),
                        .currency = slots.text("owed-in"),
                        .rate = rate != nullptr ? rateIn(*rate) : Rate(),
                        .amount = slots.number("amount")};
    };
    return {award.count("score"), readRecords(award.members("orders"), "contract", contractIn),
            award.number("capacity-use").value_or(Decimal()), textsIn(award.members("because"))};
}

Explanation explanationIn(Slots& slots) {
    const Term& because = slots.operand();
    Explanation explanation{.reasons = because.isList() ? textsIn(membersOf(because))
                                                        : std::vector{because.text}};
    if (const Term* summary = slots.take("summary")) {
        explanation.summary = textOf(*summary);
    } else if (!explanation.reasons.empty()) {
        explanation.summary = explanation.reasons.front();
    }
    return explanation;
}

DeliveryReport reportIn(std::span<const Term> terms, const Message& envelope) {
    std::vector<Delivery> deliveries = readEach(terms, [&](const Term& term) {
        const bool failed = headOf(term) == "failed";
        Slots slots(term, failed ? "failed" : "done");
        Delivery delivery{.order = textOf(slots.require("order")),
                          .supplier = envelope.sender,
                          .unitPrice = slots.number("price"),
                          .leadTime = slots.number("lead-time"),
                          .failed = failed,
                          .simulated = envelope.simulated && !slots.flag("real")};
        slots.finish();
        return delivery;
    });
    return {std::move(deliveries)};
}

Content resultIn(Slots& slots, const Message& envelope) {
    if (const Term* capacity = slots.take("capacity")) {
        return CapacityAnswer{capacityIn(capacity)};
    }
    const std::span<const Term> members = membersOf(slots.operand());
    if (members.empty() ? envelope.stage == Stage::Fulfilment
                        : headOf(members.front()) != "agent-identifier") {
        return reportIn(members, envelope);
    }
    return SearchResult{readEach(members, agentNameIn)};
}

} // namespace

std::string agentNameIn(const Term& identifier) {
    // Addresses and resolvers mean nothing here.
    Slots slots(identifier, "agent-identifier");
    std::string name = textOf(slots.require("name"));
    if (slots.take("name") != nullptr) {
        throw InputError("an agent has two names");
    }
    return name;
}

void ContentReader::expectBidsOn(OrderBook book) {
    book_ = std::move(book);
    orders_ = book_.names();
}

Content ContentReader::read(const Term& content, const Message& envelope) {
    Slots slots(content);
    Content result = readSlots(slots, envelope);
    slots.finish();
    return result;
}

Content ContentReader::readSlots(Slots& slots, const Message& envelope) {
    using Action = DirectoryChange::Action;
    const std::string& head = slots.head();
    for (const Action action : {Action::Register, Action::Modify, Action::Deregister}) {
        if (head == toText(action)) {
            return DirectoryChange{action, readDescription(slots.operand())};
        }
    }
    if (head == "search") {
        return Search{slots.text("service"), textsIn(slots.members("products")),
                      readRules(slots.members("properties"))};
    }
    if (head == "supply") {
        return readCall(slots);
    }
    if (head == "offer") {
        return readProposal(slots);
    }
    if (head == "award") {
        return acceptanceIn(slots, envelope.receiver);
    }
    if (head == "because") {
        return explanationIn(slots);
    }
    if (head == "result") {
        return resultIn(slots, envelope);
    }
    if (head == "accept" || head == "reject") {
        return Judgement{.supplier = envelope.receiver,
                         .continues = head == "accept",
                         .simulated = envelope.simulated,
                         .reasons = textsIn(slots.members("because"))};
    }
    if (head == "tell-capacity") {
        return CapacityQuestion{};
    }
    if (head != "done") {
        throw InputError(fmt::format("({} …) is not in the content language", head));
    }
    return Done{};
}

Call ContentReader::readCall(Slots& slots) {
    const SharedList<Order> orders = readRecords(slots.members("orders"), "order", orderIn);
    NameIndex names;
    for (const Order& order : orders) {
        if (trimmed(order.name).empty() || !names.add(order.name, 0)) {
            throw InputError("each order of a call needs a name of its own");
        }
    }
    std::vector<std::size_t> all(orders.size());
    std::iota(all.begin(), all.end(), 0);
    expectBidsOn(OrderBook(orders, std::move(all)));
    return {.book = book_,
            .requirements = readRules(slots.members("requirements")),
            .basis = basisIn(slots),
            .asks = readRecords(slots.members("asks"), "characteristic", criterionIn),
            .step = slots.count("step").value_or(kOpening),
            .feedback = readRecords(slots.members("feedback"), "standing", feedbackIn)};
}

Proposal ContentReader::readProposal(Slots& slots) const {
    const FieldValues values = readValues(slots.take("declares"));
    std::vector<Bid> bids =
        readEach(slots.members("bids"), [&](const Term& term) { return readBid(term, values); });
    std::ranges::stable_sort(bids, {}, placeOf);
    if (const auto twice = std::ranges::adjacent_find(bids, {}, placeOf); twice != bids.end()) {
        throw InputError(fmt::format("two bids on {} have the same :offer and :from-quantity",
                                     inQuotes(book_.orders()[twice->order].name)));
    }
    return {.book = book_,
            .bids = std::move(bids),
            .values = values,
            .capacity = capacityIn(slots.take("capacity")),
            .leftOut = textsIn(slots.members("left-out")),
            .fixedCost = slots.number("fixed-cost").value_or(Decimal()),
            .terms = termsIn(slots),
            .bundles = readEach(slots.members("bundles"),
                                [&](const Term& term) { return readBundle(term); })};
}

Bid ContentReader::readBid(const Term& term, const FieldValues& declared) const {
    Slots slots(term, "bid");
    const Term& order = slots.require("order");
    Bid bid{.order = orderNamed(order)};
    try {
        bid.unitPrice = numberIn(slots.require("price"));
        bid.minQuantity = slots.number("from-quantity").value_or(Decimal());
        if (const auto days = slots.number("lead-time");
            days != numberOf(declared, fields::kLeadTime)) {
            bid.leadTime = days;
        }
        bid.capacityUse = slots.number("capacity-use");
        bid.currency = slots.text("currency");
        bid.terms = bidTermsIn(slots);
        slots.finish();
    } catch (const InputError& error) {
        throw InputError(fmt::format("in the bid on {}, {}", mention(order), error.cause()));
    }
    return bid;
}

Bundle ContentReader::readBundle(const Term& term) const {
    Slots slots(term, "bundle");
    Bundle bundle{textOf(slots.require("name")), numberIn(slots.require("price")),
                  readEach(membersOf(slots.require("orders")), [&](const Term& name) {
                      return book_.orders()[orderNamed(name)].name;
                  })};
    slots.finish();
    return bundle;
}

std::size_t ContentReader::orderNamed(const Term& name) const {
    if (const std::optional<std::size_t> order = orders_.find(textOf(name))) {
        return *order;
    }
    throw InputError("the call has no order " + mention(name));
}

Description ContentReader::readDescription(const Term& term) const {
    Slots slots(term, "df-agent-description");
    Description entry{agentNameIn(slots.require("name")), slots.text("service"),
                      textsIn(slots.members("products")), readValues(slots.take("properties")),
                      slots.number("free-capacity")};
    slots.finish();
    return entry;
}

FieldValues ContentReader::readValues(const Term* term) const {
    FieldValues values;
    if (term != nullptr) {
        for (const auto& [key, value] : Slots(*term, "characteristics").takeRest()) {
            const Field& field = declaredField(key);
            if (values.contains(field.key)) {
                throw InputError(field.key + " is declared twice");
            }
            setValue(values, field.key, parseFieldValue(field, cellIn(*value)));
        }
    }
    return values;
}

std::vector<Rule> ContentReader::readRules(std::span<const Term> terms) const {
    return readEach(terms, [&](const Term& term) {
        Slots slots(term);
        const std::vector<Slots::Slot> parts = slots.takeRest();
        if (parts.size() != 1) {
            throw InputError(mention(term) + " must test one characteristic");
        }
        return parseRule(declaredField(parts[0].name).key, slots.head(), cellIn(*parts[0].value),
                         catalogue_);
    });
}

// The answer is the same for the buyer's private ratings as for a key that does not exist.
const Field& ContentReader::declaredField(std::string_view key) const {
    const Field* field = catalogue_.findNamed(key);
    if (field == nullptr || !field->isDeclared()) {
        throw InputError(inQuotes(legible(key, 60)) + " is no characteristic that is asked for");
    }
    return *field;
}

} // namespace bidwright::agents
