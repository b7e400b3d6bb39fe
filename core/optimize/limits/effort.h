#pragma once

#include "core/optimize/run.h"

#include <algorithm>
#include <cstdint>
#include <limits>

namespace bidwright::optimize::limits {

/// Steps of computing, each about a nanosecond. Tasks are measured in work and not in time, so
/// that a seed gives the same search on every machine and with any number of threads.
using Work = std::int64_t;

inline constexpr Work kUnlimitedWork = std::numeric_limits<Work>::max();

/// The allowance of one task, or of a part of one.
class Effort {
public:
    /// `deadline` is on the run's clock, and applies beside the run's own time limit.
    Effort(Run& run, double deadline, Work allowance)
        : run_(run), deadline_(deadline), allowance_(allowance) {}

    /// A part, whose work counts for the whole too. It may run past the whole's allowance.
    Effort(Effort& whole, Work allowance) : Effort(whole.run_, whole.deadline_, allowance) {
        whole_ = &whole;
    }

    Effort(const Effort&) = delete;
    Effort& operator=(const Effort&) = delete;

    void spend(Work work) {
        spent_ += work;
        if (whole_ != nullptr) {
            whole_->spend(work);
        }
    }

    void extendTo(Work allowance) { allowance_ = std::max(allowance_, allowance); }
    void countEvaluation() { run_.countEvaluations(1); }

    Work spent() const { return spent_; }
    Work left() const { return std::max<Work>(allowance_ - spent_, 0); }

    bool interrupted() {
        if (!interrupted_ && spent_ >= nextLook_) {
            nextLook_ = spent_ + kBetweenLooks;
            interrupted_ = run_.interrupted() || run_.seconds() >= deadline_;
        }
        return interrupted_;
    }

    bool exhausted() { return spent_ >= allowance_ || interrupted(); }

private:
    static constexpr Work kBetweenLooks = 100'000;

    Run& run_;
    double deadline_;
    Work allowance_;
    Effort* whole_ = nullptr;
    Work spent_ = 0;
    Work nextLook_ = 0;
    bool interrupted_ = false;
};

} // namespace bidwright::optimize::limits
