#include "core/sourcing/scenarios/comparison.h"

#include "core/domain/input_error.h"
#include "core/domain/text.h"
#include "core/sourcing/allocation.h"
#include "core/sourcing/pricing/award_pricing.h"
#include "core/sourcing/round/round.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace bidwright::sourcing {

std::vector<ScenarioResult> compareScenarios(const Project& project,
                                             const optimize::Settings& settings, const Watch& watch,
                                             const Award* contracted) {
    std::vector<ScenarioResult> results;
    const std::size_t count = project.scenarios.size();
    for (std::size_t index = 0; index < count && watch.proceed(index, count); ++index) {
        const Scenario& scenario = project.scenarios[index];
        ScenarioResult& result = results.emplace_back();
        result.tender = {project, scenario};
        try {
            result.tender = qualify(project, scenario);
            result.award = contracted != nullptr && index == project.contractedScenario
                               ? *contracted
                               : allocate(result.tender, settings, {.stop = watch.stop});
        } catch (const InputError& error) {
            result.error = error.what();
        }
    }
    return results;
}

bool sameScenarioInputs(Project left, Project right, std::size_t scenario) {
    if (scenario >= left.scenarios.size() || scenario >= right.scenarios.size()) {
        return false;
    }
    left.contractedScenario = right.contractedScenario = scenario;
    left.contracts = right.contracts = {};
    return left.sources == right.sources && sameAwardInputs(left, right);
}

double largestShare(const Award& award) {
    return award.winners.empty() ? 0 : award.winners.front().share;
}

std::size_t coveredOrders(const Tender& tender, const Award& award) {
    return award.found() ? tender.orders.size() - award.unawarded.size() : 0;
}

std::vector<std::size_t> movedOrders(const Award& from, const Award& to) {
    const auto same = [](const AwardLine& left, const AwardLine& right) {
        return left.supplier == right.supplier && left.needed == right.needed;
    };
    std::set<std::size_t> moved;
    for (const Award* award : {&from, &to}) {
        for (const AwardLine& line : award->lines) {
            if (!std::ranges::is_permutation(linesOf(from, line.order), linesOf(to, line.order),
                                             same)) {
                moved.insert(line.order);
            }
        }
    }
    return {moved.begin(), moved.end()};
}

std::string describeWinners(const Project& project, const Award& award, std::size_t order) {
    std::vector<std::string> parts;
    for (const AwardLine& line : linesOf(award, order)) {
        const std::string& name = project.suppliers[line.supplier].name;
        parts.push_back(line.needed == project.orders[order].need()
                            ? name
                            : fmt::format("{} ({})", name, formatNumber(line.needed)));
    }
    return join(parts, ", ");
}

} // namespace bidwright::sourcing
