#include "app/cli/input_flags.h"

namespace bidwright::cli {

void addInputFlags(CLI::App& command, io::ProjectSource& source) {
    command
        .add_option_function<std::string>(
            "INPUT", [&source](const std::string& path) { source.setInput(path); },
            "A project file, a folder of tables, or a bid sheet")
        ->required();
    for (const auto& [title, options] : io::ProjectSource::optionGroups()) {
        for (const io::OptionSpec& option : options) {
            addFlag(command, option, [&source, name = option.name](const std::string& value) {
                source.setOption(name, value);
            })->group(title);
        }
    }
}

} // namespace bidwright::cli
