#include "core/optimize/divided/divided.h"

#include "core/optimize/dispatch.h"
#include "core/optimize/divided/location/location.h"
#include "core/optimize/divided/neighbourhoods.h"
#include "core/optimize/divided/progress.h"
#include "core/optimize/divided/restriction.h"
#include "core/optimize/divided/subproblem.h"
#include "core/optimize/divided/uncoupled.h"
#include "core/optimize/divided/winners/pattern.h"
#include "core/optimize/divided/winners/winner_search.h"
#include "core/optimize/mip/exact.h"
#include "core/optimize/model/conditions.h"
#include "core/optimize/parameters.h"
#include "core/optimize/shared/parallel.h"
#include "core/optimize/solve.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace bidwright::optimize {
namespace divided {
namespace {

/// An external solver gets the whole of a problem first up to this many prices at all their levels.
constexpr std::int64_t kMostPricesOfSmall = 6000;
constexpr int kIterationsOfStart = 2;
constexpr int kIterationsOnPlan = 10;

// Of the time that is left when each step begins.
constexpr double kShareForLocation = 0.3;
constexpr double kShareForBundles = 0.2;
constexpr double kShareForStart = 0.25;
constexpr double kShareForQuickProof = 0.15;
constexpr double kShareForWinners = 0.5;
constexpr double kShareForPlan = 0.3;
constexpr double kShareForAnyAward = 0.5;
constexpr double kShareForProof = 0.6;

const char* termsOf(const Problem& problem) {
    if (problem.bundles.empty()) {
        return "divided orders";
    }
    return problem.divisions.empty() ? "bundles" : "bundles and divided orders";
}

bool isSmall(const Problem& problem) {
    std::int64_t prices = 0;
    forEachPrice(problem, [&](const Option& price) {
        prices += problem.suppliers[price.supplier].levelCount();
    });
    return prices <= kMostPricesOfSmall;
}

class DividedSearch {
public:
    DividedSearch(const Problem& problem, Run& run, const Stage& stage)
        : problem_(problem),
          run_(run),
          progress_(problem, run, stage),
          isExact_(run.settings().method == Method::Exact),
          hasSolver_(exactSolverAvailable()),
          isSmall_(isSmall(problem)) {}

    Solution run() && {
        using Step = void (DividedSearch::*)();
        for (const Step step :
             {&DividedSearch::takeEachOrderAlone, &DividedSearch::locate,
              &DividedSearch::chooseBundles, &DividedSearch::start, &DividedSearch::proveQuickly,
              &DividedSearch::followPlans, &DividedSearch::findAnyAward, &DividedSearch::improve}) {
            if (!progress_.isOver()) {
                (this->*step)();
            }
        }
        if (isExact_ && !consulted_) {
            consult(1);
        }
        if (!hasSolver_ && !located_ && !progress_.isSettled() && !run_.interrupted()) {
            missSolver();
        }
        return std::move(progress_.best());
    }

private:
    bool hasAward() const { return progress_.best().found(); }

    void takeEachOrderAlone() {
        Meter meter({run_, progress_.end()});
        alone_ = solveUncoupled(problem_, meter).value_or(Uncoupled{});
        if (!meter.interrupted()) {
            progress_.raiseBound(alone_.bound);
        }
        if (alone_.bound) {
            progress_.offer(alone_.allocation);
        }
    }

    /// Where the location problem is the whole of it, the later steps add only an external proof.
    void locate() {
        Meter meter({run_, progress_.end()});
        const std::optional<location::Translation> translation =
            location::translate(problem_, meter);
        if (!translation) {
            return;
        }
        const bool endsHere = translation->isExact && !isExact_ && !(isSmall_ && hasSolver_);
        const bool isCounted = run_.settings().iterations || run_.settings().evaluations;
        const double until = translation->isExact && isCounted
                                 ? progress_.end()
                                 : progress_.after(endsHere ? 1 : kShareForLocation);
        location::Outcome outcome = location::solveLocation(problem_, *translation, run_, until);
        if (outcome.best) {
            progress_.offer(std::move(*outcome.best));
        }
        progress_.raiseBound(outcome.bound);
        progress_.best().method = Method::Hybrid;
        located_ = translation->isExact;
    }

