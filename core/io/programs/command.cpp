#include "core/io/programs/command.h"

#include "core/domain/input_error.h"
#include "core/domain/text.h"
#include "core/optimize/mip/child_process.h"

#include <unistd.h>

#include <algorithm>
#include <system_error>
#include <utility>

namespace bidwright::io {

std::vector<std::string> wordsOfCommand(std::string_view command) {
    // The user must be able to see all that they approve.
    if (std::ranges::any_of(command,
                            [](char byte) { return static_cast<unsigned char>(byte) < ' '; })) {
        throw InputError("a command cannot hold a line break or another control character");
    }
    std::vector<std::string> words;
    bool inWord = false;
    char quote = 0;
    for (std::size_t at = 0; at < command.size(); ++at) {
        const char byte = command[at];
        if (quote == 0 && byte == ' ') {
            inWord = false;
            continue;
        }
        if (!std::exchange(inWord, true)) {
            words.emplace_back();
        }
        const std::string_view escapable = quote == 0 ? "\\\"' " : "\\\"";
        if (byte == '\\' && quote != '\'' && at + 1 < command.size() &&
            escapable.find(command[at + 1]) != std::string_view::npos) {
            words.back() += command[++at];
        } else if (byte == quote) {
            quote = 0;
        } else if (quote == 0 && (byte == '"' || byte == '\'')) {
            quote = byte;
        } else {
            words.back() += byte;
        }
    }
    if (quote != 0) {
        throw InputError("a quotation mark in the command is not closed");
    }
    if (words.empty() || words.front().empty()) {
        throw InputError("the command is empty");
    }
    return words;
}

std::filesystem::path programOf(std::string_view command, const std::filesystem::path& folder) {
    const std::string name = wordsOfCommand(command).front();
    if (name.find('/') == std::string::npos) {
        if (const auto found = optimize::findOnPath(name)) {
            return *found;
        }
        throw InputError("there is no program " + inQuotes(name) +
                         " on the PATH: for a file in this folder, write ./" + name);
    }
    std::error_code unknown;
    std::filesystem::path file = std::filesystem::absolute(folder / name, unknown);
    if (!std::filesystem::is_regular_file(file, unknown)) {
        throw InputError("there is no program " + inQuotes(name));
    }
    if (access(file.c_str(), X_OK) != 0) {
        throw InputError(inQuotes(name) + " is not executable");
    }
    return file;
}

} // namespace bidwright::io
