#include "core/lab/table_one.h"

#include "core/lab/instances.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <functional>
#include <limits>

namespace bidwright::lab {
namespace {

using Verdict = Claim::Verdict;

constexpr double kPublishedProposed = 0.03;
constexpr double kPublishedTraditional = 0.09;

// In the order of tableOneDefinition().
constexpr std::size_t kShort = 0;
constexpr std::size_t kLong = 1;
constexpr std::size_t kPaper = 0;
constexpr std::array<std::size_t, 2> kBaselines = {1, 2};

/// A claim that the paper's method, at 100 iterations, beats a baseline in some respect.
struct Contest {
    std::string claim;
    std::string figures;
    RankTest test;
};

class ClaimJudge {
public:
    ClaimJudge(const Study& study, const Results& results)
        : study_(study), results_(results), reference_(results.references.front()) {}

    /// The paper does not say whether its error is squared, so both readings must agree.
    Claim onError(std::string text, const CellResult& result, auto holds) const {
        const bool plain = holds(result.error->mean);
        Verdict verdict = plain ? Verdict::Holds : Verdict::DoesNotHold;
        std::string evidence =
            fmt::format("Its mean relative error is {} and the mean square is {}.",
                        formatSmall(result.error->mean), formatSmall(*result.meanSquaredError));
        if (plain != holds(*result.meanSquaredError)) {
            verdict = Verdict::Undecided;
            evidence += " It depends on which the paper means.";
        }
        return {std::move(text), verdict, std::move(evidence)};
    }

    Contest accuracy(std::size_t baseline, std::size_t budget) const {
        const auto loss = [this](const RunRecord& run) { return reference_.loss(run.objective); };
        return {budget == kShort
                    ? fmt::format("It is more accurate than {} when both have 100 iterations.",
                                  nameOf(baseline))
                    : fmt::format("It is more accurate after 100 iterations than {} after 1,000.",
                                  nameOf(baseline)),
                fmt::format("Mean error {} against {}",
                            formatPercent(at(kShort, kPaper).error->mean),
                            formatPercent(at(budget, baseline).error->mean)),
                mannWhitney(measure(kShort, kPaper, loss), measure(budget, baseline, loss))};
    }

    /// In evaluations, which unlike seconds are the same on every machine.
    Contest speed(std::size_t baseline) const {
        constexpr double kNever = std::numeric_limits<double>::infinity();
        const auto effort = [this](const RunRecord& run) {
            const Improvement* moment =
                reference_.reach(run, reference_.value * (1 - kPublishedProposed));
            return moment != nullptr ? static_cast<double>(moment->evaluations) : kNever;
        };
        const auto typical = [](const std::vector<double>& efforts) {
            const double median = quartilesOf(efforts).median;
            return median < kNever ? formatValue(median, 0) : "more than its budget";
        };
        const std::vector<double> own = measure(kShort, kPaper, effort);
        const std::vector<double> other = measure(kLong, baseline, effort);
        return {fmt::format("It is quicker than {} to come within 3 %.", nameOf(baseline)),
                fmt::format("Median evaluations {} against {}", typical(own), typical(other)),
                mannWhitney(own, other)};
    }

    const CellResult& at(std::size_t budget, std::size_t variant) const {
        return results_.groups[budget].cells[variant];
    }
    const std::string& nameOf(std::size_t variant) const {
        return study_.plan.variants()[variant].name;
    }

private:
    std::vector<double> measure(std::size_t budget, std::size_t variant,
                                const std::function<double(const RunRecord&)>& of) const {
        std::vector<double> values;
        for (const RunRecord* run : finishedRuns(study_, {0, budget, variant})) {
            values.push_back(of(*run));
        }
        return values;
    }

    const Study& study_;
    const Results& results_;
    const Reference& reference_;
};

std::vector<Claim> decide(const std::vector<Contest>& contests) {
    std::vector<double> pValues(contests.size());
    std::ranges::transform(contests, pValues.begin(),
                           [](const Contest& contest) { return contest.test.p; });
    const std::vector<double> adjusted = holmAdjusted(pValues);
    std::vector<Claim> claims;
    for (const Contest& contest : contests) {
        const double p = adjusted[claims.size()];
        const Verdict leaning = contest.test.effect > 0.5 ? Verdict::Holds : Verdict::DoesNotHold;
        claims.push_back({contest.claim, p < kSignificance ? leaning : Verdict::Undecided,
                          fmt::format("{} ({}).", contest.figures, describeP(p))});
    }
    return claims;
}

bool isPapersExperiment(const Study& study, const Results& results) {
    static const std::string kFingerprint =
        Plan(tableOneDefinition(), {describeInstance({}, tai50a())}).fingerprint();
    return study.plan.fingerprint() == kFingerprint &&
           std::ranges::all_of(results.groups, [](const Group& group) {
               return std::ranges::all_of(
                   group.cells, [](const CellResult& cell) { return cell.error.has_value(); });
           });
}

} // namespace

std::string_view toText(Verdict verdict) {
    return std::array{"holds", "does not hold", "undecided"}.at(static_cast<std::size_t>(verdict));
}

std::optional<TableOne> tableOneOf(const Study& study, const Results& results) {
    if (!isPapersExperiment(study, results)) {
        return std::nullopt;
    }
    const ClaimJudge judge(study, results);
    TableOne table;
    table.rows = {{judge.nameOf(kPaper), 100, kPublishedProposed, judge.at(kShort, kPaper)},
                  {judge.nameOf(kPaper), 1000, {}, judge.at(kLong, kPaper)}};
    table.claims = {judge.onError("The paper's method has an error of at most 0.03 after 100 "
                                  "iterations.",
                                  judge.at(kShort, kPaper),
                                  [](double error) { return error <= kPublishedProposed; })};
    std::vector<Contest> contests;
    for (const std::size_t baseline : kBaselines) {
        const std::string& name = judge.nameOf(baseline);
        table.rows.push_back({name, 100, {}, judge.at(kShort, baseline)});
        table.rows.push_back({name, 1000, kPublishedTraditional, judge.at(kLong, baseline)});
        contests.push_back(judge.accuracy(baseline, kLong));
    }
    for (const std::size_t baseline : kBaselines) {
        contests.push_back(judge.accuracy(baseline, kShort));
    }
    for (const std::size_t baseline : kBaselines) {
        contests.push_back(judge.speed(baseline));
    }
    const std::vector<Claim> decided = decide(contests);
    table.claims.insert(table.claims.end(), decided.begin(), decided.end());
    for (const std::size_t baseline : kBaselines) {
        table.claims.push_back(judge.onError(
            fmt::format("The {} method still has an error of 0.09 or more after 1,000 iterations.",
                        judge.nameOf(baseline)),
            judge.at(kLong, baseline),
            [](double error) { return error >= kPublishedTraditional; }));
    }
    const auto against = [&](std::size_t at) {
        return fmt::format("{}{} against {}",
                           decided[at].verdict == Verdict::Undecided ? "is " : "",
                           toText(decided[at].verdict), judge.nameOf(kBaselines.at(at)));
    };
    table.conclusion = fmt::format("The paper's claim, a better result in a tenth of the "
                                   "iterations, {} and {}.",
                                   against(0), against(1));
    return table;
}

} // namespace bidwright::lab
