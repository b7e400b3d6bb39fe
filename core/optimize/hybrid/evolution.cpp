#include "core/optimize/hybrid/evolution.h"

#include "core/optimize/hybrid/rebuild/local_search.h"
#include "core/optimize/shared/parallel.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace bidwright::optimize::hybrid {
namespace {

constexpr Work kPolishPerOrder = 20'000;
/// About what a round of subgradient steps costs.
constexpr Work kProofPerBid = 200;
/// The shares of the refinements that go to the best member and, while p is high, to a hopeful.
constexpr double kEliteShare = 0.3;
constexpr double kHopefulShare = 0.6;
/// The range of heat for a crossover or a mutation. Cool ones are likelier.
constexpr double kCoolestBirth = 0.07;
constexpr double kHottestBirth = 0.45;
constexpr double kLoyaltyToParents = 0.6;

/// A gain of a twentieth of the gap earns a whole reward.
double rewardFor(std::pair<double, Cost> before, const Member& after, Cost bound) {
    constexpr double kForLessOverload = 0.2;
    if (!(after.rank() < before)) {
        return 0;
    }
    if (before.first > 0) {
        return kForLessOverload;
    }
    return std::min(1.0, 20 * static_cast<double>(before.second - after.cost()) /
                             static_cast<double>(before.second - bound));
}

/// Prices so high that only the share of a supplier's capacity that a bid takes counts.
Prices thriftyPrices(const Instance& instance, Cost ceiling) {
    Prices prices;
    for (const Load capacity : instance.capacities) {
        prices.perLoad.push_back(1e3 * (1 + static_cast<double>(ceiling)) /
                                 (1 + static_cast<double>(capacity)));
    }
    return prices;
}

} // namespace

Evolution::Evolution(const Instance& instance, const Plan& plan, Deadline deadline,
                     const Assignment& start)
    : instance_(instance),
      plan_(plan),
      deadline_(deadline),
      random_(plan.seed),
      ceiling_(instance.ceiling()),
      cookbook_(instance.supplierCount()) {
    Meter meter(deadline);
    addFirstMembers(start, meter);
    population_.cull(1, bound_);
    // A small problem is often settled by the first slice of the proof, at a fraction of the cost
    // of a generation.
    if (proof_ && kProofPerBid * instance_.bidCount() < plan_.taskWork) {
        std::vector<Proof::Slice> slices = proof_->start(1);
        proof_->advance(slices.front(), cutoff(), meter, plan_.taskWork / 2);
        absorb(slices);
    }
    work_ = workAtBest_ = meter.work();
}

// Each step leaves a better answer than the last, in case the time runs out.
void Evolution::addFirstMembers(const Assignment& start, Meter& meter) {
    if (!start.empty()) {
        population_.add({instance_, instance_.choiceOf(start)});
    }
    population_.add({instance_, chooseGreedily(instance_, thriftyPrices(instance_, ceiling_))});
    if (meter.interrupted() || instance_.orderCount() == 0) {
        return;
    }
    const Prices prices = findPrices(instance_, meter, plan_.openingWork);
    bound_ = prices.bound;
    if (meter.interrupted() || provedImpossible()) {
        return;
    }
    const Member greedy(instance_, chooseGreedily(instance_, prices));
    population_.add(greedy);
    landscape_.emplace(instance_, prices, meter);
    if (meter.interrupted()) {
        return;
    }
    const Work budget = std::min(plan_.openingWork, kPolishPerOrder * instance_.orderCount());
    population_.add({instance_, Rebuilder(*landscape_, random_, meter).polish(greedy, budget)});
    proof_.emplace(instance_, prices);
}

Cost Evolution::cutoff() const {
    const Member& best = population_.best();
    return best.fits() ? best.cost() : ceiling_ + 1;
}

Generation Evolution::advance(double p) {
    Generation generation;
    if (concluded() || !proof_) {
        return generation;
    }
    const auto rankBefore = population_.best().rank();
    std::vector<Offspring> brood = conceive(p, generation);
    std::vector<Proof::Slice> slices = proof_->start(proofSlices());

    const int sliceCount = static_cast<int>(slices.size());
    const Cost target = cutoff();
    std::vector<Work> spent(brood.size() + slices.size());
    runInParallel(static_cast<int>(spent.size()), plan_.threads, [&](int task) {
        Meter meter(deadline_);
        if (task < sliceCount) {
            proof_->advance(slices[task], target, meter, plan_.taskWork);
        } else {
            raise(brood[task - sliceCount], meter);
        }
        spent[task] = meter.work();
    });
    work_ += std::reduce(spent.begin(), spent.end());

    for (Offspring& offspring : brood) {
        generation.evaluations += static_cast<int>(offspring.trials.size()) +
                                  (offspring.child && offspring.birth != Birth::Refinement ? 1 : 0);
        admit(offspring);
    }
    absorb(slices);
    if (population_.best().rank() < rankBefore) {
        workAtBest_ = work_;
    }
    return generation;
}

