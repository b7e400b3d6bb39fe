#include "core/optimize/limits/winners/rounding.h"

#include <algorithm>
#include <cmath>
#include <functional>

namespace bidwright::optimize::limits {
namespace {

constexpr double kSpareCapacity = 0.002;

} // namespace

Mode likeliestMode(const Relaxation::ByMode& usage, ModeSet allowed) {
    return std::ranges::max(kModes, {}, [&](Mode mode) {
        return allowed.has(mode) ? usage[static_cast<int>(mode)] : -kInfinity;
    });
}

Modes roundModes(const Model& model, const std::vector<Relaxation::ByMode>& usage) {
    Modes modes(usage.size(), Mode::Out);
    std::vector<std::pair<double, int>> optional;
    double wanted = 0;
    for (int supplier = 0; supplier < model.supplierCount(); ++supplier) {
        ModeSet open = model.allowed[supplier];
        open.remove(Mode::Out);
        if (open.size() == 0) {
            continue;
        }
        const double openness = 1 - usage[supplier][static_cast<int>(Mode::Out)];
        const bool mayClose = model.allowed[supplier].has(Mode::Out);
        if (!mayClose || model.counts(supplier) || openness >= 0.5) {
            modes[supplier] = likeliestMode(usage[supplier], open);
        }
        if (model.counts(supplier)) {
            wanted += mayClose ? openness : 1;
            if (mayClose) {
                optional.emplace_back(openness, supplier);
            }
        }
    }
    std::ranges::sort(optional, std::greater{});
    const int winners =
        std::clamp(static_cast<int>(std::lround(wanted)), model.minWinners, model.maxWinners);
    const auto capacityOf = [&](int supplier) {
        return std::min(static_cast<double>(model.problem.suppliers[supplier].capacity),
                        2 * model.typicalLoad);
    };
    double spare = -(1 + kSpareCapacity) * model.typicalLoad;
    for (int supplier = 0; supplier < model.supplierCount(); ++supplier) {
        spare += modes[supplier] == Mode::Out ? 0 : capacityOf(supplier);
    }
    for (int open = model.winnersIn(modes); open > winners && !optional.empty(); --open) {
        spare -= capacityOf(optional.back().second);
        if (spare < 0 && open <= model.maxWinners) {
            break;
        }
        modes[optional.back().second] = Mode::Out;
        optional.pop_back();
    }
    return modes;
}

} // namespace bidwright::optimize::limits
