#include "ui/optimiser/search_feed.h"

#include <chrono>
#include <utility>

namespace bidwright::ui {

optimize::Control SearchFeed::control(const std::stop_token& stop) {
    return {
        .stop = stop,
        .onIteration =
            [this, stop](const optimize::Iteration& iteration) {
                std::unique_lock lock(mutex_);
                news_.iterations.push_back(iteration);
                holdBack(lock, stop);
            },
        .onPopulation =
            [this](std::span<const optimize::Assignment> members) {
                std::vector<optimize::Assignment> copy(members.begin(), members.end());
                const std::scoped_lock lock(mutex_);
                news_.population = std::move(copy);
            },
    };
}

SearchFeed::News SearchFeed::take() {
    const std::scoped_lock lock(mutex_);
    return std::exchange(news_, {});
}

void SearchFeed::setPaused(bool paused) {
    const std::scoped_lock lock(mutex_);
    paused_ = paused;
    steps_ = 0;
    wake_.notify_all();
}

void SearchFeed::step() {
    const std::scoped_lock lock(mutex_);
    paused_ = true;
    ++steps_;
    wake_.notify_all();
}

void SearchFeed::setPace(double iterationsPerSecond) {
    const std::scoped_lock lock(mutex_);
    pace_ = iterationsPerSecond;
    wake_.notify_all();
}

void SearchFeed::holdBack(std::unique_lock<std::mutex>& lock, const std::stop_token& stop) {
    if (const double pace = pace_; pace > 0) {
        wake_.wait_for(lock, stop, std::chrono::duration<double>(1 / pace),
                       [&] { return paused_ || pace_ != pace; });
    }
    wake_.wait(lock, stop, [this] { return !paused_ || steps_ > 0; });
    steps_ -= steps_ > 0 ? 1 : 0;
}

} // namespace bidwright::ui
