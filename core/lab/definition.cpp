#include "core/lab/definition.h"

#include "core/domain/input_error.h"
#include "core/domain/text.h"
#include "core/lab/plot.h"
#include "core/optimize/parameters.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>
#include <stdexcept>

namespace bidwright::lab {
namespace {

using optimize::Settings;

constexpr std::size_t kMostVariants = 200;
constexpr std::array<std::string_view, 3> kBudgetParameters = {"iterations", "evaluations",
                                                               "time-limit"};

/// The optimiser's refusals as the user's errors.
template <typename Action>
auto asInput(Action action) {
    try {
        return action();
    } catch (const std::invalid_argument& fault) {
        throw InputError(fault.what());
    }
}

void requireAdjustable(std::string_view name) {
    if (!canVary(name)) {
        throw InputError(fmt::format("{} is not a parameter that an experiment can vary", name));
    }
}

/// Sets a value, and adds it to the name if it tells the variant from others.
void adjust(Variant& variant, const std::string& name, const std::string& value, bool named) {
    if (value.empty()) {
        throw InputError(name + " has an empty value");
    }
    optimize::setParameter(variant.settings, name, value);
    const std::string shown = optimize::parameterValue(variant.settings, name);
    if (named) {
        variant.name += shown == "yes" ? ':' + name : fmt::format(":{}={}", name, shown);
    }
}

struct MethodEntry {
    Variant variant;
    std::set<std::string> own; ///< The parameters that it fixes for itself.
};

MethodEntry parseMethod(std::string_view text) {
    const std::vector<std::string> parts = splitList(text, ':');
    MethodEntry entry;
    optimize::setParameter(entry.variant.settings, "method", parts.empty() ? "" : parts.front());
    entry.variant.name = parts.front();
    for (const std::string& part : std::span(parts).subspan(1)) {
        const std::size_t sign = part.find('=');
        const std::string name(trimmed(part.substr(0, sign)));
        requireAdjustable(name);
        if (isBudget(name)) {
            throw InputError(fmt::format("{} has a budget of its own, but all methods must have "
                                         "the same",
                                         inQuotes(text)));
        }
        if (!optimize::appliesTo(name, entry.variant.settings.method)) {
            throw InputError(fmt::format("{} has no effect on the {} method", name, parts.front()));
        }
        adjust(entry.variant, name,
               sign == std::string::npos ? "yes" : std::string(trimmed(part.substr(sign + 1))),
               true);
        entry.own.insert(name);
    }
    return entry;
}

void requireFew(std::size_t variantCount) {
    if (variantCount > kMostVariants) {
        throw InputError(
            fmt::format("the methods and values make more than {} combinations", kMostVariants));
    }
}

/// One method under every combination of the values that it reads.
std::vector<Variant> combinationsOf(const MethodEntry& entry, const Definition& definition,
                                    std::set<std::string>& read) {
    std::vector<Variant> variants = {entry.variant};
    for (const auto& [name, values] : definition.parameters) {
        const bool applies = optimize::appliesTo(name, entry.variant.settings.method);
        if (isBudget(name) || !applies || entry.own.contains(name)) {
            continue;
        }
        read.insert(name);
        requireFew(variants.size() * values.size());
        std::vector<Variant> next;
        for (const Variant& variant : variants) {
            for (const std::string& value : values) {
                adjust(next.emplace_back(variant), name, value, values.size() > 1);
            }
        }
        variants = std::move(next);
    }
    return variants;
}

void addDistinct(std::vector<Variant>& variants, const Variant& variant) {
    optimize::validate(variant.settings);
    if (const auto twin = std::ranges::find(variants, variant.settings, &Variant::settings);
        twin != variants.end()) {
        throw InputError(twin->name == variant.name
                             ? fmt::format("{} is listed twice", variant.name)
                             : fmt::format("{} is the same as {}", variant.name, twin->name));
    }
    variants.push_back(variant);
    requireFew(variants.size());
}

std::vector<Variant> expandMethods(const Definition& definition) {
    std::vector<Variant> variants;
    std::set<std::string> read;
    for (const std::string& method : definition.methods) {
        for (const Variant& variant : combinationsOf(parseMethod(method), definition, read)) {
            addDistinct(variants, variant);
        }
    }
    for (const auto& [name, values] : definition.parameters) {
        if (!isBudget(name) && !read.contains(name)) {
            throw InputError(name + " has no effect on any of the methods");
        }
    }
    return variants;
}

} // namespace

Definition tableOneDefinition() {
    return {.parameters = {{"iterations", {"100", "1000"}}}};
}

Definition ablationDefinition() {
    return {.methods = {"paper", "paper:freeze-reproduction", "paper:freeze-crossover",
                        "paper:freeze-mutation", "static"}};
}

Definition schedulesDefinition() {
    return {.methods = {"paper"},
            .parameters = {{"schedule", {"linear", "exponential", "cosine", "step"}}}};
}

std::string_view parameterOf(Budget::Kind kind) {
    return kBudgetParameters[static_cast<std::size_t>(kind)];
}

bool isBudget(std::string_view parameter) {
    return std::ranges::find(kBudgetParameters, parameter) != kBudgetParameters.end();
}

bool canVary(std::string_view parameter) {
    return parameter != "method" && parameter != "seed" && parameter != "threads";
}

std::string describe(const Budget& budget) {
    const std::string_view noun =
        std::array{"iteration", "evaluation", "second"}.at(static_cast<std::size_t>(budget.kind));
    return fmt::format("{} {}{}", formatValue(budget.amount, 6), noun,
                       budget.amount == 1 ? "" : "s");
}

std::vector<Budget> budgetsOf(const Definition& definition) {
    std::vector<Budget> budgets;
    for (const auto kind :
         {Budget::Kind::Iterations, Budget::Kind::Evaluations, Budget::Kind::Seconds}) {
        const std::string name(parameterOf(kind));
        const auto given = definition.parameters.find(name);
        if (given == definition.parameters.end()) {
            continue;
        }
        if (!budgets.empty()) {
            throw InputError(fmt::format("give the budget as {} or as {}, not both",
                                         parameterOf(budgets.front().kind), name));
        }
        for (const std::string& value : given->second) {
            Variant probe;
            asInput([&] { adjust(probe, name, value, false); });
            const Settings& set = probe.settings;
            const Budget budget{
                kind, set.timeLimit.value_or(set.evaluations.value_or(set.iterations.value_or(0)))};
            if (std::ranges::find(budgets, budget) != budgets.end()) {
                throw InputError(fmt::format("the budget of {} is listed twice", describe(budget)));
            }
            budgets.push_back(budget);
        }
    }
    return budgets.empty() ? std::vector<Budget>{{.amount = optimize::kPaperSize}} : budgets;
}

std::vector<Variant> variantsOf(const Definition& definition) {
    if (definition.methods.empty()) {
        throw InputError("the experiment has no method");
    }
    for (const auto& [name, values] : definition.parameters) {
        requireAdjustable(name);
        if (values.empty()) {
            throw InputError(name + " has no value");
        }
    }
    return asInput([&] { return expandMethods(definition); });
}

std::vector<std::string> splitList(std::string_view text, char separator) {
    std::vector<std::string> parts;
    for (bool more = !trimmed(text).empty(); more;) {
        const std::size_t end = text.find(separator);
        parts.emplace_back(trimmed(text.substr(0, end)));
        more = end != std::string_view::npos;
        text.remove_prefix(more ? end + 1 : 0);
    }
    return parts;
}

} // namespace bidwright::lab
