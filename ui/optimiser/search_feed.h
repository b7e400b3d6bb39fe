#pragma once

#include "core/optimize/run.h"

#include <condition_variable>
#include <mutex>
#include <optional>
#include <vector>

namespace bidwright::ui {

/// Carries a search's iterations to the window's thread, and holds the search back so that a
/// person can watch it. Any thread may call it.
class SearchFeed {
public:
    struct News {
        std::vector<optimize::Iteration> iterations;
        std::optional<std::vector<optimize::Assignment>> population;
    };

    /// For the search. It refers to this feed, and no pause outlasts a request to stop.
    optimize::Control control(const std::stop_token& stop);

    /// What has arrived since the last call.
    News take();

    void setPaused(bool paused);
    /// Pauses after one more iteration.
    void step();
    /// Zero is full speed.
    void setPace(double iterationsPerSecond);

private:
    void holdBack(std::unique_lock<std::mutex>& lock, const std::stop_token& stop);

    std::mutex mutex_;
    std::condition_variable_any wake_;
    News news_;
    bool paused_ = false;
    int steps_ = 0;
    double pace_ = 0;
};

} // namespace bidwright::ui
