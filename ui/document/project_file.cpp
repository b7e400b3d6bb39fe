#include "ui/document/project_file.h"

#include "core/io/project/project_file.h"

#include <QCryptographicHash>
#include <QFile>
#include <QFileInfo>

namespace bidwright::ui {
namespace {

constexpr auto kDigestKind = QCryptographicHash::Sha1;

QByteArray digestOf(std::string_view content) {
    return QCryptographicHash::hash(QByteArrayView(content), kDigestKind).toHex();
}

/// Times and sizes can stay the same through a change, so the content is compared. A file that
/// has gone holds nothing that could be lost.
bool differsOnDisk(const FileOrigin& origin) {
    QFile file(origin.path);
    if (!file.open(QIODevice::ReadOnly)) {
        return file.exists();
    }
    QCryptographicHash hash(kDigestKind);
    return !hash.addData(&file) || hash.result().toHex() != origin.digest;
}

} // namespace

std::filesystem::path toPath(const QString& path) {
    return QFile::encodeName(path).toStdString();
}

ProjectFile::ProjectFile(Document& document, QObject* parent)
    : QObject(parent), document_(document) {
    connect(&opening_, &Job::failed, this, &ProjectFile::openFailed);
    connect(&saving_, &Job::failed, this, &ProjectFile::saveFailed);
    connect(&opening_, &Job::runningChanged, this, &ProjectFile::busyChanged);
    connect(&saving_, &Job::runningChanged, this, &ProjectFile::busyChanged);
}

QString ProjectFile::displayName() const {
    if (!origin_.path.isEmpty()) {
        return QFileInfo(origin_.path).fileName();
    }
    const QString title = QString::fromStdString(document_.project().title).simplified();
    return title.isEmpty() ? tr("Untitled") : title;
}

void ProjectFile::start(Project project) {
    opening_.abandon();
    replace(std::move(project), {});
    emit opened();
}

void ProjectFile::open(const QString& path) {
    load(QFileInfo(path).absoluteFilePath(), std::nullopt);
}

void ProjectFile::recover(const QString& copyPath, const FileOrigin& origin) {
    load(copyPath, origin);
}

void ProjectFile::save(const QString& path, IfChanged ifChanged) {
    const QString target = QFileInfo(path).absoluteFilePath();
    const bool checks = ifChanged == IfChanged::Ask && target == origin_.path;
    saving_.start(
        [project = document_.project(), target, checks,
         origin = origin_](const JobContext&) -> std::optional<QByteArray> {
            const std::string text = io::projectText(project);
            if (checks && differsOnDisk(origin)) {
                return std::nullopt;
            }
            io::writeFile(toPath(target), text);
            return digestOf(text);
        },
        [this, target, revision = document_.revision()](const std::optional<QByteArray>& digest) {
            if (!digest) {
                emit changedOnDisk();
                return;
            }
            origin_ = {target, *digest};
            document_.markSaved(revision);
            emit originChanged();
            emit saved();
        });
}

void ProjectFile::load(const QString& path, const std::optional<FileOrigin>& recoveredFrom) {
    opening_.start(
        [path](const JobContext&) {
            const std::string text = io::readFile(toPath(path), io::kLargestProjectFile);
            return std::pair(io::parseProject(text, QFileInfo(path).fileName().toStdString()),
                             FileOrigin{path, digestOf(text)});
        },
        [this, recoveredFrom,
         revision = document_.revision()](std::pair<Project, FileOrigin> read) {
            if (document_.revision() != revision) {
                emit openFailed(tr("the open project was edited meanwhile, so it has been kept"));
                return;
            }
            replace(std::move(read.first), recoveredFrom.value_or(read.second));
            if (recoveredFrom) {
                document_.markUnsaved();
            }
            emit opened();
        });
}

void ProjectFile::replace(Project project, FileOrigin origin) {
    // A save under way still completes, but it speaks of the old project.
    saving_.abandon();
    origin_ = std::move(origin);
    document_.reset(std::move(project));
    emit originChanged();
}

} // namespace bidwright::ui
