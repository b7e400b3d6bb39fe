#pragma once

#include "core/domain/project.h"
#include "ui/document/job.h"

#include <QWidget>

class QLabel;

namespace bidwright::ui {

class Notice;
class ReadingPane;
class TableView;
class VerdictTable;

/// Who passes a rule set, and why the chosen supplier does or does not.
class VerdictPanel : public QWidget {
    Q_OBJECT

public:
    explicit VerdictPanel(QWidget* parent = nullptr);

    /// In the background, so that typing stays quick however many bids there are.
    void assess(const Project& project, const RuleSet& rules);

private:
    void showSummary();
    void showReasons();

    VerdictTable* table_;
    TableView* view_;
    QLabel* summary_;
    Notice* fault_;
    QLabel* verdict_;
    ReadingPane* reasons_;
    Job job_;
};

} // namespace bidwright::ui
