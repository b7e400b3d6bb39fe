#pragma once

#include "core/io/options/option_spec.h"

#include <CLI/CLI.hpp>

#include <functional>
#include <stop_token>
#include <string>
#include <string_view>

namespace bidwright::cli {

enum class ExitStatus { Success = 0, NoResult = 1, BadInput = 2, Fault = 3 };

/// A subcommand, and what to do once its flags are parsed. Ctrl-C requests the stop. InputError,
/// std::invalid_argument and MethodUnavailable end the program with BadInput.
struct Command {
    CLI::App* flags = nullptr;
    std::function<ExitStatus(std::stop_token)> run;
};

Command addCompete(CLI::App& program);
Command addExperiment(CLI::App& program);
Command addPrepare(CLI::App& program);
Command addSolve(CLI::App& program);

using FlagSpec = io::OptionSpec;

/// `take` gets each value as it was typed, or an empty one for a switch.
CLI::Option* addFlag(CLI::App& command, const FlagSpec& flag,
                     const std::function<void(const std::string&)>& take);

} // namespace bidwright::cli
