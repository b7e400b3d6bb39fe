#pragma once

#include <cstddef>
#include <functional>
#include <stop_token>

namespace bidwright::sourcing {

/// How a caller follows and stops a series of searches. Stopping keeps the results so far.
struct Watch {
    std::stop_token stop;
    /// Called on the working thread before each search.
    std::function<void(std::size_t done, std::size_t total)> onProgress;

    /// Reports the progress, and tells whether to go on.
    bool proceed(std::size_t done, std::size_t total) const {
        if (onProgress && !stop.stop_requested()) {
            onProgress(done, total);
        }
        return !stop.stop_requested();
    }
};

} // namespace bidwright::sourcing
