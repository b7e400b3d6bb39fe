#pragma once

#include "core/domain/project.h"
#include "core/io/import/sources/source.h"
#include "ui/document/document.h"
#include "ui/document/job.h"

#include <QObject>

#include <functional>
#include <string>
#include <vector>

class QWidget;

namespace bidwright::ui {

class Workspace;

/// What the buyer does to get better prices. Each asks its questions, works in the background and
/// is one undo step.
class RequoteCommands : public QObject {
    Q_OBJECT

public:
    /// `page` owns this object, and its dialogs.
    RequoteCommands(Workspace& workspace, QWidget* page);

    Job& job() { return job_; }

    void askSuppliers();
    void chooseForms();
    void takeForms(const io::ReturnedForms& forms);
    void simulate();
    void undoStep();

signals:
    /// After the project has changed. `remarks` are for the buyer to look at.
    void finished(const QString& summary, const QStringList& remarks);

private:
    using Remarks = std::vector<std::string>;
    using Work = std::function<Remarks(Project&, const JobContext&)>;

    Feedback usualFeedback() const;
    /// Empty if the award is signed, and the user keeps it so.
    std::optional<Project> unsignedProject();
    void start(const QString& undoName, const QString& summary, Project project, Work work);

    Workspace& workspace_;
    QWidget* page_;
    Job job_;
};

} // namespace bidwright::ui
