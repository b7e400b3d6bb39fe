#pragma once

#include "ui/document/project_file.h"

#include <QDateTime>
#include <QLockFile>
#include <QTimer>

#include <atomic>
#include <chrono>
#include <memory>

namespace bidwright::ui {

/// One window's place in the recovery folder. Its lock tells a copy that is in use from one that a
/// crash left behind, so any number of windows can share the folder.
class RecoveryCopy {
public:
    /// A new, empty place.
    static std::shared_ptr<RecoveryCopy> create(const QString& folder);
    /// The latest copy that no running window holds, or null.
    static std::shared_ptr<RecoveryCopy> findAbandoned(const QString& folder);

    explicit RecoveryCopy(const QString& stem);

    QString projectPath() const;
    QString name() const;
    FileOrigin origin() const;
    QDateTime savedAt() const;

    /// For a worker thread. Throws InputError.
    void write(const Project& project, const QString& name, const FileOrigin& origin);
    /// Removes the copy, even one that is still being written.
    void discard();

private:
    QString notePath() const;

    QString stem_;
    QLockFile lock_;
    std::atomic<bool> discarded_ = false;
};

/// Keeps a copy of unsaved work on disk, a few seconds behind the edits.
class Autosave : public QObject {
    Q_OBJECT

public:
    static QString defaultFolder();

    Autosave(Document& document, const ProjectFile& file, QString folder = defaultFolder(),
             QObject* parent = nullptr);

    const QString& folder() const { return folder_; }
    void setDelay(std::chrono::milliseconds delay) { timer_.setInterval(delay); }

    /// Continues in the place of a copy that has just been recovered.
    void takeOver(std::shared_ptr<RecoveryCopy> copy);
    /// The work is saved, or the user has chosen to drop it.
    void discard();

signals:
    void written();
    void failed(const QString& cause);

private:
    void follow();
    void write();

    Document& document_;
    const ProjectFile& file_;
    QString folder_;
    std::shared_ptr<RecoveryCopy> copy_;
    QTimer timer_;
    Job job_;
};

} // namespace bidwright::ui
