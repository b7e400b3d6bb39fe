#pragma once

#include "core/io/experiments/study_report.h"
#include "ui/document/job.h"

#include <QWidget>

#include <array>
#include <memory>

class QComboBox;
class QLabel;

namespace bidwright::ui {

class ChartView;
class TableModel;
class TableView;

/// The figures, charts and tests of one instance and budget at a time.
class ResultsView : public QWidget {
    Q_OBJECT

public:
    explicit ResultsView(QWidget* parent = nullptr);

    void setReport(std::shared_ptr<const io::StudyReport> report);

private:
    void showGroup();
    void showCells(const lab::Group& group);
    void showTests(const lab::Group& group);

    std::shared_ptr<const io::StudyReport> report_;
    QComboBox* groups_;
    QLabel* reference_;
    QLabel* finding_;
    TableView* cellTable_;
    TableModel* cells_;
    TableModel* tests_;
    std::array<ChartView*, 3> charts_;
    Job plotting_;
};

} // namespace bidwright::ui
