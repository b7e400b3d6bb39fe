#pragma once

#include "core/sourcing/round/programs.h"

#include <optional>
#include <string>
#include <vector>

namespace bidwright::io {

/// --agent and --agent-timeout, as they were typed.
struct AgentOptions {
    std::vector<std::string> agents; ///< Each is SUPPLIER=COMMAND.
    std::optional<std::string> timeout;

    /// Gives the suppliers their commands. Returns the way to those programs, and to no other that
    /// the project names. Throws InputError.
    sourcing::Programs applyTo(Project& project) const;
};

} // namespace bidwright::io
