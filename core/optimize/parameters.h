#pragma once

#include "core/optimize/solution.h"

#include <map>
#include <span>
#include <string>
#include <string_view>

// The settings by name, for the command line, project files, experiments and forms.
namespace bidwright::optimize {

struct Parameter {
    std::string_view name; ///< As on the command line, without the dashes: "p-min".
    std::string_view help;
};

using ParameterValues = std::map<std::string, std::string>;

std::span<const Parameter> parameters();

/// Throws std::invalid_argument, naming the bad value and the allowed range.
void setParameter(Settings& settings, std::string_view name, std::string_view value);
/// Empty for an optional setting that is not set.
std::string parameterValue(const Settings& settings, std::string_view name);

/// The settings that differ from their defaults, and back.
ParameterValues toValues(const Settings& settings);
Settings settingsFrom(const ParameterValues& values);

void validate(const Settings& settings);

std::string_view toText(Method method);
std::string_view toText(Status status);

} // namespace bidwright::optimize
