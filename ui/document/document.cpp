#include "ui/document/document.h"

#include "core/domain/notation.h"
#include "core/domain/validation.h"
#include "ui/document/history.h"

#include <exception>

namespace bidwright::ui {
namespace {

/// Empty if `change` made no difference. Throws if it cannot be made or the result is invalid.
std::optional<Project> changedCopy(const Project& project, const Document::Change& change) {
    Project edited = project;
    change(edited);
    if (edited == project) {
        return std::nullopt;
    }
    validate(edited);
    return edited;
}

} // namespace

Document::Document(Project project, QObject* parent)
    : QObject(parent),
      project_(std::move(project)),
      history_(std::make_unique<History>(project_)),
      savedRevision_(revision()) {
    connect(&editing_, &Job::failed, this, &Document::refuse);
    connect(&editing_, &Job::runningChanged, this, &Document::busyChanged);
}

Document::~Document() = default;

bool Document::edit(const QString& name, const Change& change, const QString& mergeKey) {
    if (refuseWhileBusy()) {
        return false;
    }
    std::optional<Project> edited;
    try {
        edited = changedCopy(project_, change);
    } catch (const std::exception& error) {
        refuse(QString::fromStdString(screenText(error.what())));
        return false;
    }
    keep(std::move(edited), name, mergeKey);
    return true;
}

void Document::editInBackground(const QString& name, Change change, std::function<void()> done) {
    if (refuseWhileBusy()) {
        return;
    }
    editing_.start([project = project_, change = std::move(change)](
                       const JobContext&) { return changedCopy(project, change); },
                   [this, name, done = std::move(done)](std::optional<Project> edited) {
                       keep(std::move(edited), name);
                       if (done) {
                           done();
                       }
                   });
}

void Document::reset(Project project) {
    editing_.abandon();
    project_ = project;
    history_->restart(std::move(project));
    savedRevision_ = revision();
    emit replaced();
    publish();
}

bool Document::canUndo() const {
    return history_->canUndo();
}

bool Document::canRedo() const {
    return history_->canRedo();
}

QString Document::undoName() const {
    return canUndo() ? history_->current().name : QString();
}

QString Document::redoName() const {
    return canRedo() ? history_->next()->name : QString();
}

void Document::undo() {
    if (isBusy()) {
        editing_.abandon();
    } else if (canUndo()) {
        history_->undo();
        publish();
    }
}

void Document::redo() {
    if (canRedo() && !refuseWhileBusy()) {
        history_->redo();
        publish();
    }
}

void Document::takeBack(Revision revision, const QString& cause) {
    if (history_->returnTo(revision)) {
        editing_.abandon();
        publish();
        refuse(cause);
    }
}

Document::Revision Document::revision() const {
    return history_->current().revision;
}

void Document::markSaved(Revision revision) {
    savedRevision_ = revision;
    // Merging into the saved step would leave undo no way back to it.
    history_->seal();
    emit modifiedChanged();
}

bool Document::refuseWhileBusy() {
    if (isBusy()) {
        refuse(tr("your last change is still being made, so try again in a moment"));
    }
    return isBusy();
}

void Document::refuse(const QString& cause) {
    refusal_ = cause;
    emit editRefused(cause);
}

void Document::keep(std::optional<Project> edited, const QString& name, const QString& mergeKey) {
    if (edited) {
        history_->push(std::move(*edited), name, mergeKey);
        publish();
    }
}

void Document::publish() {
    project_ = history_->current().project;
    emit changed();
    emit modifiedChanged();
}

} // namespace bidwright::ui
