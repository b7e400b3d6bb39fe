#pragma once

#include "core/domain/project.h"
#include "core/io/experiments/study_report.h"
#include "ui/document/job.h"

#include <memory>
#include <optional>

namespace bidwright::ui {

/// Runs experiments in the background and keeps the latest results. An unfinished experiment's
/// journal stays in the user's data folder, so running it again goes on where it ended, even after
/// the window was closed.
class LabController : public QObject {
    Q_OBJECT

public:
    explicit LabController(QObject* parent = nullptr);

    /// Null until there are results.
    const std::shared_ptr<const io::StudyReport>& report() const { return report_; }
    /// The open project as it was when it ran as an instance.
    const std::optional<Project>& project() const { return project_; }
    /// The results are unfinished, and running their definition completes them.
    bool isResumable() const { return resumable_; }
    bool isRunning() const { return running_.isRunning(); }

    void run(const lab::Definition& definition, const Project& openProject);
    void stop() { running_.stop(); }

    /// Shows the results in a journal.
    void open(const QString& journal);
    /// Shows the experiment that was last left unfinished, if there is one.
    void recover();

signals:
    void stateChanged();
    void progressed(double fraction, const QString& text);
    /// report() is another. `opened` if it comes from a file and not from a run.
    void reported(bool opened);
    void failed(const QString& cause);

private:
    void load(const QString& journal, bool resumable);

    std::shared_ptr<const io::StudyReport> report_;
    std::optional<Project> project_;
    bool resumable_ = false;
    Job running_;
    Job loading_;
};

} // namespace bidwright::ui
