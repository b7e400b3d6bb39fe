#include "ui/document/autosave.h"

#include "core/io/project/project_file.h"

#include <QDir>
#include <QJsonDocument>
#include <QJsonObject>
#include <QStandardPaths>
#include <QUuid>

namespace bidwright::ui {
namespace {

constexpr std::chrono::seconds kAutosaveDelay(3);

QJsonObject readNote(const QString& path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? QJsonDocument::fromJson(file.readAll()).object()
                                          : QJsonObject();
}

std::string noteText(const QString& name, const FileOrigin& origin) {
    const QJsonObject note{
        {"name", name}, {"path", origin.path}, {"digest", QString::fromLatin1(origin.digest)}};
    return QJsonDocument(note).toJson().toStdString();
}

} // namespace

std::shared_ptr<RecoveryCopy> RecoveryCopy::create(const QString& folder) {
    QDir().mkpath(folder);
    auto copy = std::make_shared<RecoveryCopy>(
        QDir(folder).filePath(QUuid::createUuid().toString(QUuid::Id128)));
    // If the folder takes no lock it takes no copy either, and the write reports that.
    copy->lock_.tryLock();
    return copy;
}

std::shared_ptr<RecoveryCopy> RecoveryCopy::findAbandoned(const QString& folder) {
    const QDir directory(folder);
    for (const QFileInfo& file :
         directory.entryInfoList({"*.bidwright"}, QDir::Files, QDir::Time)) {
        auto copy = std::make_shared<RecoveryCopy>(directory.filePath(file.completeBaseName()));
        if (copy->lock_.tryLock()) {
            return copy;
        }
    }
    return nullptr;
}

RecoveryCopy::RecoveryCopy(const QString& stem) : stem_(stem), lock_(stem + ".lock") {
    // A lock is stale only when its process has gone, however old it is.
    lock_.setStaleLockTime(0);
}

QString RecoveryCopy::projectPath() const {
    return stem_ + ".bidwright";
}

QString RecoveryCopy::notePath() const {
    return stem_ + ".json";
}

QString RecoveryCopy::name() const {
    return readNote(notePath()).value(u"name").toString();
}

FileOrigin RecoveryCopy::origin() const {
    const QJsonObject note = readNote(notePath());
    return {note.value(u"path").toString(), note.value(u"digest").toString().toLatin1()};
}

QDateTime RecoveryCopy::savedAt() const {
    return QFileInfo(projectPath()).lastModified();
}

void RecoveryCopy::write(const Project& project, const QString& name, const FileOrigin& origin) {
    io::writeFile(toPath(notePath()), noteText(name, origin));
    io::writeProject(toPath(projectPath()), project);
    // A discard() during the write may have found nothing to remove yet.
    if (discarded_) {
        discard();
    }
}

void RecoveryCopy::discard() {
    discarded_ = true;
    QFile::remove(projectPath());
    QFile::remove(notePath());
}

QString Autosave::defaultFolder() {
    return QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/recovery";
}

Autosave::Autosave(Document& document, const ProjectFile& file, QString folder, QObject* parent)
    : QObject(parent), document_(document), file_(file), folder_(std::move(folder)) {
    timer_.setSingleShot(true);
    timer_.setInterval(kAutosaveDelay);
    connect(&timer_, &QTimer::timeout, this, &Autosave::write);
    connect(&document, &Document::modifiedChanged, this, &Autosave::follow);
    connect(&job_, &Job::failed, this, &Autosave::failed);
}

void Autosave::takeOver(std::shared_ptr<RecoveryCopy> copy) {
    discard();
    copy_ = std::move(copy);
}

void Autosave::discard() {
    timer_.stop();
    job_.abandon();
    if (copy_) {
        copy_->discard();
        copy_.reset();
    }
}

void Autosave::follow() {
    if (!document_.isModified()) {
        discard();
    } else if (!timer_.isActive()) {
        timer_.start();
    }
}

void Autosave::write() {
    if (job_.isRunning()) {
        timer_.start();
        return;
    }
    if (!copy_) {
        copy_ = RecoveryCopy::create(folder_);
    }
    job_.start([copy = copy_, project = document_.project(), name = file_.displayName(),
                origin = file_.origin()](const JobContext&) { copy->write(project, name, origin); },
               [this] { emit written(); });
}

} // namespace bidwright::ui
