#include "core/io/files/files.h"

#include "core/domain/input_error.h"
#include "core/io/files/pending_file.h"

#include <QFile>

#include <fmt/core.h>

#include <system_error>

namespace bidwright::io {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void refuseFile(const fs::path& path, std::string cause) {
    throw InputError({.file = path.string()}, std::move(cause));
}

void requireWithin(const fs::path& path, std::size_t bytes, std::size_t mostBytes) {
    if (bytes > mostBytes) {
        refuseFile(path,
                   mostBytes < kMegabyte
                       ? fmt::format("the file is over the limit of {} bytes", mostBytes)
                       : fmt::format("the file is over the limit of {} MB", mostBytes / kMegabyte));
    }
}

} // namespace

std::string readFile(const fs::path& path, std::size_t mostBytes) {
    std::error_code reportedOnOpening;
    const fs::file_status status = fs::status(path, reportedOnOpening);
    if (status.type() == fs::file_type::not_found) {
        refuseFile(path, "there is no such file");
    }
    if (fs::is_directory(status)) {
        refuseFile(path, "this is a folder, not a file");
    }
    QFile file(path);
    const auto refuseReading = [&] {
        refuseFile(path, "the file cannot be read: " + file.errorString().toStdString());
    };
    if (!file.open(QIODevice::ReadOnly | QIODevice::Unbuffered)) {
        refuseReading();
    }
    const auto statedSize = static_cast<std::size_t>(file.size());
    requireWithin(path, statedSize, mostBytes);

    constexpr std::size_t kChunk = std::size_t{1} << 16;
    std::string content;
    content.reserve(statedSize + kChunk);
    for (qint64 count = 1; count > 0;) {
        const std::size_t filled = content.size();
        content.resize(filled + kChunk);
        count = file.read(content.data() + filled, kChunk);
        if (count < 0) {
            refuseReading();
        }
        content.resize(filled + count);
        requireWithin(path, content.size(), mostBytes);
    }
    return content;
}

void writeFile(const fs::path& path, std::string_view content) {
    PendingFile(path, content).commit();
}

void makeFolder(const fs::path& path) {
    std::error_code error;
    fs::create_directories(path, error);
    if (error) {
        refuseFile(path, "the folder cannot be made: " + error.message());
    }
}

bool sameFile(const fs::path& left, const fs::path& right) {
    std::error_code error;
    if (fs::equivalent(left, right, error)) {
        return true;
    }
    const auto resolved = [&](const fs::path& path) {
        return fs::weakly_canonical(fs::absolute(path, error), error);
    };
    const fs::path target = resolved(left);
    return !target.empty() && target == resolved(right);
}

} // namespace bidwright::io
