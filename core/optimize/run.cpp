#include "core/optimize/run.h"

#include <algorithm>
#include <thread>
#include <utility>

namespace bidwright::optimize {

Run::Run(const Settings& settings, Control control)
    : settings_(settings), control_(std::move(control)) {}

int Run::threadCount() const {
    return settings_.threads > 0
               ? settings_.threads
               : std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

double Run::seconds() const {
    return std::chrono::duration<double>(Clock::now() - start_.load()).count();
}

bool Run::interrupted() const {
    return cancelled() || (settings_.timeLimit && seconds() >= *settings_.timeLimit);
}

bool Run::finished() const {
    return (settings_.iterations && iterationsDone() >= *settings_.iterations) ||
           (settings_.evaluations && evaluations() >= *settings_.evaluations) || interrupted();
}

double Run::progress() const {
    double spent = 0;
    if (settings_.iterations) {
        spent = static_cast<double>(iterationsDone()) / *settings_.iterations;
    } else if (settings_.evaluations) {
        spent = static_cast<double>(evaluations()) / static_cast<double>(*settings_.evaluations);
    } else if (settings_.timeLimit) {
        spent = seconds() / *settings_.timeLimit;
    }
    return std::min(spent, 1.0);
}

void Run::report(Iteration iteration, std::span<const Assignment> population) {
    iteration.number = iterationsDone() + 1;
    iteration.evaluations = evaluations();
    iteration.seconds = seconds();
    history_.push_back(iteration);

    const Clock::time_point before = Clock::now();
    if (control_.onPopulation && !population.empty()) {
        control_.onPopulation(population);
    }
    if (control_.onIteration) {
        control_.onIteration(iteration);
    }
    start_ = start_.load() + (Clock::now() - before);
}

} // namespace bidwright::optimize
