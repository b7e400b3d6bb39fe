#pragma once

#include <functional>
#include <stop_token>

namespace bidwright::io {

/// Thrown by Progress::reach() to unwind a reader whose work is no longer wanted.
struct Stopped {};

/// How long reading reports its progress and learns that it should stop.
struct Progress {
    std::stop_token stop;
    std::function<void(double done)> report; ///< From 0 to 1, on the reading thread.

    void reach(double done) const {
        if (stop.stop_requested()) {
            throw Stopped{};
        }
        if (report) {
            report(done);
        }
    }

    /// For a step that takes up this stretch of the whole.
    Progress part(double from, double to) const {
        return {stop, [whole = report, from, to](double done) {
                    if (whole) {
                        whole(from + done * (to - from));
                    }
                }};
    }
};

} // namespace bidwright::io
