#include "ui/award/scenarios/compare_tab.h"

#include "core/optimize/parameters.h"
#include "ui/award/award_text.h"
#include "ui/award/scenarios/winner_chart.h"
#include "ui/document/workspace.h"
#include "ui/tables/table_view.h"
#include "ui/widgets/cards.h"
#include "ui/widgets/notice.h"
#include "ui/widgets/plain_text.h"
#include "ui/widgets/simulation_notice.h"

#include <QHBoxLayout>
#include <QHeaderView>
#include <QLabel>
#include <QPushButton>

#include <algorithm>

namespace bidwright::ui {

CompareTab::CompareTab(Workspace& workspace, QWidget* parent)
    : AwardTab(workspace, parent),
      figures_(tr("Scenarios compared")),
      moves_(tr("Items that move")),
      hint_(hintLabel()),
      movesTitle_(headingLabel()),
      notice_(new Notice),
      chart_(new WinnerChart) {
    figures_.view->setSelectionMode(QAbstractItemView::SingleSelection);

    figures_.view->setPlaceholderText(tr("The scenarios appear here once they are solved."));
    movesTitle_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);

    auto* moves = new QVBoxLayout;
    moves->addWidget(movesTitle_);
    moves->addWidget(moves_.view, 1);
    auto* details = new QHBoxLayout;
    details->setSpacing(theme::kWideGap);
    details->addLayout(moves, 6);
    details->addWidget(chart_, 5);
    body()->addWidget(createSimulationNotice(workspace));
    body()->addWidget(figures_.view);
    body()->addLayout(createButtons());
    body()->addWidget(notice_);
    body()->addLayout(details, 1);

    connect(figures_.view, &TableView::currentSourceChanged, this, &CompareTab::displaySelection);
    connect(&job_, &Job::runningChanged, again_, &QWidget::setHidden);
    connect(&job_, &Job::failed, this, [this](const QString& cause) {
        failure_ = cause;
        displaySelection();
    });
    connect(&workspace.document(), &Document::replaced, this, [this] {
        project_.reset();
        job_.abandon();
        chart_->forget();
    });
}

QLayout* CompareTab::createButtons() {
    auto* row = new QHBoxLayout;
    row->addWidget(hint_, 1);
    row->addWidget(createJobProgress(job_, [this] {
        stopped_ = true;
        job_.stop();
    }));
    again_ = appendButton(row, tr("Solve again"), Icon::Refresh, [this] { solve(); });
    contract_ = appendButton(row, tr("Contract this scenario"), {},
                             [this] { emit contractRequested(figures_.view->currentSourceRow()); });
    makePrimary(contract_);
    return row;
}

bool CompareTab::isCurrent() const {
    const Project& project = workspace().project();
    if (!project_ || project_->scenarios != project.scenarios ||
        project_->solverOptions != project.solverOptions) {
        return false;
    }
    for (std::size_t index = 0; index < project.scenarios.size(); ++index) {
        const bool released = index < results_.size() && results_[index]->award.asSigned &&
                              (project.contracts.empty() || index != project.contractedScenario);
        if (released || !sourcing::sameScenarioInputs(*project_, project, index)) {
            return false;
        }
    }
    return true;
}

std::optional<sourcing::Award> CompareTab::comparedAward(std::size_t scenario) const {
    if (scenario >= results_.size() || !results_[scenario]->error.empty() || !isCurrent()) {
        return std::nullopt;
    }
    const sourcing::Award& award = results_[scenario]->award;
    // A search that was cut short with nothing says nothing about the scenario.
    if (stopped_ && !award.found()) {
        return std::nullopt;
    }
    return award;
}

void CompareTab::refresh() {
    if (isCurrent()) {
        followRound();
        display();
    } else {
        solve();
    }
}

