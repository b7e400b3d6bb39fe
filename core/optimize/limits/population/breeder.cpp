#include "core/optimize/limits/population/breeder.h"

#include "core/optimize/limits/winners/rounding.h"

#include <algorithm>
#include <numeric>

namespace bidwright::optimize::limits {
namespace {

constexpr int kFruitlessRebuilds = 30;
/// Added to the relaxed solution's use of an offer, so that every offer gets its chance.
constexpr double kOutsiderWeight = 0.03;

std::vector<Relaxation::ByMode> meanUsage(const Modes& one, const Modes& other) {
    std::vector<Relaxation::ByMode> usage(one.size());
    for (std::size_t supplier = 0; supplier < usage.size(); ++supplier) {
        usage[supplier][static_cast<int>(one[supplier])] += 0.5;
        usage[supplier][static_cast<int>(other[supplier])] += 0.5;
    }
    return usage;
}

} // namespace

bool Breeder::isPromising(const Member& member) const {
    return member.appraisal.merit <= Merit{0, model_.threshold(around_.bestCost)};
}

Member Breeder::grow(Modes modes, const Prices& prices) {
    Appraisal appraisal = appraise(model_, std::move(modes), prices, kWorstMerit, effort_);
    Effort descent(effort_, std::max(effort_.left(), 2 * appraisal.work));
    improveModes(model_, appraisal, around_.known, learnt_, descent);
    Member member = assignOrders(model_, std::move(appraisal), random_, effort_);
    // A newcomer that is not polished at all cannot compete, however long it took to make.
    effort_.extendTo(effort_.spent() * 3 / 2);
    return polish(std::move(member));
}

/// Scales each share by a random factor. What is certain stays so.
Breeder::Usage Breeder::blurred(Usage usage) {
    for (Relaxation::ByMode& shares : usage) {
        for (double& share : shares) {
            share *= random_.uniform(0.05, 1);
        }
        const double sum = std::reduce(shares.begin(), shares.end());
        for (double& share : shares) {
            share /= sum;
        }
    }
    return usage;
}

Member Breeder::sow() {
    return grow(roundModes(model_, blurred(around_.root.usage)), around_.root.multipliers.rows);
}

Member Breeder::cross(const Member& parent, const Member& mate) {
    const Modes& modes = parent.appraisal.modes;
    Modes mixed = roundModes(model_, blurred(meanUsage(modes, mate.appraisal.modes)));
    if (mixed == modes && isPromising(parent)) {
        return polish(parent, &mate.genes());
    }
    return grow(std::move(mixed), around_.root.multipliers.rows);
}

/// An offer that is not open, or -1 if there is none.
int Breeder::drawOffer(const Modes& modes) {
    int drawn = -1;
    double total = 0;
    for (int offer = 0; offer < model_.offerCount(); ++offer) {
        if (!isOpen(modes, offer) && model_.allowed[supplierOf(offer)].has(modeOf(offer))) {
            const double weight =
                kOutsiderWeight +
                around_.root.usage[supplierOf(offer)][static_cast<int>(modeOf(offer))];
            total += weight;
            drawn = random_.chance(weight / total) ? offer : drawn;
        }
    }
    return drawn;
}

Member Breeder::mutate(const Member& parent) {
    const Modes& modes = parent.appraisal.modes;
    Usage usage = meanUsage(modes, modes);
    // Each newcomer outranks the winners, of which roundModes() drops as many as it must.
    for (Relaxation::ByMode& shares : usage) {
        double& out = shares[static_cast<int>(Mode::Out)];
        out = std::max(out, random_.uniform(0.01, 0.02));
    }
    for (int changes = random_.between(1, 3); changes > 0; --changes) {
        if (const int offer = drawOffer(modes); offer >= 0) {
            usage[supplierOf(offer)] = {};
            usage[supplierOf(offer)][static_cast<int>(modeOf(offer))] = 1;
        }
        if (random_.chance(0.5)) {
            usage[random_.below(model_.supplierCount())][static_cast<int>(Mode::Out)] = 1;
        }
    }
    return grow(roundModes(model_, usage), around_.root.multipliers.rows);
}

Member Breeder::polish(Member member, const Assignment* mate) {
    for (int fruitless = 0;
         fruitless < kFruitlessRebuilds && isPromising(member) && !effort_.exhausted();) {
        const Cost before = member.award.cost;
        rebuild(model_, member, fruitless % 4 == 0 ? mate : nullptr, random_, effort_);
        fruitless = member.award.cost < before ? 0 : fruitless + 1;
    }
    return member;
}

} // namespace bidwright::optimize::limits
