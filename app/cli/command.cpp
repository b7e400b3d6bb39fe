#include "app/cli/command.h"

#include <algorithm>

namespace bidwright::cli {

CLI::Option* addFlag(CLI::App& command, const FlagSpec& flag,
                     const std::function<void(const std::string&)>& take) {
    const std::string name = "--" + std::string(flag.name);
    const std::string help(flag.help);
    if (flag.valueName.empty()) {
        return command.add_flag_callback(name, [take] { take({}); }, help);
    }
    const auto takeEach = [take](const CLI::results_t& values) {
        std::ranges::for_each(values, take);
        return true;
    };
    return command.add_option(name, takeEach, help)
        ->option_text(std::string(flag.valueName) + (flag.repeatable ? " ..." : ""))
        ->multi_option_policy(flag.repeatable ? CLI::MultiOptionPolicy::TakeAll
                                              : CLI::MultiOptionPolicy::TakeLast);
}

} // namespace bidwright::cli