void CompareTab::solve() {
    project_ = workspace().project();
    results_.clear();
    followedRound_.reset();
    stopped_ = false;
    failure_.clear();
    chart_->forget();
    display();
    const std::shared_ptr<const sourcing::Round> round =
        roundIsSettled() ? workspace().rounds().round() : nullptr;
    job_.start(
        [project = *project_, round](const JobContext& context) {
            return sourcing::compareScenarios(project,
                                              optimize::settingsFrom(project.solverOptions),
                                              watchFor(context, tr("Solving scenario %1 of %2")),
                                              round ? &round->award : nullptr);
        },
        [this](std::vector<sourcing::ScenarioResult> results) {
            for (sourcing::ScenarioResult& result : results) {
                results_.push_back(std::make_shared<sourcing::ScenarioResult>(std::move(result)));
            }
            if (isVisible()) {
                refresh();
            }
        });
}

// The contracted row always shows the very award that the messages and the exports have.
void CompareTab::followRound() {
    const std::shared_ptr<const sourcing::Round>& round = workspace().rounds().round();
    const std::size_t contracted = workspace().project().contractedScenario;
    if (roundIsSettled() && round != followedRound_ && contracted < results_.size()) {
        followedRound_ = round;
        results_[contracted] = std::make_shared<sourcing::ScenarioResult>(
            sourcing::ScenarioResult{round->tender, round->award});
    }
}

void CompareTab::display() {
    const Project& project = workspace().project();
    const int count = static_cast<int>(results_.size());
    const auto contracted = static_cast<int>(project.contractedScenario);
    ComparisonTables::fillFigures(*figures_.model, results_, project.contractedScenario);
    const int rowsInView = std::clamp(static_cast<int>(project.scenarios.size()), 2, 5);
    figures_.view->setFixedHeight(
        figures_.view->horizontalHeader()->sizeHint().height() + 2 * figures_.view->frameWidth() +
        rowsInView * figures_.view->verticalHeader()->defaultSectionSize() + theme::kTightGap);
    if (figures_.view->currentSourceRow() < 0 && count > 0) {
        figures_.view->selectSourceRow(contracted == 0 && count > 1 ? 1 : 0);
    }

    if (project.scenarios.size() == 1) {
        hint_->setText(tr("Add a second scenario under “Scenarios and limits” to compare."));
    } else if (stopped_) {
        hint_->setText(tr("Stopped before every scenario was solved."));
    } else {
        hint_->setText(tr("The messages, reports and exports follow the contracted scenario."));
    }
    displaySelection();
}

void CompareTab::displaySelection() {
    const int row = figures_.view->currentSourceRow();
    const std::size_t contracted = workspace().project().contractedScenario;
    const auto resultAt = [&](std::size_t index) {
        return index < results_.size() ? results_[index] : nullptr;
    };
    const auto selected = row >= 0 ? resultAt(row) : nullptr;
    const auto base = resultAt(contracted);
    const bool isOther = selected && selected != base;

    contract_->setEnabled(isOther && selected->award.found());
    ComparisonTables::fillMoves(*moves_.model, base, selected);
    movesTitle_->setText(isOther ? tr("Items that move under %1").arg(toQString(selected->name()))
                                 : tr("Items that move"));
    if (!isOther) {
        moves_.view->setPlaceholderText(tr("Select a scenario other than the contracted one."));
    } else if (base && base->award.found() && selected->award.found()) {
        moves_.view->setPlaceholderText(tr("No item moves."));
    } else {
        moves_.view->setPlaceholderText(tr("One of the two scenarios has no award."));
    }

    const QString error = selected ? toQString(selected->error) : failure_;
    if (!error.isEmpty()) {
        notice_->post(Notice::Kind::Error, asSentence(error));
    } else if (selected && !selected->award.obstacles.empty()) {
        notice_->post(Notice::Kind::Warning,
                      AwardText::sentences(std::span(selected->award.obstacles).first(1)));
    } else {
        notice_->clear();
    }
    if (selected && !stopped_) {
        chart_->display(selected->tender);
    }
}

} // namespace bidwright::ui
