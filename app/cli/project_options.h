#pragma once

#include "app/cli/command.h"
#include "core/domain/project.h"

#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// The flags that change a project before it is run. All of this throws InputError.
namespace bidwright::cli {

/// The project that the flags work on, and the ways in which their values name its parts.
struct Draft {
    Project project;
    std::map<std::string, std::vector<Rule>> groups; ///< By the nameKey() of each --group.

    Scenario& scenario() { return project.scenarios[project.contractedScenario]; }
    RuleSet& rules();
    Supplier& supplier(std::string_view name);
    std::size_t orderIndex(std::string_view name) const;
    const std::string& orderName(std::string_view name) const;
};

struct ProjectOption {
    FlagSpec flag;
    void (*apply)(Draft& draft, std::string_view value);
};

// They are applied in this order, and each list from first to last, wherever they were typed.
std::span<const ProjectOption> ruleOptions();
std::span<const ProjectOption> limitOptions();
std::span<const ProjectOption> roundOptions();

Decimal amountIn(std::string_view text);
int countIn(std::string_view text);
/// "distance_km max 300"
Rule ruleIn(std::string_view text);

/// "NAME=VALUE", split at the last `=`, since only a name may hold another. Without one, the name
/// is empty.
struct NamedValue {
    std::string_view name;
    std::string_view value;
};
NamedValue namedValueIn(std::string_view text);

} // namespace bidwright::cli
