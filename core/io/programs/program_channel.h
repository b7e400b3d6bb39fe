#pragma once

#include "core/agents/channel.h"

#include <filesystem>
#include <memory>
#include <string>

namespace bidwright::io {

/// To a child process that runs the command in `folder`, with no shell. A command that cannot be
/// run gives no output, and its ending says why.
std::unique_ptr<agents::Channel> channelTo(std::string command, std::filesystem::path folder);

} // namespace bidwright::io
