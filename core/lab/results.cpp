#include "core/lab/results.h"

#include "core/domain/notation.h"
#include "core/domain/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <map>
#include <utility>

namespace bidwright::lab {
namespace {

constexpr double kNoAward = std::numeric_limits<double>::infinity();

/// The best award and the tightest bound that any run found on an instance, as losses.
struct Knowledge {
    double best = kNoAward;
    double bound = -kNoAward;
};

std::vector<Reference> referencesOf(const Study& study) {
    const Plan& plan = study.plan;
    std::vector<Reference> references;
    for (const Instance& instance : plan.instances()) {
        references.push_back(
            {.direction = instance.sense == optimize::Sense::Maximize ? -1.0 : 1.0});
    }
    std::vector<Knowledge> known(references.size());
    for (std::size_t run = 0; run < plan.runCount(); ++run) {
        const std::size_t at = plan.cellOf(run).instance;
        if (const std::optional<RunRecord>& record = study.records[run]; record && record->bound) {
            known[at] = {std::min(known[at].best, references[at].loss(record->objective)),
                         std::max(known[at].bound, references[at].loss(record->bound))};
        }
    }
    const Definition& definition = plan.definition();
    for (std::size_t at = 0; at < references.size(); ++at) {
        Reference& reference = references[at];
        auto [best, bound] = known[at];
        const auto given = definition.bestKnown.find(plan.instances()[at].name);
        if (best != bound && given != definition.bestKnown.end()) {
            reference.kind = Reference::Kind::BestKnown;
            reference.value = given->second;
            best = std::min(best, reference.loss(given->second));
        } else if (std::isfinite(bound)) {
            reference.kind = best == bound ? Reference::Kind::Optimum : Reference::Kind::Bound;
            reference.value = reference.direction * bound;
        }
        if (std::isfinite(best)) {
            const double room = std::abs(best) * definition.targetPercent / 100;
            reference.target = reference.direction * (best + room);
        }
    }
    return references;
}

CellResult summarise(const Study& study, Cell cell, const Reference& reference) {
    const std::vector<const RunRecord*> runs = finishedRuns(study, cell);
    CellResult result{.cell = cell, .runs = runs.size()};
    for (std::size_t seed = 0; seed < study.plan.seeds(); ++seed) {
        const std::size_t run = study.plan.firstRunOf(cell) + seed;
        result.failed += study.records[run] && !study.isFinished(run) ? 1 : 0;
    }
    std::vector<double> objectives;
    std::vector<double> errors;
    double squares = 0;
    double successes = 0;
    double evaluations = 0;
    double seconds = 0;
    for (const RunRecord* run : runs) {
        if (run->objective) {
            objectives.push_back(*run->objective);
        }
        if (const std::optional<double> error = reference.errorOf(run->objective)) {
            errors.push_back(*error);
            squares += *error * *error;
        }
        successes += reference.reach(*run, reference.target) != nullptr ? 1 : 0;
        evaluations += static_cast<double>(run->evaluations);
        seconds += run->seconds;
    }
    const auto meanOf = [](double total, std::size_t count) {
        return count > 0 ? std::optional(total / static_cast<double>(count)) : std::nullopt;
    };
    result.feasible = objectives.size();
    result.meanSquaredError = meanOf(squares, errors.size());
    result.successRate = meanOf(successes, runs.size());
    result.meanEvaluations = meanOf(evaluations, runs.size());
    result.meanSeconds = meanOf(seconds, runs.size());
    result.error = describeSample(std::move(errors));
    result.objective = describeSample(std::move(objectives));
    if (result.objective) {
        const Quartiles& spread = result.objective->quartiles;
        result.best = reference.direction > 0 ? spread.least : spread.most;
        result.worst = reference.direction > 0 ? spread.most : spread.least;
    }
    return result;
}

std::vector<Comparison> compareAll(const Study& study, const Group& group,
                                   const Reference& reference) {
    std::vector<std::vector<double>> losses;
    for (const CellResult& result : group.cells) {
        losses.emplace_back();
        for (const RunRecord* run : finishedRuns(study, result.cell)) {
            losses.back().push_back(reference.loss(run->objective));
        }
    }
    std::vector<Comparison> comparisons;
    std::vector<double> pValues;
    for (std::size_t one = 0; one < losses.size(); ++one) {
        for (std::size_t other = one + 1; other < losses.size(); ++other) {
            if (losses[one].empty() || losses[other].empty()) {
                continue;
            }
            Comparison comparison{one, other, mannWhitney(losses[one], losses[other])};
            if (comparison.test.effect < 0.5) {
                comparison = {other, one, mannWhitney(losses[other], losses[one])};
            }
            comparisons.push_back(comparison);
            pValues.push_back(comparison.test.p);
        }
    }
    const std::vector<double> adjusted = holmAdjusted(pValues);
    for (std::size_t at = 0; at < comparisons.size(); ++at) {
        comparisons[at].adjustedP = adjusted[at];
    }
    return comparisons;
}

/// Speaks of the variant that ranks best against the others.
std::string findingOf(const Plan& plan, const Group& group) {
    if (group.comparisons.empty()) {
        return {};
    }
    if (std::ranges::none_of(group.comparisons, &Comparison::significant)) {
        return "The tests show no difference between the methods that chance would not explain.";
    }
    std::vector<std::pair<int, double>> standing(group.cells.size());
    for (const Comparison& comparison : group.comparisons) {
        standing[comparison.first].first += comparison.significant() ? 1 : 0;
        standing[comparison.first].second += comparison.test.effect;
        standing[comparison.second].second += 1 - comparison.test.effect;
    }
    const auto leader =
        static_cast<std::size_t>(std::ranges::max_element(standing) - standing.begin());
    std::vector<std::string> beaten;
    std::vector<std::string> matched;
    double weakestP = 0;
    double weakestEffect = 1;
    for (const Comparison& comparison : group.comparisons) {
        if (comparison.first == leader && comparison.significant()) {
            beaten.push_back(plan.variants()[comparison.second].name);
            weakestP = std::max(weakestP, comparison.adjustedP);
            weakestEffect = std::min(weakestEffect, comparison.test.effect);
        } else if (comparison.first == leader || comparison.second == leader) {
            matched.push_back(plan.variants()[comparison.first + comparison.second - leader].name);
        }
    }
    constexpr std::size_t kMostNamed = 4;
    return fmt::format("The method {} does better than {} ({}{}, a {} effect){}.",
                       plan.variants()[leader].name, listInWords(beaten, "and", kMostNamed),
                       beaten.size() > 1 ? "in the closest case " : "", describeP(weakestP),
                       magnitudeOf(weakestEffect),
                       matched.empty() ? ""
                                       : ", and is not shown to do better than " +
                                             listInWords(matched, "or", kMostNamed));
}

} // namespace

double Reference::loss(std::optional<double> objective) const {
    return objective ? direction * *objective : kNoAward;
}

std::optional<double> Reference::errorOf(std::optional<double> objective) const {
    if (!objective || kind == Kind::None || value == 0) {
        return std::nullopt;
    }
    return (loss(objective) - loss(value)) / std::abs(value);
}

const Improvement* Reference::reach(const RunRecord& record, std::optional<double> goal) const {
    const auto found = std::ranges::find_if(record.improvements, [&](const Improvement& moment) {
        // The allowance lets a run that is exactly on the goal reach it despite rounding.
        return goal && loss(moment.objective) <= loss(goal) + std::abs(*goal) * 1e-15;
    });
    return found != record.improvements.end() ? &*found : nullptr;
}

std::string_view toText(Reference::Kind kind) {
    return std::array{"", "optimum", "best known", "bound"}.at(static_cast<std::size_t>(kind));
}

std::string describe(const Reference& reference, double targetPercent) {
    if (reference.kind == Reference::Kind::None || reference.value == 0) {
        return "Relative errors are not given: there is no optimum or bound other than zero.";
    }
    constexpr std::array kBasis = {"", "the proved optimum", "the best known value",
                                   "a bound that no award can beat"};
    return fmt::format("Errors are measured against {}, {}. Success is coming within {} % of {}.",
                       kBasis.at(static_cast<std::size_t>(reference.kind)),
                       formatValue(reference.value, 4),
                       inUsersNotation(fmt::format("{}", targetPercent)),
                       reference.kind == Reference::Kind::Optimum ? "it" : "the best award known");
}

std::vector<std::string> failuresOf(const Study& study) {
    std::map<std::string, std::vector<std::size_t>> runsByCause;
    for (std::size_t run = 0; run < study.records.size(); ++run) {
        if (study.records[run] && !study.isFinished(run)) {
            runsByCause[study.records[run]->failure].push_back(run);
        }
    }
    std::vector<std::string> failures;
    failures.reserve(runsByCause.size());
    for (const auto& [cause, runs] : runsByCause) {
        failures.push_back(fmt::format("{} failed ({}{}): {}", countOf(runs.size(), "run"),
                                       runs.size() > 1 ? "the first is " : "",
                                       study.plan.describeRun(runs.front()), cause));
    }
    return failures;
}

Results analyse(const Study& study) {
    const Plan& plan = study.plan;
    Results results{.references = referencesOf(study),
                    .failures = failuresOf(study),
                    .total = plan.cellCount() * plan.seeds()};
    results.missing =
        std::ranges::count(study.records, false, &std::optional<RunRecord>::has_value);
    for (std::size_t instance = 0; instance < plan.instances().size(); ++instance) {
        for (std::size_t budget = 0; budget < plan.budgets().size(); ++budget) {
            const Reference& reference = results.references[instance];
            Group group{instance, budget,
                        plan.instances()[instance].name + " at " +
                            describe(plan.budgets()[budget])};
            for (std::size_t variant = 0; variant < plan.variants().size(); ++variant) {
                group.cells.push_back(summarise(study, {instance, budget, variant}, reference));
                results.finished += group.cells.back().runs;
                results.feasible += group.cells.back().feasible;
            }
            group.comparisons = compareAll(study, group, reference);
            group.finding = findingOf(plan, group);
            results.groups.push_back(std::move(group));
        }
    }
    return results;
}

std::vector<const RunRecord*> finishedRuns(const Study& study, Cell cell) {
    std::vector<const RunRecord*> runs;
    const std::size_t first = study.plan.firstRunOf(cell);
    for (std::size_t run = first; run < first + study.plan.seeds(); ++run) {
        if (study.isFinished(run)) {
            runs.push_back(&*study.records[run]);
        }
    }
    return runs;
}

std::string describeP(double p) {
    return inUsersNotation(p < 0.001 ? "p < 0.001" : fmt::format("p = {:.2g}", p));
}

std::string formatPercent(double share) {
    return formatSmall(100 * share) + " %";
}

std::string formatSmall(double value) {
    return std::abs(value) >= 100 ? formatValue(value, 0)
                                  : inUsersNotation(fmt::format("{:.3g}", value));
}

} // namespace bidwright::lab