    /// Without coupling, only the unsettled orders need the external solver. With it, their answer
    /// is a pattern for the orders that only bundles can cover.
    void chooseBundles() {
        const bool coupled = hasCoupling(problem_);
        const bool needsPattern = std::ranges::count(alone_.allocation.assignment, kUnassigned) > 0;
        if (!hasSolver_ || !alone_.bound || (coupled && (isSmall_ || !needsPattern))) {
            return;
        }
        const Subproblem rest(problem_, alone_.allocation, alone_.unsettled,
                              std::vector<int>(problem_.suppliers.size()));
        Problem relaxed = rest.problem();
        relaxed.suppliers.assign(relaxed.suppliers.size(), {});
        relaxed.minWinners = 0;
        relaxed.maxWinners.reset();
        relaxed.ranges.clear();
        relaxed.apart.clear();
        const Solution answer =
            solveExact(relaxed, run_, {}, progress_.after(coupled ? kShareForBundles : 1));
        if (answer.found()) {
            alone_.allocation = rest.merged(answer.allocation());
            progress_.offer(alone_.allocation);
        }
        if (coupled) {
            return;
        }
        if (answer.status == Status::Infeasible || answer.bound) {
            progress_.raiseBound(answer.bound ? std::optional(*answer.bound + alone_.settledCost)
                                              : std::nullopt);
        }
        progress_.best().method = Method::Exact;
        progress_.best().warnings = answer.warnings;
        consulted_ = true;
    }

    /// The search for whole orders, on a clock of its own since its bounds are not the problem's.
    std::optional<Allocation> searchWhole(const Restriction& restriction, double until,
                                          std::optional<int> iterations) {
        const Settings settings{.method = Method::Hybrid,
                                .seed = run_.settings().seed,
                                .threads = run_.settings().threads,
                                .iterations = iterations,
                                .evaluations = run_.settings().evaluations,
                                .timeLimit = until - run_.seconds()};
        if (*settings.timeLimit <= 0 || run_.cancelled()) {
            return std::nullopt;
        }
        // Not solve(), which refuses a time limit that is too short for a user to have meant.
        Run run(settings, {.stop = run_.stopToken()});
        const Solution whole = solveStage(restriction.problem(), run, {});
        run_.countEvaluations(whole.evaluations);
        return whole.found() ? std::optional(restriction.lifted(whole.assignment)) : std::nullopt;
    }

    void startFromWholeOrders(double until, std::optional<int> iterations) {
        const Restriction restriction(problem_, alone_.allocation,
                                      Restriction::Following::WhereNeeded);
        if (std::optional<Allocation> start = searchWhole(restriction, until, iterations)) {
            progress_.offer(std::move(*start));
        }
    }

    void openWinners(double until) {
        Meter meter({run_, until});
        if (std::optional<DualModel> model = dualModelOf(problem_, meter)) {
            winners_.emplace(problem_, std::move(*model)).open(meter);
        }
    }

    void start() {
        if (consulted_ || located_) {
            return;
        }
        progress_.best().method = Method::Hybrid;
        const double forStart = progress_.after(kShareForStart);
        const double forWinners = progress_.after(kShareForWinners);
        runInParallel(isSmall_ ? 1 : 2, run_.threadCount(), [&](int task) {
            task == 0 ? startFromWholeOrders(forStart, kIterationsOfStart)
                      : openWinners(forWinners);
        });
    }

    void consult(double share) {
        consulted_ = progress_.consult(progress_.after(share)) || share == 1;
    }

    /// Most small problems end here.
    void proveQuickly() {
        if (!hasSolver_ || consulted_ || (located_ && run_.finished())) {
            return;
        }
        if (located_ || (isSmall_ && !hasAward())) {
            consult(1);
        } else if (isSmall_) {
            consult(kShareForQuickProof);
        }
    }

