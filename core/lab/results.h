#pragma once

#include "core/lab/statistics.h"
#include "core/lab/study.h"

#include <optional>
#include <string>
#include <vector>

namespace bidwright::lab {

inline constexpr double kSignificance = 0.05;

/// What an instance's results are measured against.
struct Reference {
    enum class Kind { None, Optimum, BestKnown, Bound };

    Kind kind = Kind::None;
    double value = 0;
    double direction = 1;         ///< 1 when less is better, and −1 when more is.
    std::optional<double> target; ///< A run that is at least this good succeeds.

    /// An objective as something to make small. No objective is +∞.
    double loss(std::optional<double> objective) const;
    /// How much worse it is, as a share of the value. Empty if there is no value, or it is zero.
    std::optional<double> errorOf(std::optional<double> objective) const;
    /// The first moment at which the run was at least as good as `goal`, or null.
    const Improvement* reach(const RunRecord& record, std::optional<double> goal) const;
};

/// "optimum", "best known", "bound" or nothing.
std::string_view toText(Reference::Kind kind);
/// "Errors are measured against the proved optimum, 4,882. A run succeeds within 1 % of …"
std::string describe(const Reference& reference, double targetPercent);

struct CellResult {
    Cell cell;
    std::size_t runs = 0; ///< Those that finished, whether or not they found an award.
    std::size_t feasible = 0;
    std::size_t failed = 0;
    // Over the feasible runs.
    std::optional<Sample> objective;
    std::optional<double> best;
    std::optional<double> worst;
    std::optional<Sample> error;
    std::optional<double> meanSquaredError;
    // Over all runs.
    std::optional<double> successRate;
    std::optional<double> meanEvaluations;
    std::optional<double> meanSeconds;
};

/// Two variants at one budget on one instance. A run with no award ranks last.
struct Comparison {
    std::size_t first = 0; ///< Variants. The first is the one that ranks better, if either does.
    std::size_t second = 0;
    RankTest test;
    double adjustedP = 1; ///< By Holm, among the group's comparisons.

    bool significant() const { return adjustedP < kSignificance; }
};

/// All variants at one budget on one instance.
struct Group {
    std::size_t instance = 0;
    std::size_t budget = 0;
    std::string title; ///< "tai50a at 100 iterations"
    std::vector<CellResult> cells;
    std::vector<Comparison> comparisons;
    std::string finding; ///< One sentence on what the tests show.
};

struct Results {
    std::vector<Reference> references; ///< For each instance.
    std::vector<Group> groups;
    std::vector<std::string> failures;
    std::size_t finished = 0; ///< These three leave out the reference runs.
    std::size_t feasible = 0;
    std::size_t total = 0;
    std::size_t missing = 0; ///< Runs of any kind that have neither finished nor failed.
};

Results analyse(const Study& study);

/// Each cause once, with its first run and a count.
std::vector<std::string> failuresOf(const Study& study);

/// The records of a cell's finished runs, by seed.
std::vector<const RunRecord*> finishedRuns(const Study& study, Cell cell);

/// "p = 0.03" or "p < 0.001"
std::string describeP(double p);
/// 0.0105 as "1.05 %", with three figures however small it is.
std::string formatPercent(double share);
/// Three figures: "0.000112", or "1.2e-09" when that would be long.
std::string formatSmall(double value);

} // namespace bidwright::lab
