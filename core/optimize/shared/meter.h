#pragma once

#include "core/optimize/run.h"

#include <cstdint>
#include <limits>

namespace bidwright::optimize {

/// Steps of computing, each about a nanosecond. Budgets are kept in work and not in time, so that
/// a seed gives the same search on every machine and with any number of threads.
using Work = std::int64_t;

inline constexpr Work kUnlimitedWork = std::numeric_limits<Work>::max();

/// When everything must stop: when the run says so, or at a time of the solver's own.
struct Deadline {
    const Run& run;
    double seconds = std::numeric_limits<double>::infinity();

    bool passed() const { return run.interrupted() || run.seconds() >= seconds; }
};

/// Counts the work of one task, and looks at the clock only now and then.
class Meter {
public:
    explicit Meter(Deadline deadline) : deadline_(deadline), interrupted_(deadline.passed()) {}

    void add(Work work) {
        work_ += work;
        if (work_ >= nextLook_) {
            nextLook_ = work_ + kBetweenLooks;
            interrupted_ = deadline_.passed();
        }
    }

    Work work() const { return work_; }
    bool interrupted() const { return interrupted_; }

private:
    static constexpr Work kBetweenLooks = 200'000;

    Deadline deadline_;
    Work work_ = 0;
    Work nextLook_ = kBetweenLooks;
    bool interrupted_;
};

} // namespace bidwright::optimize
