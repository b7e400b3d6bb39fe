#pragma once

#include "core/optimize/run.h"

#include <cstdint>

namespace bidwright::optimize::hybrid {

/// Steps of computing, each about a nanosecond. Budgets are kept in work and not in time, so that
/// a seed gives the same search on every machine.
using Work = std::int64_t;

/// Counts the work of one task, and looks at the clock only now and then.
class Meter {
public:
    explicit Meter(const Run& run) : run_(run), interrupted_(run.interrupted()) {}

    void add(Work work) {
        work_ += work;
        if (work_ >= nextLook_) {
            nextLook_ = work_ + kBetweenLooks;
            interrupted_ = run_.interrupted();
        }
    }

    Work work() const { return work_; }
    bool interrupted() const { return interrupted_; }

private:
    static constexpr Work kBetweenLooks = 200'000;

    const Run& run_;
    Work work_ = 0;
    Work nextLook_ = kBetweenLooks;
    bool interrupted_;
};

} // namespace bidwright::optimize::hybrid
