#pragma once

#include "core/domain/project.h"
#include "core/io/options/option_spec.h"

#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// The options that change a project before it is run. All of this throws InputError.
namespace bidwright::io {

struct MatchingTask;
class Sheet;

/// The project that the options work on, and the ways in which their values name its parts.
struct Draft {
    Project project;
    std::map<std::string, std::vector<Rule>> groups; ///< By the nameKey() of each --group.
    bool choseOrders = false; ///< An --only-order has replaced the project's own choice.
    std::shared_ptr<const MatchingTask> matching; ///< What its import left to be matched.
    std::vector<std::shared_ptr<const Sheet>> returnedForms; ///< Taken after the options.
    std::optional<Feedback> feedback;
    std::optional<std::size_t> simulatedSteps;

    Scenario& scenario() { return project.scenarios[project.contractedScenario]; }
    RuleSet& rules();
    Supplier& supplier(std::string_view name);
    std::size_t orderIndex(std::string_view name) const;
    const std::string& orderName(std::string_view name) const;
};

struct ProjectOption {
    OptionSpec spec;
    void (*apply)(Draft& draft, std::string_view value);
};

// Each list is applied from first to last, whatever order its options were given in.
std::span<const ProjectOption> ruleOptions();
std::span<const ProjectOption> limitOptions();
std::span<const ProjectOption> roundOptions();
std::span<const ProjectOption> requoteOptions();

Decimal amountIn(std::string_view text);
/// "30" or "30 %"
Percent percentIn(std::string_view text);
int countIn(std::string_view text);
/// "distance_km max 300"
Rule ruleIn(std::string_view text, const Catalogue& catalogue);

/// "NAME=VALUE", split at the last `=`, since only a name may hold another. Without one, the name
/// is empty.
struct NamedValue {
    std::string_view name;
    std::string_view value;
};
NamedValue namedValueIn(std::string_view text);

} // namespace bidwright::io
