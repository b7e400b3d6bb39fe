#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

namespace bidwright::io {

/// A file that is made but not yet written, so that a caller can first see what it would replace.
struct ExportFile {
    std::filesystem::path path;
    std::string content;
};

using ExportFiles = std::vector<ExportFile>;

/// The same files inside a folder.
ExportFiles inFolder(const std::filesystem::path& folder, ExportFiles files);

/// Throws InputError if writing `target` would replace one of the inputs, or would add a table to
/// a folder that is one.
void requireApartFrom(std::span<const std::filesystem::path> inputs,
                      const std::filesystem::path& target);

/// The same for a folder that is about to receive files.
void requireFolderApartFrom(std::span<const std::filesystem::path> inputs,
                            const std::filesystem::path& folder);

/// Makes the folders and writes each file atomically. Writes nothing, and throws InputError, if a
/// file is named twice or fails requireApartFrom().
void writeFiles(const ExportFiles& files, std::span<const std::filesystem::path> inputs = {});

/// Throws InputError if a bid form would replace a file, which may have been filled in.
void requireNoFormReplaced(const ExportFiles& files);

/// Order lists and bid forms from an earlier export that lie beside these files and are not
/// replaced by them. Someone might send one by mistake.
std::vector<std::string> leftoversBeside(const ExportFiles& files);

} // namespace bidwright::io
