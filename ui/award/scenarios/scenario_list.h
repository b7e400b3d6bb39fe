#pragma once

#include "ui/award/award_parts.h"

#include <QWidget>

namespace bidwright::ui {

/// The project's scenarios, with the buttons that add and remove them.
class ScenarioList : public QWidget {
    Q_OBJECT

public:
    explicit ScenarioList(Workspace& workspace, QWidget* parent = nullptr);

    void refresh();
    /// Always one of the project's scenarios.
    std::size_t selected() const;

signals:
    void selectionChanged();
    void scenarioAdded();

private:
    void add(bool copy);
    void remove();

    Workspace& workspace_;
    AwardTable table_;
    QPushButton* remove_ = nullptr;
};

} // namespace bidwright::ui
