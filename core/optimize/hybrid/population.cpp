#include "core/optimize/hybrid/population.h"

#include <algorithm>
#include <optional>

namespace bidwright::optimize::hybrid {
namespace {

/// Members that differ in no more than this share of their genes count as copies.
constexpr double kNear = 0.03;

} // namespace

int Population::select(double p, Random& random) const {
    if (random.chance(p)) {
        return random.below(size());
    }
    int rank = 0;
    while (random.chance(0.5)) {
        ++rank;
    }
    return rank % size();
}

int Population::mateOf(int member, bool outbreeding) const {
    int mate = member;
    int record = 0;
    for (int other = 0; other < size(); ++other) {
        const int distance = members_[member].distanceTo(members_[other]);
        if (other != member &&
            (mate == member || (outbreeding ? distance > record : distance < record))) {
            mate = other;
            record = distance;
        }
    }
    return mate;
}

void Population::cull(int count, Cost bound) {
    std::ranges::stable_sort(members_, {}, &Member::rank);
    const int near = static_cast<int>(kNear * static_cast<double>(best().choice().size()));
    std::optional<Member> hopeful;
    const auto found = std::ranges::find_if(members_, [&](const Member& member) {
        return best().fits() && !member.fits() &&
               member.cost() - bound < (best().cost() - bound) / 2;
    });
    if (found != members_.end()) {
        hopeful = std::move(*found);
        members_.erase(found);
    }

    std::vector<Member> kept;
    for (Member& member : members_) {
        const auto isNear = [&](const Member& better) { return member.distanceTo(better) <= near; };
        if (std::ssize(kept) < count && std::ranges::none_of(kept, isNear)) {
            kept.push_back(std::move(member));
        }
    }
    members_ = std::move(kept);
    hasHopeful_ = hopeful.has_value();
    if (hopeful) {
        members_.push_back(std::move(*hopeful));
    }
}

double Population::diversity() const {
    double differing = 0;
    double genes = 0;
    for (int first = 0; first < size(); ++first) {
        for (int second = 0; second < first; ++second) {
            differing += members_[first].distanceTo(members_[second]);
            genes += static_cast<double>(best().choice().size());
        }
    }
    return genes > 0 ? differing / genes : 0;
}

} // namespace bidwright::optimize::hybrid
