#include "core/sourcing/explain/conflict.h"

#include <algorithm>
#include <iterator>

namespace bidwright::sourcing {
namespace {

/// How many subsets may be tried in search of a conflict smaller than an irreducible one.
constexpr int kMostSubsets = 200;

LimitSet unionOf(const LimitSet& left, const LimitSet& right) {
    LimitSet both;
    std::ranges::merge(left, right, std::back_inserter(both));
    return both;
}

class ConflictSearch {
public:
    explicit ConflictSearch(const Probe& probe) : probe_(probe) {}

    bool decidedAll() const { return decidedAll_; }

    /// Some of `suspects` that, with `given`, allow no award, and of which none can be spared.
    LimitSet irreducible(const LimitSet& suspects, const LimitSet& given) {
        return pareDown(suspects, [&](const LimitSet& fewer) {
            const Probe::Answer answer = probe_.ask(unionOf(fewer, given));
            decidedAll_ = decidedAll_ && answer != Probe::Answer::Unknown;
            return answer == Probe::Answer::Impossible;
        });
    }

    /// An irreducible conflict need not be the smallest, so smaller subsets are tried in turn.
    std::optional<LimitSet> smallerThan(std::size_t size, const LimitSet& suspects,
                                        const LimitSet& given) const {
        int tried = 0;
        for (std::size_t count = 1; count < size; ++count) {
            std::vector<char> picked(suspects.size());
            std::fill_n(picked.begin(), count, 1);
            do {
                LimitSet subset;
                for (std::size_t at = 0; at < suspects.size(); ++at) {
                    if (picked[at] != 0) {
                        subset.push_back(suspects[at]);
                    }
                }
                if (++tried > kMostSubsets || probe_.spent()) {
                    return std::nullopt;
                }
                if (probe_.ask(unionOf(subset, given)) == Probe::Answer::Impossible) {
                    return subset;
                }
            } while (std::ranges::prev_permutation(picked).found);
        }
        return std::nullopt;
    }

private:
    const Probe& probe_;
    bool decidedAll_ = true;
};

} // namespace

LimitSet pareDown(LimitSet limits, const std::function<bool(const LimitSet&)>& suffices) {
    // Halving runs get through hundreds of locks in a few dozen questions.
    for (std::size_t run = limits.size(); run > 0; run = std::min(run / 2, limits.size())) {
        for (std::size_t first = 0; first < limits.size();) {
            LimitSet rest = limits;
            rest.erase(rest.begin() + first, rest.begin() + std::min(first + run, rest.size()));
            if (suffices(rest)) {
                limits = std::move(rest);
            } else {
                first += run;
            }
        }
    }
    return limits;
}

bool restricts(const Limit& limit) {
    return !std::holds_alternative<SwitchingCost>(limit) &&
           !std::holds_alternative<Preference>(limit) &&
           !std::holds_alternative<ScorePreference>(limit);
}

Conflict smallestConflict(const Probe& probe) {
    // A split can also make an award possible. Taking it away first could show a conflict that the
    // user does not have, so the splits stay until the other limits are narrowed down.
    LimitSet splits;
    LimitSet others;
    for (std::size_t index = 0; index < probe.limits().size(); ++index) {
        if (const Limit& limit = probe.limits()[index]; restricts(limit)) {
            (std::holds_alternative<Split>(limit) ? splits : others).push_back(index);
        }
    }
    ConflictSearch search(probe);
    LimitSet core = search.irreducible(others, splits);
    core = search.smallerThan(core.size(), others, splits).value_or(core);
    splits = search.irreducible(splits, core);
    return {unionOf(core, splits), search.decidedAll()};
}

} // namespace bidwright::sourcing
