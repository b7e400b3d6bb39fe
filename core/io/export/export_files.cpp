#include "core/io/export/export_files.h"

#include "core/domain/input_error.h"
#include "core/domain/text.h"
#include "core/io/export/exports.h"
#include "core/io/files/files.h"
#include "core/io/files/pending_file.h"

#include <algorithm>
#include <deque>
#include <set>

namespace bidwright::io {
namespace {

/// Each is an open file, and a process may usually have 1,024 of those.
constexpr std::size_t kMostPendingFiles = 500;

std::filesystem::path folderOf(const std::filesystem::path& file) {
    return file.has_parent_path() ? file.parent_path() : ".";
}

/// Whether an import of its folder would take it in.
bool mayBeRead(const std::filesystem::path& file) {
    const std::string suffix = nameKey(file.extension().string());
    return suffix == ".csv" || suffix == ".tsv" || suffix == ".xlsx" ||
           file.filename() == kFolderSettingsFile;
}

} // namespace

ExportFiles inFolder(const std::filesystem::path& folder, ExportFiles files) {
    for (ExportFile& file : files) {
        file.path = folder / file.path;
    }
    return files;
}

void requireApartFrom(std::span<const std::filesystem::path> inputs,
                      const std::filesystem::path& target) {
    if (mayBeRead(target)) {
        requireFolderApartFrom(inputs, folderOf(target));
    }
    for (const std::filesystem::path& input : inputs) {
        std::error_code notAFolder;
        const std::filesystem::directory_iterator inside(input, notAFolder);
        const auto isTarget = [&](const std::filesystem::directory_entry& entry) {
            return mayBeRead(entry.path()) && sameFile(entry.path(), target);
        };
        if (sameFile(input, target) || std::ranges::any_of(inside, isTarget)) {
            throw InputError({.file = target.string()},
                             "this is an input, which is never overwritten: choose another place");
        }
    }
}

void requireFolderApartFrom(std::span<const std::filesystem::path> inputs,
                            const std::filesystem::path& folder) {
    if (std::ranges::any_of(inputs, [&](const auto& input) { return sameFile(input, folder); })) {
        throw InputError({.file = folder.string()},
                         "this holds the input, which is never changed: choose another folder");
    }
}

void writeFiles(const ExportFiles& files, std::span<const std::filesystem::path> inputs) {
    std::set<std::filesystem::path> targets;
    for (const ExportFile& file : files) {
        requireApartFrom(inputs, file.path);
        std::error_code reportedOnWriting;
        const auto whole = std::filesystem::absolute(file.path, reportedOnWriting);
        if (!targets.insert(std::filesystem::weakly_canonical(whole, reportedOnWriting)).second &&
            !reportedOnWriting) {
            throw InputError({.file = file.path.string()},
                             "two exports would be written to this file: choose separate places");
        }
    }
    // All are written before any is replaced, so that a full disk leaves no mix of old and new.
    std::deque<PendingFile> pending;
    for (const ExportFile& file : files) {
        makeFolder(folderOf(file.path));
        pending.emplace_back(file.path, file.content);
        if (pending.size() == kMostPendingFiles || &file == &files.back()) {
            std::ranges::for_each(pending, &PendingFile::commit);
            pending.clear();
        }
    }
}

void requireNoFormReplaced(const ExportFiles& files) {
    for (const ExportFile& file : files) {
        if (std::error_code absent; file.path.filename().string().starts_with(kBidFormPrefix) &&
                                    std::filesystem::exists(file.path, absent)) {
            throw InputError({.file = file.path.string()},
                             "this form may have been filled in, so it is not replaced: remove it "
                             "or choose another folder");
        }
    }
}

std::vector<std::string> leftoversBeside(const ExportFiles& files) {
    std::vector<std::string> leftovers;
    for (const std::string_view prefix : {kOrderListPrefix, kBidFormPrefix}) {
        const auto ofThisKind = [&](const std::filesystem::path& path) {
            return path.filename().string().starts_with(prefix);
        };
        const auto first = std::ranges::find_if(files, ofThisKind, &ExportFile::path);
        if (first == files.end()) {
            continue;
        }
        std::error_code noFolderYet;
        for (const auto& entry :
             std::filesystem::directory_iterator(folderOf(first->path), noFolderYet)) {
            const auto replaces = [&](const ExportFile& file) {
                return file.path.filename() == entry.path().filename();
            };
            if (ofThisKind(entry.path()) && std::ranges::none_of(files, replaces)) {
                leftovers.push_back(entry.path().filename().string());
            }
        }
    }
    std::ranges::sort(leftovers);
    return leftovers;
}

} // namespace bidwright::io
