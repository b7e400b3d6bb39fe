#include "core/optimize/parameters.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <initializer_list>
#include <limits>
#include <stdexcept>
#include <type_traits>
#include <variant>

namespace bidwright::optimize {
namespace {

// In the order of their enumerations.
constexpr std::array<std::string_view, 6> kMethodNames = {"auto",   "paper",  "classic",
                                                          "static", "hybrid", "exact"};
constexpr std::array<std::string_view, 4> kScheduleNames = {"linear", "exponential", "cosine",
                                                            "step"};
constexpr std::array<std::string_view, 4> kStatusNames = {"optimal", "feasible", "infeasible",
                                                          "unknown"};

template <typename... Types>
using AnyMember = std::variant<Types Settings::*...>;
using SettingsMember =
    AnyMember<Method, Schedule, bool, int, std::uint64_t, double, std::optional<int>,
              std::optional<std::int64_t>, std::optional<double>>;

constexpr unsigned methodSet(std::initializer_list<Method> methods) {
    unsigned bits = 0;
    for (const Method method : methods) {
        bits |= 1U << static_cast<unsigned>(method);
    }
    return bits;
}

struct ParameterRow {
    Parameter parameter;
    SettingsMember member;
    unsigned readers = 0; ///< The methods that read it.
    double least = 0;
    double most = 1;
};

using ParameterKind = Parameter::Kind;

constexpr unsigned kEveryMethod = ~0U;
constexpr unsigned kSearchMethods = ~methodSet({Method::Exact});
constexpr unsigned kDynamicMethods = methodSet({Method::Auto, Method::Paper, Method::Hybrid});
constexpr unsigned kBreedingMethods = kDynamicMethods | methodSet({Method::Static});

constexpr auto kParameterRows = std::to_array<ParameterRow>({
    {{"method", "How to allocate; auto is the best that is available", ParameterKind::Choice,
      kMethodNames},
     &Settings::method,
     kEveryMethod},
    {{"seed", "The same seed and iteration count give the same result"},
     &Settings::seed,
     kEveryMethod,
     0,
     0x1p64},
    {{"threads", "How many cores to use; 0 for all"}, &Settings::threads, kEveryMethod, 0, 1024},
    {{"iterations", "N: stop after this many iterations"},
     &Settings::iterations,
     kSearchMethods,
     1,
     1e9},
    {{"evaluations", "Stop after evaluating this many candidate awards"},
     &Settings::evaluations,
     kSearchMethods,
     1,
     1e15},
    {{"time-limit", "Stop after this many seconds", ParameterKind::Real},
     &Settings::timeLimit,
     kEveryMethod,
     0.001,
     1e7},
    {{"population", "K: how many candidate awards are kept"},
     &Settings::population,
     kSearchMethods,
     2,
     1e5},
    {{"crossovers", "Nc: crossovers in each iteration"},
     &Settings::crossovers,
     kBreedingMethods,
     0,
     1e5},
    {{"mutations", "Nm: chances of a mutation in each iteration"},
     &Settings::mutations,
     kBreedingMethods,
     0,
     1e5},
    {{"p-min", "The probability p(n) at the end of the run", ParameterKind::Real},
     &Settings::pMin,
     kDynamicMethods},
    {{"p-max", "The probability p(n) at the start of the run", ParameterKind::Real},
     &Settings::pMax,
     kDynamicMethods},
    {{"schedule", "How p(n) falls; the paper's is linear", ParameterKind::Choice, kScheduleNames},
     &Settings::schedule,
     kDynamicMethods},
    {{"freeze-reproduction", "Always select by roulette, whatever p(n) is", ParameterKind::Switch},
     &Settings::freezeReproduction,
     methodSet({Method::Paper})},
    {{"freeze-crossover", "Always mate at random, whatever p(n) is", ParameterKind::Switch},
     &Settings::freezeCrossover,
     methodSet({Method::Paper})},
    {{"freeze-mutation", "Always mutate at the static rate, whatever p(n) is",
      ParameterKind::Switch},
     &Settings::freezeMutation,
     methodSet({Method::Paper})},
    {{"static-mutation", "The mutation probability of the static method and of frozen mutation",
      ParameterKind::Real},
     &Settings::staticMutation,
     methodSet({Method::Paper, Method::Static})},
    {{"classic-crossover", "The classic method's crossover probability", ParameterKind::Real},
     &Settings::classicCrossover,
     methodSet({Method::Classic})},
    {{"classic-mutation", "The classic method's mutation probability for each gene; 1/M if not set",
      ParameterKind::Real},
     &Settings::classicMutation,
     methodSet({Method::Classic})},
    {{"classic-elites", "How many of the best the classic method keeps unchanged"},
     &Settings::classicElites,
     methodSet({Method::Classic}),
     0,
     1e5},
});

const ParameterRow& rowNamed(std::string_view name) {
    for (const ParameterRow& row : kParameterRows) {
        if (row.parameter.name == name) {
            return row;
        }
    }
    throw std::invalid_argument(fmt::format("there is no setting called \"{}\"", name));
}

[[noreturn]] void refuseValue(const ParameterRow& row, std::string_view text) {
    std::string allowed = "yes or no";
    if (row.parameter.kind == ParameterKind::Choice) {
        allowed = fmt::format("one of {}", fmt::join(row.parameter.choices, ", "));
    } else if (row.parameter.kind == ParameterKind::Real) {
        allowed = fmt::format("a number from {} to {}", row.least, row.most);
    } else if (row.parameter.kind == ParameterKind::Whole) {
        const std::uint64_t most = row.most < 0x1p64 ? static_cast<std::uint64_t>(row.most)
                                                     : std::numeric_limits<std::uint64_t>::max();
        allowed = fmt::format("a whole number from {} to {}", row.least, most);
    }
    throw std::invalid_argument(
        fmt::format("{} must be {}, not \"{}\"", row.parameter.name, allowed, text));
}

template <typename Value>
void readSetting(const ParameterRow& row, std::string_view text, Value& value) {
    if constexpr (std::is_same_v<Value, bool>) {
        const bool on = text == "yes" || text == "true" || text == "1";
        if (!on && text != "no" && text != "false" && text != "0") {
            refuseValue(row, text);
        }
        value = on;
    } else if constexpr (std::is_enum_v<Value>) {
        const auto found = std::ranges::find(row.parameter.choices, text);
        if (found == row.parameter.choices.end()) {
            refuseValue(row, text);
        }
        value = static_cast<Value>(found - row.parameter.choices.begin());
    } else {
        Value number{};
        const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), number);
        const auto size = static_cast<double>(number);
        const bool within = size >= row.least && size <= row.most; // False for "nan".
        if (error != std::errc() || stop != text.data() + text.size() || !within) {
            refuseValue(row, text);
        }
        value = number;
    }
}

