#include "app/cli/input_flags.h"

#include "core/domain/input_error.h"
#include "core/domain/text.h"
#include "core/domain/validation.h"

#include <fmt/core.h>

#include <array>

namespace bidwright::cli {
namespace {

struct OptionGroup {
    std::string title;
    std::span<const ProjectOption> options;
};

std::array<OptionGroup, 3> optionGroups() {
    return {{{"Rules", ruleOptions()},
             {"Limits and terms", limitOptions()},
             {"The round", roundOptions()}}};
}

void applyOption(const ProjectOption& option, const std::string& value, Draft& draft) {
    try {
        option.apply(draft, value);
    } catch (const InputError& error) {
        throw InputError(fmt::format("--{} {}: {}", option.flag.name, value, error.what()));
    }
}

} // namespace

void InputFlags::addTo(CLI::App& command) {
    command
        .add_option_function<std::string>(
            "INPUT", [this](const std::string& path) { input_ = path; },
            "A project file, a folder of tables, or a bid sheet")
        ->required();
    import_.addTo(command);
    for (const auto& [title, options] : optionGroups()) {
        for (const ProjectOption& option : options) {
            addFlag(command, option.flag, [this, &option](const std::string& value) {
                given_[&option].push_back(value);
            })->group(title);
        }
    }
}

std::vector<std::filesystem::path> InputFlags::paths() const {
    std::vector<std::filesystem::path> paths = import_.paths();
    paths.insert(paths.begin(), input_);
    return paths;
}

Draft InputFlags::load(std::vector<std::string>& warnings) const {
    Draft draft{import_.read(input_, warnings)};
    for (const OptionGroup& group : optionGroups()) {
        for (const ProjectOption& option : group.options) {
            if (const auto found = given_.find(&option); found != given_.end()) {
                for (const std::string& value : found->second) {
                    applyOption(option, value, draft);
                }
            }
        }
    }
    validate(draft.project);
    return draft;
}

} // namespace bidwright::cli
