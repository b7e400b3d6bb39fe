#pragma once

#include "core/sourcing/scenarios/watch.h"
#include "ui/tables/table_model.h"

#include <QStringList>

#include <functional>
#include <optional>

class QBoxLayout;
class QComboBox;
class QPushButton;
class QWidget;

// Small things that the tabs of the Award page share.
namespace bidwright::ui {

class Job;
class JobContext;
class TableView;
class Workspace;

/// A table with its own model, for a layout to take.
struct AwardTable {
    explicit AwardTable(const QString& name);

    TableView* view;
    TableModel* model;
};

QPushButton* appendButton(QBoxLayout* row, const QString& text, std::optional<Icon> picture,
                          const std::function<void()>& action);

Cell scenarioCell(std::string_view name, bool contracted);

/// Leaves an open list alone if it already offers these.
void setChoices(QComboBox* box, const QStringList& choices, std::size_t current);

/// The job's progress with a Stop button, in view only while it runs.
QWidget* createJobProgress(Job& job, const std::function<void()>& stop);

/// Reports to a job. `text` has places for the step and the number of steps.
sourcing::Watch watchFor(const JobContext& context, const QString& text);

/// Asks before recorded deliveries or cancellations are dropped. True if there are none.
bool mayReleaseAward(QWidget* parent, const Workspace& workspace);
/// Asks likewise, releases the signed award and runs the round.
void releaseAndRun(QWidget* parent, Workspace& workspace);
/// Runs the round if the edit is taken.
void editAndRun(Workspace& workspace, const QString& name,
                const std::function<void(Project&)>& change);

} // namespace bidwright::ui