template <typename Value>
void readSetting(const ParameterRow& row, std::string_view text, std::optional<Value>& value) {
    if (text.empty()) {
        value.reset();
        return;
    }
    Value given{};
    readSetting(row, text, given);
    value = given;
}

template <typename Value>
std::string writeSetting(const ParameterRow& row, Value value) {
    if constexpr (std::is_same_v<Value, bool>) {
        return value ? "yes" : "no";
    } else if constexpr (std::is_enum_v<Value>) {
        return std::string(row.parameter.choices[static_cast<std::size_t>(value)]);
    } else {
        return fmt::format("{}", value);
    }
}

template <typename Value>
std::string writeSetting(const ParameterRow& row, std::optional<Value> value) {
    return value ? writeSetting(row, *value) : std::string();
}

} // namespace

std::span<const Parameter> parameters() {
    static constexpr auto kParameters = [] {
        std::array<Parameter, kParameterRows.size()> all;
        std::ranges::transform(kParameterRows, all.begin(), &ParameterRow::parameter);
        return all;
    }();
    return kParameters;
}

bool appliesTo(std::string_view name, Method method) {
    return (rowNamed(name).readers & methodSet({method})) != 0;
}

void setParameter(Settings& settings, std::string_view name, std::string_view value) {
    const ParameterRow& row = rowNamed(name);
    std::visit([&](auto member) { readSetting(row, value, settings.*member); }, row.member);
}

std::string parameterValue(const Settings& settings, std::string_view name) {
    const ParameterRow& row = rowNamed(name);
    return std::visit([&](auto member) { return writeSetting(row, settings.*member); }, row.member);
}

ParameterValues toValues(const Settings& settings) {
    ParameterValues values;
    for (const Parameter& parameter : parameters()) {
        std::string value = parameterValue(settings, parameter.name);
        if (value != parameterValue({}, parameter.name)) {
            values.emplace(parameter.name, std::move(value));
        }
    }
    return values;
}

Settings settingsFrom(const ParameterValues& values) {
    Settings settings;
    for (const auto& [name, value] : values) {
        setParameter(settings, name, value);
    }
    validate(settings);
    return settings;
}

void validate(const Settings& settings) {
    // Reading each value back applies the table's ranges to settings that were made in code.
    Settings readBack;
    for (const Parameter& parameter : parameters()) {
        setParameter(readBack, parameter.name, parameterValue(settings, parameter.name));
    }
    if (settings.pMin > settings.pMax) {
        throw std::invalid_argument(
            fmt::format("p-min ({}) must not be above p-max ({})", settings.pMin, settings.pMax));
    }
    const int population = settings.population.value_or(kPaperSize);
    if (settings.method == Method::Classic && settings.classicElites >= population) {
        throw std::invalid_argument(
            fmt::format("classic-elites ({}) must be below the population ({})",
                        settings.classicElites, population));
    }
}

std::string_view toText(Method method) {
    return kMethodNames[static_cast<std::size_t>(method)];
}

std::string_view toText(Status status) {
    return kStatusNames[static_cast<std::size_t>(status)];
}

} // namespace bidwright::optimize
