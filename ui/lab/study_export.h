#pragma once

#include "core/domain/project.h"
#include "core/io/experiments/study_report.h"
#include "ui/document/job.h"

#include <memory>
#include <optional>
#include <vector>

namespace bidwright::ui {

/// Writes an experiment's tables, definition, journal and charts into a folder, without holding up
/// the window.
class StudyExport : public QObject {
    Q_OBJECT

public:
    explicit StudyExport(QObject* parent = nullptr);

    bool isRunning() const { return job_.isRunning(); }
    /// `project` is the open project if that was an instance. A copy is saved with the results.
    void start(std::shared_ptr<const io::StudyReport> report, std::optional<Project> project,
               const QString& folder);

signals:
    void stateChanged();
    void finished(const QString& folder);
    void failed(const QString& cause);

private:
    void saveNextChart();

    QString folder_;
    std::vector<io::NamedPlot> charts_;
    Job job_;
};

} // namespace bidwright::ui
