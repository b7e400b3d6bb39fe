#pragma once

#include "app/cli/command.h"
#include "core/io/options/project_source.h"

namespace bidwright::cli {

/// INPUT, and a flag for each of the source's options. It must stay in place until they are parsed.
void addInputFlags(CLI::App& command, io::ProjectSource& source);

} // namespace bidwright::cli