void Evolution::adopt(const Assignment& assignment) {
    population_.add({instance_, instance_.choiceOf(assignment)});
    population_.cull(plan_.population, bound_);
}

void Evolution::absorb(std::vector<Proof::Slice>& slices) {
    for (Proof::Slice& slice : slices) {
        if (slice.found) {
            population_.add({instance_, *slice.found});
        }
    }
    population_.cull(plan_.population, bound_);
    proof_->finish(slices, cutoff());
    bound_ = std::max(bound_, std::min(proof_->bound(), cutoff()));
}

std::vector<Evolution::Offspring> Evolution::conceive(double p, Generation& generation) {
    std::vector<Offspring> brood;
    const auto add = [&](Birth birth, int parent, int mate) {
        brood.push_back({birth, parent, mate, random_.next()});
    };
    for (int count = 0; count < plan_.crossovers && population_.size() > 1 && !deadline_.passed();
         ++count) {
        const int parent = population_.select(p, random_);
        const bool outbreeding = random_.chance(p);
        ++(outbreeding ? generation.outbred : generation.inbred);
        add(Birth::Crossover, parent, population_.mateOf(parent, outbreeding));
    }
    for (int count = 0; count < plan_.mutations; ++count) {
        if (random_.chance(p)) {
            const int parent = population_.select(p, random_);
            ++generation.mutated;
            add(Birth::Mutation, parent, parent);
        }
    }
    for (int count = 0; count < plan_.refinements; ++count) {
        int parent = random_.chance(kEliteShare) ? 0 : population_.select(p, random_);
        if (population_.hasHopeful() && random_.chance(kHopefulShare * p)) {
            parent = population_.size() - 1;
        }
        add(Birth::Refinement, parent, parent);
    }
    return brood;
}

double Evolution::workToProve() const {
    return proof_ ? proof_->workLeft(cutoff()) : std::numeric_limits<double>::infinity();
}

// The proof's share of the work grows as the search goes stale, and when the proof is in reach.
int Evolution::proofSlices() const {
    const auto work = static_cast<double>(work_);
    const double staleness = 1 - static_cast<double>(workAtBest_) / work;
    const double share = (workToProve() < 20 * work ? 0.45 : 0.1) + 0.3 * staleness * staleness;
    const double owed = share * work - static_cast<double>(proof_->work());
    return static_cast<int>(std::clamp(std::ceil(owed / static_cast<double>(plan_.taskWork)), 0.0,
                                       4.0 * plan_.refinements));
}

Member Evolution::beget(const Offspring& offspring, Rebuilder& rebuilder, Random& random) const {
    const Member& parent = population_.members()[offspring.parent];
    if (offspring.birth == Birth::Refinement) {
        return parent;
    }
    const double draw = random.uniform();
    const Recipe recipe{.heat = kCoolestBirth + (kHottestBirth - kCoolestBirth) * draw * draw,
                        .loyalty = offspring.birth == Birth::Crossover ? kLoyaltyToParents : 0};
    const Member& mate = population_.members()[offspring.mate];
    Choice choice = parent.choice();
    for (const int index : offspring.birth == Birth::Crossover
                               ? rebuilder.cross(parent, mate, recipe)
                               : rebuilder.mutate(parent, recipe)) {
        choice[instance_.bids[index].order] = index;
    }
    return {instance_, std::move(choice)};
}

// A newborn has a few bad spots, so it is refined before it must compete.
void Evolution::raise(Offspring& offspring, Meter& meter) const {
    if (meter.interrupted()) {
        return;
    }
    Random random(offspring.seed);
    Rebuilder rebuilder(*landscape_, random, meter);
    Member child = beget(offspring, rebuilder, random);
    const Work budget = meter.work() + plan_.taskWork;
    // Mending a newborn is easy, and says little about which recipes are good.
    const double credit = offspring.birth == Birth::Refinement ? 1 : 0.1;
    while (meter.work() < budget && !meter.interrupted() && child.rank() > std::pair(0.0, bound_)) {
        const Recipe recipe = cookbook_.draw(random);
        const Work workBefore = meter.work();
        const auto rankBefore = child.rank();
        child.graft(rebuilder.rebuildNearby(child, recipe));
        offspring.trials.push_back(
            {recipe, credit * rewardFor(rankBefore, child, bound_), meter.work() - workBefore});
    }
    offspring.news = child.bidsNotIn(population_.members()[offspring.parent]);
    offspring.child = std::move(child);
}

// Siblings improve different suppliers of one parent, so grafting keeps the gains of them all.
void Evolution::admit(Offspring& offspring) {
    cookbook_.learn(offspring.trials);
    Member& parent = population_[offspring.parent];
    parent.graft(offspring.news);
    if (offspring.child && offspring.birth != Birth::Refinement) {
        population_.add(std::move(*offspring.child));
    } else if (offspring.child && offspring.child->rank() < parent.rank()) {
        parent = std::move(*offspring.child);
    }
}

} // namespace bidwright::optimize::hybrid