    /// Also the source of the bound, since the external solvers give one only with a proof.
    void followPlans() {
        if (located_ || consulted_) {
            return;
        }
        const double share = isExact_ ? kShareForQuickProof : kShareForWinners;
        if (isSmall_) {
            openWinners(progress_.after(share));
        }
        if (!winners_) {
            return;
        }
        if (hasAward()) {
            Meter meter({run_, progress_.after(share / 2)});
            winners_->consider(progress_.best().allocation(), meter);
        }
        followNextPlan();
        Meter meter({run_, progress_.after(share)});
        winners_->search(meter);
        if (const std::optional<Cost> bound = winners_->bound()) {
            progress_.raiseBound(bound);
        }
        followNextPlan();
        if (!isExact_) {
            followNextPlan();
        }
        winners_.reset();
    }

    void followNextPlan() {
        const std::optional<Plan> plan = winners_->takePlan();
        if (!plan || progress_.isOver()) {
            return;
        }
        std::vector<int> orders(problem_.options.size());
        std::iota(orders.begin(), orders.end(), 0);
        const Subproblem planned(problem_, {Assignment(orders.size(), kUnassigned)}, orders,
                                 plan->levels);
        const double until = progress_.after(isExact_ ? kShareForQuickProof : kShareForPlan);
        Meter meter({run_, until});
        if (const auto pattern = patternOf(planned.problem(), plan->charges, meter)) {
            const Restriction restriction(planned.problem(), *pattern,
                                          Restriction::Following::WherePossible);
            if (const auto answer = searchWhole(restriction, until, kIterationsOnPlan)) {
                progress_.offer(planned.merged(*answer));
                progress_.report();
            }
        }
    }

    void findAnyAward() {
        if (hasAward() || located_ || consulted_ || isExact_) {
            return;
        }
        startFromWholeOrders(progress_.after(hasSolver_ ? kShareForAnyAward : 1),
                             run_.settings().iterations);
        if (hasSolver_ && !hasAward() && !progress_.isOver()) {
            consult(1);
        }
    }

    void improve() {
        if (!hasSolver_ || isExact_ || located_ || consulted_ || !hasAward()) {
            return;
        }
        const double until = progress_.after(isSmall_ ? 1 - kShareForProof : 1);
        Neighbourhoods neighbourhoods(problem_, run_);
        while (!progress_.isOver() && run_.seconds() < until && !run_.finished() &&
               !neighbourhoods.isExhausted()) {
            progress_.offer(neighbourhoods.tryNext(progress_.best().allocation(), until));
            progress_.report();
        }
        if (!progress_.isOver() && !run_.finished()) {
            consult(1);
        }
    }

    void missSolver() {
        constexpr const char* kAdvice = "Install it (on Debian: sudo apt install coinor-cbc).";
        if (!hasAward()) {
            throw MethodUnavailable(fmt::format("These {} need the program cbc or highs. {}",
                                                termsOf(problem_), kAdvice));
        }
        progress_.best().warnings.push_back(
            fmt::format("With the program cbc or highs, {} may give a better award. {}",
                        termsOf(problem_), kAdvice));
    }

    const Problem& problem_;
    Run& run_;
    Progress progress_;
    bool isExact_;
    bool hasSolver_;
    bool isSmall_;
    bool consulted_ = false; ///< The external solver has had all that there is to decide.
    bool located_ = false;   ///< So has the search for facility location.
    Uncoupled alone_;
    std::optional<WinnerSearch> winners_;
};

} // namespace
} // namespace divided

Solution solveDivided(const Problem& problem, Run& run, const Stage& stage) {
    const Method method = run.settings().method;
    if (method != Method::Auto && method != Method::Exact) {
        throw MethodUnavailable(
            fmt::format("The {} method cannot handle {}. Choose the auto or the exact method.",
                        toText(method), divided::termsOf(problem)));
    }
    return divided::DividedSearch(problem, run, stage).run();
}

} // namespace bidwright::optimize
