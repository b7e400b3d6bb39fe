#include "core/io/options/project_options.h"

#include "core/domain/input_error.h"
#include "core/domain/text.h"
#include "core/domain/verdicts.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>

namespace bidwright::io {
namespace {

template <typename Range>
std::size_t indexNamed(const Range& items, std::string_view name, std::string_view noun) {
    if (const std::optional<std::size_t> index = NameIndex(items).find(name)) {
        return *index;
    }
    std::vector<std::string> names;
    names.reserve(items.size());
    for (const auto& item : items) {
        names.push_back(inQuotes(item.name));
    }
    throw InputError(fmt::format("there is no {} {}{}{}", noun, inQuotes(name),
                                 names.empty() ? "" : ": choose ", listInWords(names, "or")));
}

void chooseScenario(Draft& draft, std::string_view name) {
    Project& project = draft.project;
    const std::size_t chosen = indexNamed(project.scenarios, name, "scenario");
    if (std::exchange(project.contractedScenario, chosen) != chosen) {
        project.contracts = {};
    }
}

void setRule(Draft& draft, std::string_view text) {
    constexpr std::string_view kScoreRule = "score min ";
    if (const std::string words = nameKey(text); words.starts_with(kScoreRule)) {
        draft.rules().minScore = countIn(words.substr(kScoreRule.size()));
        return;
    }
    const Rule rule = ruleIn(text, draft.project.catalogue);
    std::erase_if(draft.rules().rules, [&](const Rule& older) {
        const bool isBound = rule.test != RuleTest::AnyOf && rule.test != RuleTest::AllOf;
        return isBound && older.field == rule.field && older.test == rule.test;
    });
    draft.rules().rules.push_back(rule);
}

void weigh(Draft& draft, std::string_view text) {
    const auto [name, weight] = namedValueIn(text);
    if (name.empty()) {
        throw InputError("write it as FIELD=POINTS, such as payment=3");
    }
    setWeight(draft.rules(), draft.project.catalogue, name, countIn(trimmed(weight)));
}

std::string_view firstWordOf(std::string_view text) {
    text = trimmed(text);
    return text.substr(0, text.find(' '));
}

void setAudience(Draft& draft, Audience audience, std::string_view supplier) {
    draft.project.announcement.audience = audience;
    draft.project.announcement.supplier = draft.supplier(supplier).name;
}

void chooseOrder(Draft& draft, std::string_view name) {
    std::vector<std::string>& only = draft.project.announcement.onlyOrders;
    if (!std::exchange(draft.choseOrders, true)) {
        only.clear();
    }
    only.push_back(draft.orderName(name));
}

void addToShortlist(Draft& draft, std::string_view rule) {
    draft.project.announcement.audience = Audience::Shortlist;
    if (!sameName(rule, "bidders")) {
        draft.project.announcement.shortlist.push_back(ruleIn(rule, draft.project.catalogue));
    }
}

} // namespace

RuleSet& Draft::rules() {
    return project.ruleSets[indexNamed(project.ruleSets, scenario().ruleSet, "rule set")];
}

Supplier& Draft::supplier(std::string_view name) {
    return project.suppliers[indexNamed(project.suppliers, name, "supplier")];
}

std::size_t Draft::orderIndex(std::string_view name) const {
    return indexNamed(project.orders, name, "order");
}

const std::string& Draft::orderName(std::string_view name) const {
    return project.orders[orderIndex(name)].name;
}

std::span<const ProjectOption> ruleOptions() {
    using Text = std::string_view;
    static constexpr auto options = std::to_array<ProjectOption>({
        {{"scenario", "NAME", "Award under this one of the project's scenarios"}, chooseScenario},
        {{"rule-set", "NAME", "Judge suppliers by this one of the project's rule sets"},
         [](Draft& draft, Text name) {
             draft.scenario().ruleSet = name;
             draft.scenario().ruleSet = draft.rules().name;
         }},
        {{"rule", "RULE", "Add a rule, such as 'distance_km max 300'", true}, setRule},
        {{"weight", "FIELD=POINTS", "What a characteristic earns in the score, if not 1", true},
         weigh},
        {{"min-score", "N", "The score that a supplier needs, out of 15 unless you add or weigh"},
         [](Draft& draft, Text score) { draft.rules().minScore = countIn(score); }},
        {{"price-tolerance", "PERCENT", "How far above its bid a delivery may be charged"},
         [](Draft& draft, Text percent) { draft.rules().priceTolerance = percentIn(percent); }},
        {{"lead-time-tolerance", "DAYS", "How late a delivery may be"},
         [](Draft& draft, Text days) { draft.rules().leadTimeTolerance = amountIn(days); }},
    });
    return options;
}

std::span<const ProjectOption> roundOptions() {
    using Text = std::string_view;
    static constexpr auto options = std::to_array<ProjectOption>({
        {{"announce-to-all", "", "Invite every supplier, whatever the project says"},
         [](Draft& draft, Text) { draft.project.announcement.audience = Audience::Everyone; }},
        {{"shortlist", "RULE", "Invite those that meet a rule, or just 'bidders'", true},
         addToShortlist},
        {{"announce-to", "SUPPLIER", "Invite one supplier"},
         [](Draft& draft, Text name) { setAudience(draft, Audience::OneSupplier, name); }},
        {{"direct-contract", "SUPPLIER", "Offer the orders to one supplier, with no call"},
         [](Draft& draft, Text name) { setAudience(draft, Audience::DirectContract, name); }},
        {{"only-order", "ORDER", "Announce only these orders", true}, chooseOrder},
        {{"deadline", "HOURS", "How long suppliers have to reply"},
         [](Draft& draft, Text hours) {
             draft.project.announcement.deadlineHours = amountIn(hours);
         }},
        {{"ask-capacity", "", "Ask suppliers for their capacity before the call"},
         [](Draft& draft, Text) { draft.project.announcement.askCapacity = true; }},
        {{"reinstate", "SUPPLIER", "Invite a supplier that an earlier round rejected", true},
         [](Draft& draft, Text name) { draft.supplier(name).standing = Standing::New; }},
        {{"cancel", "SUPPLIER", "Cancel this supplier's contracts after the award", true},
         [](Draft& draft, Text name) {
             draft.project.cancelledSuppliers.push_back(draft.supplier(name).name);
         }},
        {{"ignore-contracts", "", "Search again although the project has signed contracts"},
         [](Draft& draft, Text) { draft.project.contracts = {}; }},
        {{"simulate-deliveries", "", "Simulate the deliveries that are not recorded"},
         [](Draft& draft, Text) { draft.project.simulateDeliveries = true; }},
        {{"no-simulation", "", "Use recorded deliveries only, whatever the project says"},
         [](Draft& draft, Text) { draft.project.simulateDeliveries = false; }},
    });
    return options;
}

Decimal amountIn(std::string_view text) {
    if (trimmed(text).ends_with('%')) {
        throw InputError("this takes an amount, not a percentage");
    }
    const std::optional<Decimal> amount = Decimal::parse(trimmed(text));
    if (!amount) {
        throw InputError(inQuotes(text) + " is not a number: write it as 1250.5");
    }
    return *amount;
}

Percent percentIn(std::string_view text) {
    text = trimmed(text);
    text.remove_suffix(text.ends_with('%') ? 1 : 0);
    return amountIn(text);
}

int countIn(std::string_view text) {
    int count = 0;
    const auto [end, error] = std::from_chars(text.begin(), text.end(), count);
    if (error != std::errc() || end != text.end() || count < 0) {
        throw InputError(inQuotes(text) + " is not a whole number, 0 or more");
    }
    return count;
}

Rule ruleIn(std::string_view text, const Catalogue& catalogue) {
    // A field's name may be several words, of which the last may look like a test.
    text = trimmed(text);
    std::size_t end = text.find(' ');
    for (std::size_t at = end; at != std::string_view::npos; at = text.find(' ', at + 1)) {
        const Field* field = catalogue.findNamed(text.substr(0, at));
        const std::string next = nameKey(firstWordOf(text.substr(at)));
        if (field != nullptr && std::ranges::any_of(testsFor(*field), [&](RuleTest test) {
                return toText(test) == next;
            })) {
            end = at;
            break;
        }
    }
    const std::string_view rest = trimmed(text.substr(std::min(end, text.size())));
    const std::string_view test = firstWordOf(rest);
    if (test.size() == rest.size()) {
        throw InputError("a rule is a field, a test and a value, such as 'distance_km max 300'");
    }
    return parseRule(text.substr(0, end), test, rest.substr(test.size()), catalogue);
}

NamedValue namedValueIn(std::string_view text) {
    const std::size_t sign = text.rfind('=');
    if (sign == std::string_view::npos) {
        return {{}, text};
    }
    if (trimmed(text.substr(0, sign)).empty()) {
        throw InputError("there is no name before the =");
    }
    return {text.substr(0, sign), text.substr(sign + 1)};
}

} // namespace bidwright::io
