#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

// Whole files in and out. Every failure is an InputError that names the file and the cause.
namespace bidwright::io {

inline constexpr std::size_t kMegabyte = std::size_t{1} << 20;

/// Refuses a file of more than `mostBytes` before reading it. Pipes are read up to that limit.
std::string readFile(const std::filesystem::path& path, std::size_t mostBytes);

/// Replaces the file in one step, so a full disk or a kill leaves the old one whole. It keeps the
/// old file's permissions and follows a symbolic link.
void writeFile(const std::filesystem::path& path, std::string_view content);

/// Also makes the folders above it. One that exists is left as it is.
void makeFolder(const std::filesystem::path& path);

/// Whether both lead to one file, through links or not, and whether or not it exists yet.
bool sameFile(const std::filesystem::path& left, const std::filesystem::path& right);

} // namespace bidwright::io
