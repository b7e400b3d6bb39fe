#include "core/io/files/pending_file.h"

#include "core/domain/input_error.h"

#include <QSaveFile>

#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

namespace bidwright::io {

PendingFile::PendingFile(std::filesystem::path path, std::string_view content)
    : path_(std::move(path)),
      file_(std::make_unique<QSaveFile>(QString::fromStdString(path_.string()))) {
    std::error_code reportedOnOpening;
    if (const auto status = std::filesystem::status(path_, reportedOnOpening);
        exists(status) && !is_regular_file(status)) {
        throw InputError({.file = path_.string()}, is_directory(status)
                                                       ? "this is a folder, not a file"
                                                       : "this is a device or a pipe, not a file");
    }
    // QSaveFile::commit() overlooks an error in its last flush and in its sync, and the sync is
    // where a network disk reports that it is full. So both are done here.
    if (!file_->open(QIODevice::WriteOnly | QIODevice::Unbuffered)) {
        refuse(file_->errorString().toStdString());
    }
    // A write that fills the disk is only cut short. It is the next one that tells why.
    while (!content.empty()) {
        const qint64 written = file_->write(content.data(), static_cast<qint64>(content.size()));
        if (written <= 0) {
            refuse(file_->errorString().toStdString());
        }
        content.remove_prefix(written);
    }
    if (fsync(file_->handle()) != 0 && errno != EINVAL && errno != ENOTSUP) {
        refuse(std::generic_category().message(errno));
    }
}

PendingFile::~PendingFile() = default;

void PendingFile::commit() {
    if (!file_->commit()) {
        refuse(file_->errorString().toStdString());
    }
}

void PendingFile::refuse(std::string_view cause) const {
    throw InputError({.file = path_.string()},
                     fmt::format("the file cannot be written: {}", cause));
}

} // namespace bidwright::io
