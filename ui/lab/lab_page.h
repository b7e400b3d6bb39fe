#pragma once

#include "ui/lab/lab_controller.h"
#include "ui/lab/study_export.h"
#include "ui/widgets/page.h"

#include <optional>

class QLabel;
class QProgressBar;
class QPushButton;
class QStackedWidget;
class QTabWidget;

namespace bidwright::ui {

class EmptyState;
class ExperimentForm;
class Notice;
class ResultsView;
class TableOneView;
class Workspace;

/// Defines, runs and shows experiments.
class LabPage : public Page {
    Q_OBJECT

public:
    explicit LabPage(Workspace& workspace, QWidget* parent = nullptr);

protected:
    void refresh() override;

private:
    void buildTools();
    QWidget* buildDesign();
    QLayout* buildResults();

    void run();
    void rerunTableOne();
    void showProgress(double fraction, const QString& text);
    void showReport(bool opened);
    void showFault(const QString& cause);
    void postNotice();
    /// Empty while the form holds a line that cannot be read.
    std::optional<lab::Definition> typedDefinition() const;
    bool isOutdated() const;

    void openFile();
    void saveDefinition();
    void exportResults();

    Workspace& workspace_;
    LabController lab_;
    StudyExport exporter_;
    std::optional<lab::Definition> reported_; ///< As the form had it for the results on show.
    std::optional<lab::Definition> started_;
    QString fault_;

    ExperimentForm* form_;
    QPushButton* tableOneButton_;
    QPushButton* experimentButton_;
    QPushButton* export_;
    QPushButton* run_;
    QPushButton* invitation_ = nullptr;
    QProgressBar* progress_;
    QLabel* progressText_;
    Notice* notice_;
    EmptyState* empty_;
    QTabWidget* tabs_;
    TableOneView* tableOne_;
    ResultsView* results_;
    QStackedWidget* content_;
};

} // namespace bidwright::ui
