#pragma once

#include "core/domain/project.h"
#include "core/io/sheets/sheet.h"
#include "core/optimize/run.h"

#include <memory>
#include <span>
#include <stop_token>
#include <string>
#include <vector>

namespace bidwright::io {

/// Takes returned re-quote forms into the step that they answer, and works out its totals. A step
/// that the project has not kept is made again. Returns what the buyer should look at. If any form
/// is refused, it throws InputError and the project stays as it was.
std::vector<std::string> takeReturnedForms(Project& project,
                                           std::span<const std::shared_ptr<const Sheet>> sheets,
                                           const optimize::Settings& settings,
                                           const std::stop_token& stop = {});

} // namespace bidwright::io
