#include "core/optimize/hybrid/population.h"

#include "core/optimize/shared/kinship.h"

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
    return mateAmong(members_, &Member::choice, member, outbreeding);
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
        const auto isNear = [&](const Member& better) {
            return differentGenes(member.choice(), better.choice()) <= near;
        };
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
    return diversityOf(members_, &Member::choice);
}

} // namespace bidwright::optimize::hybrid
