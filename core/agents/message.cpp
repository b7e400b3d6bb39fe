#include "core/agents/message.h"

#include "core/domain/overloaded.h"
#include "core/domain/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace bidwright::agents {
namespace {

std::size_t ordersBidOn(const Proposal& proposal) {
    std::size_t count = 0;
    const Bid* previous = nullptr;
    for (const Bid& bid : proposal.bids) {
        count += previous == nullptr || previous->order != bid.order ? 1 : 0;
        previous = &bid;
    }
    return count;
}

std::string describeDelivery(const Delivery& delivery) {
    if (delivery.failed) {
        return delivery.order + ": not delivered";
    }
    std::string text = delivery.order + ": delivered";
    if (delivery.unitPrice) {
        text += " at " + formatPrice(*delivery.unitPrice);
    }
    if (delivery.leadTime) {
        text += " in " + describe(fieldByKey(fields::kLeadTime), *delivery.leadTime);
    }
    return text;
}

template <typename Items, typename Describe>
std::vector<std::string> describeEach(const Items& items, Describe describeOne) {
    std::vector<std::string> lines;
    std::ranges::transform(items, std::back_inserter(lines), describeOne);
    return lines;
}

std::vector<std::string> describeRules(const std::vector<Rule>& rules) {
    return describeEach(rules, [](const Rule& rule) { return bidwright::describe(rule); });
}

} // namespace

std::string_view toText(Performative performative) {
    static constexpr auto names = std::to_array<std::string_view>(
        {"cfp", "propose", "refuse", "accept-proposal", "reject-proposal", "agree", "request",
         "inform", "failure", "cancel", "not-understood"});
    return names.at(static_cast<std::size_t>(performative));
}

std::string_view toText(Stage stage) {
    static constexpr auto names = std::to_array<std::string_view>(
        {"Need", "Announcement", "Proposal", "Contract", "Fulfilment", "Cooperation"});
    return names.at(static_cast<std::size_t>(stage) - 1);
}

std::string_view toText(DirectoryChange::Action action) {
    static constexpr auto names =
        std::to_array<std::string_view>({"register", "modify", "deregister"});
    return names.at(static_cast<std::size_t>(action));
}

std::string toText(Time time) {
    const auto midnight = std::chrono::floor<std::chrono::days>(time);
    const std::chrono::year_month_day date(midnight);
    const std::chrono::hh_mm_ss clock(time - midnight);
    return fmt::format("{:04}{:02}{:02}T{:02}{:02}{:02}{:03}Z", static_cast<int>(date.year()),
                       static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()),
                       clock.hours().count(), clock.minutes().count(), clock.seconds().count(),
                       clock.subseconds().count());
}

std::string describe(Time time) {
    const auto days = std::chrono::floor<std::chrono::days>(time - kRoundStart);
    const std::chrono::hh_mm_ss clock(time - kRoundStart - days);
    return fmt::format("day {}, {:02}:{:02}", days.count() + 1, clock.hours().count(),
                       clock.minutes().count());
}

std::string summaryOf(const Message& message) {
    const std::string summary = std::visit(
        Overloaded{
            [](const Done&) { return std::string("done"); },
            [](const DirectoryChange& change) { return std::string(toText(change.action)); },
            [](const Search&) { return std::string("search"); },
            [](const SearchResult& result) {
                return countOf(result.agents.size(), "supplier") + " found";
            },
            [&](const Call& call) {
                if (call.step > kOpening) {
                    return fmt::format("better prices, step {}", call.step);
                }
                return (message.performative == Performative::Request ? "direct contract for "
                                                                      : "") +
                       countOf(call.book.announced().size(), "order");
            },
            [](const Proposal& proposal) {
                return countOf(ordersBidOn(proposal) + proposal.bundles.size(), "bid");
            },
            [](const Acceptance& acceptance) {
                return acceptance.contracts.empty()
                           ? "won nothing"
                           : "won " + countOf(acceptance.contracts.size(), "order");
            },
            [](const Explanation& explanation) { return explanation.summary; },
            [](const CapacityQuestion&) { return std::string("capacity?"); },
            [](const CapacityAnswer& answer) {
                return "capacity " +
                       (answer.capacity ? formatNumber(*answer.capacity) : "unlimited");
            },
            [&](const DeliveryReport& report) {
                return countOf(report.deliveries.size(), "order") +
                       (message.performative == Performative::Failure ? " not delivered"
                                                                      : " delivered");
            },
            [](const Judgement& judgement) {
                return std::string(judgement.continues ? "accept: cooperation continues"
                                                       : "reject: cooperation ends");
            },
        },
        message.content);
    return isSimulated(message) ? summary + " (simulated)" : summary;
}

std::vector<std::string> reasonsOf(const Message& message) {
    return std::visit(Overloaded{
                          [](const Search& search) { return describeRules(search.rules); },
                          [](const SearchResult& result) { return result.agents; },
                          [](const Call& call) { return describeRules(call.requirements); },
                          [](const Proposal& proposal) { return proposal.leftOut; },
                          [](const Acceptance& acceptance) { return acceptance.reasons; },
                          [](const Explanation& explanation) { return explanation.reasons; },
                          [](const DeliveryReport& report) {
                              return describeEach(report.deliveries, describeDelivery);
                          },
                          [](const Judgement& judgement) { return judgement.reasons; },
                          [](const auto&) { return std::vector<std::string>(); },
                      },
                      message.content);
}

bool isSimulated(const Message& message) {
    if (const auto* report = std::get_if<DeliveryReport>(&message.content)) {
        return std::ranges::any_of(report->deliveries, &Delivery::simulated);
    }
    const auto* judgement = std::get_if<Judgement>(&message.content);
    return judgement != nullptr ? judgement->simulated : message.simulated;
}

} // namespace bidwright::agents
