#include "ui/document/document.h"

#include "core/domain/validation.h"
#include "ui/document/history.h"

#include <exception>

namespace bidwright::ui {

Document::Document(Project project, QObject* parent)
    : QObject(parent),
      project_(std::move(project)),
      history_(std::make_unique<History>(project_)),
      savedRevision_(revision()) {}

Document::~Document() = default;

bool Document::edit(const QString& name, const Change& change, const QString& mergeKey) {
    Project edited = project_;
    try {
        change(edited);
        if (edited == project_) {
            return true;
        }
        validate(edited);
    } catch (const std::exception& error) {
        refusal_ = QString::fromUtf8(error.what());
        emit editRefused(refusal_);
        return false;
    }
    history_->push(std::move(edited), name, mergeKey);
    publish();
    return true;
}

void Document::reset(Project project) {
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
    if (canUndo()) {
        history_->undo();
        publish();
    }
}

void Document::redo() {
    if (canRedo()) {
        history_->redo();
        publish();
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

void Document::publish() {
    project_ = history_->current().project;
    emit changed();
    emit modifiedChanged();
}

} // namespace bidwright::ui
