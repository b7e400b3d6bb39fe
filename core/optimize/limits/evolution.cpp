#include "core/optimize/limits/evolution.h"

#include "core/optimize/hybrid/hybrid.h"
#include "core/optimize/limits/winners/rounding.h"
#include "core/optimize/shared/parallel.h"

#include <algorithm>
#include <array>

namespace bidwright::optimize::limits {
namespace {

constexpr int kUsualPopulation = 12;
/// With more lines than this, a few iterations are all there is time for, so they are kept short.
constexpr std::int64_t kManyLines = 100'000;
constexpr int kProofTasks = 2;
constexpr int kOpeningSteps = 300;
constexpr std::array<Work, 2> kAscentWork{50'000'000, 300'000'000};
constexpr Work kOpeningProofWork = 30'000'000;
constexpr std::size_t kMostKnownModes = 200'000;

} // namespace

Evolution::Evolution(const Model& model, Run& run, const Stage& stage)
    : model_(model),
      run_(run),
      deadline_{run, stage.until},
      allowance_(std::clamp<Work>(600 * model.lineCount, 3'000'000, 200'000'000)),
      random_(run.settings().seed),
      best_(model.noAward()),
      population_(model, run.settings().population.value_or(kUsualPopulation)),
      balancer_(model.problem, run.settings().seed) {
    Meter meter(deadline_);
    Effort effort(run, meter, kUnlimitedWork);
    if (!stage.start.empty()) {
        best_.consider(model.problem, stage.start);
    }
    root_.multipliers = firstMultipliers(model);
    // A large problem gets an award from rough prices first, in case time is short.
    for (const Work allowance : kAscentWork) {
        Effort ascent(effort, allowance);
        root_ = relax(model, model.allowed, std::move(root_.multipliers),
                      {model.threshold(best_.cost), kOpeningSteps}, ascent);
        const bool converged = ascent.left() > 0;
        tree_.emplace(model, root_);
        if (!isProved() && !effort.interrupted()) {
            awardQuickly(effort);
        }
        if (converged || isProved() || effort.interrupted()) {
            break;
        }
    }
    if (!isProved() && !effort.interrupted()) {
        open(effort);
    }
    if (!best_.assignment && !isProved() && !effort.interrupted()) {
        awardByCapacities();
    }
    // The population always holds the best award.
    if (best_.assignment &&
        (population_.members().empty() || population_.members().front().award.cost > best_.cost)) {
        absorb({{memberFrom(model, best_, root_.multipliers.rows, effort)}});
    }
    work_ += effort.spent();
}

/// The most winners leave the most room. If their minimums get in the way, fewer may do.
void Evolution::awardQuickly(Effort& effort) {
    for (const double closing : {0.5 / model_.supplierCount(), 1.0}) {
        std::vector<Relaxation::ByMode> usage = root_.usage;
        for (Relaxation::ByMode& shares : usage) {
            shares[static_cast<int>(Mode::Out)] *= closing;
        }
        if (!best_.assignment && !effort.interrupted()) {
            best_.consider(quickAward(model_, roundModes(model_, usage), root_.multipliers.rows, {},
                                      Care::Rough, random_, effort));
        }
    }
}

/// Where tight capacities are what stands in the way, the plain solver packs far better. Its answer
/// is an award whenever the other terms only change the cost.
void Evolution::awardByCapacities() {
    const Solution packed = solveCapacities(
        model_.problem, {.seed = random_.next(), .work = 4 * allowance_}, deadline_);
    if (packed.found()) {
        best_.consider(model_.problem, packed.assignment);
    }
}

void Evolution::open(Effort& effort) {
    Appraisal appraisal = appraise(model_, roundModes(model_, root_.usage), root_.multipliers.rows,
                                   kWorstMerit, effort);
    MeritBook learnt;
    Effort descent(effort, allowance_);
    improveModes(model_, appraisal, known_, learnt, descent);
    absorb({{assignOrders(model_, std::move(appraisal), random_, effort), std::move(learnt)}});
    if (effort.spent() < kOpeningProofWork) {
        for (Bough& bough : tree_->lend(1, best_.cost)) {
            absorb({prove(bough, kOpeningProofWork)});
            tree_->takeBack(std::move(bough));
        }
    }
}

void Evolution::adopt(const Assignment& assignment) {
    Incumbent award = model_.noAward();
    award.consider(model_.problem, assignment);
    Meter meter(deadline_);
    Effort effort(run_, meter, allowance_);
    absorb({{memberFrom(model_, std::move(award), root_.multipliers.rows, effort)}});
}

std::vector<Evolution::Operator> Evolution::plan(Iteration& iteration) {
    const Settings& settings = run_.settings();
    const double p = iteration.p;
    const int usualCount = model_.lineCount > kManyLines ? 1 : 3;
    std::vector<Operator> operators;
    if (!hint_.empty() && !known_.contains(hint_)) {
        operators.emplace_back(
            [this](Breeder& breeder) { return breeder.grow(hint_, root_.multipliers.rows); });
    }
    if (!population_.isFull()) {
        operators.emplace_back(&Breeder::sow);
    }
    if (population_.members().empty()) {
        return operators;
    }
    for (int count = settings.crossovers.value_or(usualCount); count > 0 && !deadline_.passed();
         --count) {
        const Member& parent = population_.draw(p, random_);
        const bool outbreed = random_.chance(p);
        ++(outbreed ? iteration.outbred : iteration.inbred);
        operators.emplace_back([&parent, &mate = population_.mateOf(parent, outbreed)](
                                   Breeder& breeder) { return breeder.cross(parent, mate); });
    }
    // What p(n) does not spend on mutation goes to polishing the best.
    const Member& best = population_.members().front();
    for (int count = settings.mutations.value_or(usualCount); count > 0; --count) {
        if (random_.chance(p)) {
            ++iteration.mutated;
            operators.emplace_back([&parent = population_.draw(p, random_)](Breeder& breeder) {
                return breeder.mutate(parent);
            });
        } else {
            operators.emplace_back(
                [&best, &parent = population_.draw(p, random_)](Breeder& breeder) {
                    return breeder.polish(breeder.isPromising(parent) ? parent : best);
                });
        }
    }
    operators.emplace_back([&best](Breeder& breeder) { return breeder.polish(best); });
    return operators;
}

Evolution::Yield Evolution::breed(const Operator& make, Random random) const {
    Meter meter(deadline_);
    Effort effort(run_, meter, allowance_);
    if (effort.interrupted()) {
        return {};
    }
    const Breeder::Surroundings surroundings{model_, root_, known_, best_.cost};
    Breeder breeder(surroundings, random, effort);
    Member member = make(breeder);
    return {std::move(member), breeder.takeLearnt(), effort.spent()};
}

Evolution::Yield Evolution::prove(Bough& bough, Work allowance) const {
    Meter meter(deadline_);
    Effort effort(run_, meter, allowance);
    Incumbent found{best_.cost};
    bough.explore(model_, found, effort);
    Yield yield;
    if (found.assignment) {
        yield.member = memberFrom(model_, std::move(found), root_.multipliers.rows, effort);
    }
    yield.work = effort.spent();
    return yield;
}

void Evolution::iterate(double p) {
    Iteration iteration{.p = p};
    const std::vector<Operator> operators = plan(iteration);
    std::vector<Bough> boughs = tree_->lend(kProofTasks, best_.cost);
    const auto proofs = static_cast<int>(boughs.size());
    // The longer the population finds nothing better, the more of the work goes to the proof.
    const Work least = model_.lineCount > kManyLines ? allowance_ / 4 : 2 * allowance_;
    const Work proofAllowance = std::clamp((work_ - workAtBest_) / 16, least, 8 * allowance_) *
                                kProofTasks / std::max(proofs, 1);
    const std::uint64_t seed = random_.next();
    std::vector<Yield> yields(boughs.size() + operators.size());
    runInParallel(static_cast<int>(yields.size()), run_.threadCount(), [&](int task) {
        yields[task] = task < proofs ? prove(boughs[task], proofAllowance)
                                     : breed(operators[task - proofs], Random(seed, task));
    });
    absorb(std::move(yields));
    for (Bough& bough : boughs) {
        if (!bough.hint.empty()) {
            hint_ = bough.hint;
        }
        tree_->takeBack(std::move(bough));
    }
    rebalance();
    report(iteration);
}

void Evolution::rebalance() {
    if (!balancer_.isNeeded(best_.assignment.has_value(), work_) || isProved() ||
        population_.members().empty()) {
        return;
    }
    const Assignment& nearest = population_.members().front().genes();
    if (const std::optional<Assignment> award = balancer_.advance(nearest, work_, deadline_)) {
        adopt(*award);
    }
}

void Evolution::absorb(std::vector<Yield> yields) {
    const Cost before = best_.cost;
    if (known_.size() > kMostKnownModes) {
        known_.clear();
    }
    std::vector<Member> newcomers;
    for (Yield& yield : yields) {
        work_ += yield.work;
        known_.merge(yield.learnt);
        if (yield.member) {
            best_.consider(yield.member->award);
            newcomers.push_back(std::move(*yield.member));
        }
    }
    population_.admit(std::move(newcomers));
    if (best_.cost < before) {
        workAtBest_ = work_;
    }
}

void Evolution::report(Iteration iteration) {
    if (population_.members().empty()) {
        return;
    }
    population_.describe(iteration);
    if (const std::optional<Cost> bound = solution().bound) {
        iteration.bound = model_.problem.objective(static_cast<double>(*bound));
    }
    run_.report(iteration,
                run_.wantsPopulation() ? population_.assignments() : std::vector<Assignment>{});
}

Solution Evolution::solution() const {
    Solution solution{.bound = tree_->bound(best_.cost), .method = Method::Hybrid};
    const bool proved = solution.bound == best_.cost;
    if (best_.assignment) {
        solution.status = proved ? Status::Optimal : Status::Feasible;
        solution.assignment = *best_.assignment;
        solution.cost = best_.cost;
    } else if (proved) {
        solution.status = Status::Infeasible;
        solution.bound.reset();
    }
    return solution;
}

} // namespace bidwright::optimize::limits
