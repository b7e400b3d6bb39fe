#pragma once

#include <CLI/CLI.hpp>

#include <string>

namespace bidwright::cli {

/// The program's man page, in roff. It is made from the options themselves, so it lists them all.
std::string manPage(const CLI::App& program);

} // namespace bidwright::cli
