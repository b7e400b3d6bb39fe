#include "core/optimize/hybrid/evolution.h"

#include "core/optimize/hybrid/parallel.h"
#include "core/optimize/hybrid/rebuild/local_search.h"
#include "core/optimize/hybrid/rebuild/rebuilder.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace bidwright::optimize::hybrid {
namespace {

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
    population_.cull(1);
    // A small problem is often settled by the first slice of the proof, at a fraction of the cost
    // of a generation.
    if (proof_) {
        std::vector<Proof::Slice> slices = proof_->start(1);
        const Work opening = meter.work();
        proof_->advance(slices.front(), cutoff(), meter, opening + plan_.taskWork / 2);
        proofWork_ = meter.work() - opening;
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
    if (meter.interrupted() || bound_ >= plan_.cutoff || provedImpossible()) {
        return;
    }
    Choice choice = chooseGreedily(instance_, prices);
    repairAndPolish(instance_, prices, choice, meter,
                    std::min<Work>(plan_.openingWork, 100'000 + Work(100) * instance_.bidCount()));
    population_.add({instance_, std::move(choice)});
    landscape_.emplace(instance_, prices, meter);
    if (!meter.interrupted()) {
        proof_.emplace(instance_, prices);
    }
}

Cost Evolution::cutoff() const {
    const Member& best = population_.best();
    return std::min(plan_.cutoff, best.fits() ? best.cost() : ceiling_ + 1);
}

Generation Evolution::advance(double p) {
    Generation generation;
    if (concluded() || !proof_) {
        return generation;
    }
    const auto rankBefore = population_.best().rank();
    std::vector<Offspring> brood = conceive(p, generation);
    std::vector<Proof::Slice> slices = proof_->start(proofSlices());

    const int born = static_cast<int>(brood.size());
    const Cost target = cutoff();
    std::vector<Work> spent(brood.size() + slices.size());
    runInParallel(static_cast<int>(spent.size()), plan_.threads, [&](int task) {
        Meter meter(deadline_);
        if (task < born) {
            raise(brood[task], p, meter);
        } else {
            proof_->advance(slices[task - born], target, meter, plan_.taskWork);
        }
        spent[task] = meter.work();
    });
    work_ += std::reduce(spent.begin(), spent.end());
    proofWork_ += std::reduce(spent.begin() + born, spent.end());

    for (Offspring& offspring : brood) {
        generation.evaluations += static_cast<int>(offspring.trials.size());
        admit(offspring);
    }
    absorb(slices);
    if (population_.best().rank() < rankBefore) {
        workAtBest_ = work_;
    }
    return generation;
}

void Evolution::absorb(std::vector<Proof::Slice>& slices) {
    for (Proof::Slice& slice : slices) {
        if (slice.found) {
            population_.add({instance_, *slice.found});
        }
    }
    population_.cull(plan_.population);
    proof_->finish(slices, cutoff());
    bound_ = std::max(bound_, std::min(proof_->bound(), cutoff()));
}

std::vector<Evolution::Offspring> Evolution::conceive(double p, Generation& generation) {
    std::vector<Offspring> brood;
    const auto add = [&](Birth birth, int parent, int mate) {
        brood.push_back({birth, parent, mate, random_.next()});
    };
    for (int count = 0; count < plan_.crossovers && population_.size() > 1; ++count) {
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
        const int parent = random_.chance(0.3) ? 0 : population_.select(p, random_);
        add(Birth::Refinement, parent, parent);
    }
    return brood;
}

double Evolution::workToProve() const {
    const double progress = proof_ ? proof_->progress() : 0;
    return static_cast<double>(proofWork_) * (1 - progress) / std::max(progress, 1e-9);
}

int Evolution::proofSlices() const {
    if (0) {
        return 0;
    }
    const bool near = workToProve() < 10 * static_cast<double>(work_);
    return near ? plan_.refinements : 1;
}

void Evolution::raise(Offspring& offspring, double p, Meter& meter) const {
    if (meter.interrupted()) {
        return;
    }
    Random random(offspring.seed);
    Rebuilder rebuilder(*landscape_, random, meter);
    const Member& parent = population_.members()[offspring.parent];
    Choice choice = parent.choice();
    if (offspring.birth != Birth::Refinement) {
        const Recipe recipe = cookbook_.draw(random);
        for (const int index :
             offspring.birth == Birth::Mutation
                 ? rebuilder.mutate(parent, p, recipe)
                 : rebuilder.cross(parent, population_.members()[offspring.mate], recipe)) {
            choice[instance_.bids[index].order] = index;
        }
    }
    Member child(instance_, std::move(choice));
    const Work budget = meter.work() * 1 + plan_.taskWork;
    while (meter.work() < budget && !meter.interrupted() &&
           !(child.fits() && child.cost() <= bound_)) {
        Trial trial{.recipe = cookbook_.draw(random), .work = -meter.work()};
        const auto before = child.rank();
        child.graft(rebuilder.rebuildNearby(child, trial.recipe));
        trial.work += meter.work();
        if (child.rank() < before) {
            const double gain = static_cast<double>(before.second - child.cost()) /
                                static_cast<double>(1 + std::abs(before.second - bound_));
            trial.reward = before.first > 0 ? 0.2 : std::min(1.0, gain * 20);
            if (offspring.birth != Birth::Refinement) {
                trial.reward *= 0.1;
            }
        }
        offspring.trials.push_back(trial);
    }
    offspring.news = child.bidsNotIn(parent);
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
