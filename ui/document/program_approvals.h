#pragma once

#include "core/sourcing/round/programs.h"

#include <filesystem>
#include <string>

// The commands that the user lets the window run. They are kept in the user's settings and never
// in a project, so no file can bring its own approval.
namespace bidwright::ui {

bool isApproved(const std::string& command);
void setApproved(const std::string& command, bool approved);

/// Where programs run. It is the same for every project, so an approved command cannot come to
/// mean a file that arrived with one.
std::filesystem::path programFolder();

/// Those that are approved now.
sourcing::Programs approvedPrograms();

} // namespace bidwright::ui
