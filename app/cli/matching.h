#pragma once

#include "app/cli/output_flags.h"
#include "core/io/options/project_source.h"

#include <stop_token>
#include <string>
#include <vector>

namespace bidwright::cli {

/// Loads the input and prints its warnings. With --suggest-matches it also writes that file, and
/// the input need not have a bid yet.
io::Draft loadAndSuggest(io::ProjectSource input, const OutputFlags& output,
                         std::vector<std::string>& warnings, const std::stop_token& stop,
                         const optimize::ParameterValues& solver = {});

} // namespace bidwright::cli
