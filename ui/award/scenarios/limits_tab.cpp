#include "ui/award/scenarios/limits_tab.h"

#include "core/domain/edits.h"
#include "core/optimize/parameters.h"
#include "core/sourcing/allocation.h"
#include "core/sourcing/scenarios/comparison.h"
#include "ui/award/scenarios/limit_dialog.h"
#include "ui/award/scenarios/limit_kinds.h"
#include "ui/award/scenarios/scenario_list.h"
#include "ui/document/workspace.h"
#include "ui/tables/table_view.h"
#include "ui/widgets/cards.h"
#include "ui/widgets/notice.h"
#include "ui/widgets/plain_text.h"
#include "ui/widgets/round_notices.h"

#include <QCheckBox>
#include <QComboBox>
#include <QHBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QPushButton>

#include <algorithm>

namespace bidwright::ui {

LimitsTab::LimitsTab(Workspace& workspace, QWidget* parent)
    : AwardTab(workspace, parent),
      scenarios_(new ScenarioList(workspace)),
      name_(new QLineEdit),
      ruleSet_(new QComboBox),
      limits_(tr("Limits")),
      partial_(
          new QCheckBox(tr("When not every item fits, award as many as do (in every scenario)"))),
      failure_(new Notice) {
    limits_.view->setPlaceholderText(
        tr("No limits: each item goes to its lowest bid, as far as capacities allow.\n"
           "Add a limit to use fewer suppliers, spread the risk or keep your current suppliers."));
    limits_.view->setStretchColumn(0);
    limits_.view->setLinesPerRow(2);
    auto* card = new Card;
    card->body()->addLayout(createScenarioRow());
    card->body()->addLayout(createLimitButtons());
    card->body()->addWidget(failure_);
    card->body()->addWidget(limits_.view, 1);
    card->body()->addWidget(partial_);
    auto* row = new QHBoxLayout;
    row->setSpacing(theme::kWideGap);
    row->addWidget(scenarios_, 3);
    row->addWidget(card, 7);
    body()->addLayout(row, 1);
    // Below, so that the first edit does not move the buttons from under the pointer.
    body()->addWidget(new RoundNotice(workspace));

    connect(scenarios_, &ScenarioList::selectionChanged, this, &LimitsTab::displayScenario);
    connect(scenarios_, &ScenarioList::scenarioAdded, this, [this] {
        name_->setFocus();
        name_->selectAll();
    });
    connect(name_, &QLineEdit::editingFinished, this, &LimitsTab::rename);
    connect(ruleSet_, &QComboBox::textActivated, this, [this](const QString& name) {
        editScenario(tr("Change rule set"),
                     [&](Scenario& scenario) { scenario.ruleSet = name.toStdString(); });
    });
    connect(partial_, &QCheckBox::clicked, this, [&workspace](bool allowed) {
        workspace.document().edit(allowed ? tr("Allow a partial award")
                                          : tr("Require a full award"),
                                  [=](Project& project) { project.allowPartialAward = allowed; });
    });
    connect(limits_.view, &TableView::sourceRowActivated, this, &LimitsTab::editLimit);
    connect(limits_.view->selectionModel(), &QItemSelectionModel::selectionChanged, this,
            &LimitsTab::enableButtons);
    connect(&job_, &Job::runningChanged, this, &LimitsTab::enableButtons);
    connect(&job_, &Job::failed, this, [this](const QString& cause) {
        failure_->post(Notice::Kind::Error, asSentence(cause));
    });
}

QLayout* LimitsTab::createScenarioRow() {
    auto* row = new QHBoxLayout;
    const auto add = [&](const QString& text, QWidget* field, int stretch) {
        QLabel* label = plainLabel(text);
        label->setBuddy(field);
        field->setAccessibleName(text);
        row->addWidget(label);
        row->addWidget(field, stretch);
    };
    ruleSet_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    add(tr("Name"), name_, 3);
    row->addSpacing(theme::kWideGap);
    add(tr("Rule set"), ruleSet_, 2);
    return row;
}

QLayout* LimitsTab::createLimitButtons() {
    auto* add = new QPushButton(icon(Icon::Add), tr("Add limit"));
    auto* menu = new QMenu(add);
    menu->setToolTipsVisible(true);
    for (const LimitKind& kind : LimitKind::all()) {
        QAction* action =
            menu->addAction(kind.title, this, [this, blank = kind.blank] { addLimit(blank); });
        action->setToolTip(plainToolTip(kind.help));
        if (kind.needsLots) {
            connect(menu, &QMenu::aboutToShow, this, [this, action] {
                action->setVisible(!lotNames(workspace().project()).empty());
            });
        }
    }
    add->setMenu(menu);

    auto* row = new QHBoxLayout;
    row->addWidget(add);
    edit_ = appendButton(row, tr("Edit…"), Icon::Edit, [this] { editLimit(); });
    remove_ = appendButton(row, tr("Remove"), Icon::Remove, [this] { removeLimits(); });
    remove_->setAccessibleName(tr("Remove limit"));
    row->addStretch();
    row->addWidget(createJobProgress(job_, [this] { job_.stop(); }));
    cost_ = appendButton(row, tr("What does each cost?"), {}, [this] { findCosts(); });
    cost_->setToolTip(tr("Solves the scenario again without each limit in turn."));
    return row;
}

const Scenario& LimitsTab::scenario() const {
    return workspace().project().scenarios[scenarios_->selected()];
}

void LimitsTab::refresh() {
    scenarios_->refresh();
    displayScenario();
}

void LimitsTab::displayScenario() {
    const Project& project = workspace().project();
    if (!name_->isModified()) {
        const QString name = toQString(scenario().name);
        if (name_->text() != name) {
            name_->setText(name);
        }
    }
    QStringList ruleSets;
    for (const RuleSet& rules : project.ruleSets) {
        ruleSets.append(toQString(rules.name));
    }
    setChoices(ruleSet_, ruleSets, &ruleSetOf(project, scenario()) - project.ruleSets.data());
    partial_->setChecked(project.allowPartialAward);

    if (costing_ &&
        (costing_->scenario != scenarios_->selected() ||
         !sourcing::sameScenarioInputs(costing_->project, project, costing_->scenario))) {
        costing_.reset();
        job_.abandon();
        failure_->clear();
    }
    displayLimits();
}

void LimitsTab::displayLimits() {
    const bool judged =
        roundIsCurrent() && scenarios_->selected() == workspace().project().contractedScenario;
    std::vector<std::vector<Cell>> rows;
    for (const Limit& limit : scenario().limits) {
        Cell sentence{.text = capitalised(toQString(describe(limit)))};
        sentence.toolTip = sentence.text;
        Cell cost;
        if (costing_ && rows.size() < costing_->costs.size()) {
            cost.text = cost.toolTip = capitalised(toQString(costing_->costs[rows.size()].summary));
        } else if (judged && std::ranges::count(workspace().rounds().round()->award.conflict,
                                                rows.size()) > 0) {
            cost = {.text = tr("Prevents a full award"), .tone = Tone::Bad, .icon = Icon::Warning};
        }
        rows.push_back({sentence, cost});
    }
    limits_.model->setRows({{tr("Limit")}, {tr("What it costs")}}, std::move(rows));
    enableButtons();
}

void LimitsTab::enableButtons() {
    const std::size_t selected = limits_.view->selectedSourceRows().size();
    edit_->setEnabled(selected == 1);
    remove_->setEnabled(selected > 0);
    cost_->setEnabled(!scenario().limits.empty());
    cost_->setVisible(!job_.isRunning());
}

void LimitsTab::editScenario(const QString& name, const std::function<void(Scenario&)>& change) {
    workspace().document().edit(
        name, [&](Project& project) { change(project.scenarios[scenarios_->selected()]); });
}

void LimitsTab::rename() {
    if (!name_->isModified()) {
        return;
    }
    name_->setModified(false);
    const std::string name = name_->text().toStdString();
    workspace().document().edit(tr("Rename scenario"), [&](Project& project) {
        renameScenario(project, scenarios_->selected(), name);
    });
    displayScenario();
}

void LimitsTab::addLimit(const Limit& blank) {
    const auto add = [this](const Limit& limit) {
        editScenario(tr("Add limit"),
                     [&](Scenario& scenario) { scenario.limits.push_back(limit); });
        limits_.view->selectSourceRow(limits_.model->rowCount() - 1);
    };
    if (std::visit([]<typename Kind>(const Kind&) { return std::is_empty_v<Kind>; }, blank)) {
        if (std::ranges::count(scenario().limits, blank) == 0) {
            add(blank);
        }
        return;
    }
    auto* dialog = new LimitDialog(workspace().project(), blank, this);
    connect(dialog, &LimitDialog::limitAccepted, this, add);
    dialog->open();
}

void LimitsTab::editLimit() {
    const int row = limits_.view->currentSourceRow();
    if (row < 0) {
        return;
    }
    auto* dialog = new LimitDialog(workspace().project(), scenario().limits.at(row), this);
    connect(dialog, &LimitDialog::limitAccepted, this, [this, row](const Limit& limit) {
        editScenario(tr("Edit limit"),
                     [&](Scenario& scenario) { scenario.limits.at(row) = limit; });
    });
    dialog->open();
}

void LimitsTab::removeLimits() {
    std::vector<std::size_t> rows = limits_.view->selectedSourceRows();
    std::ranges::sort(rows, std::greater());
    editScenario(tr("Remove limit"), [&](Scenario& scenario) {
        for (const std::size_t row : rows) {
            scenario.limits.erase(scenario.limits.begin() + static_cast<std::ptrdiff_t>(row));
        }
    });
}

void LimitsTab::findCosts() {
    failure_->clear();
    costing_ = Costing{workspace().project(), scenarios_->selected()};
    // A signed award was not searched for, so it is no measure of what a limit costs.
    Project project = workspace().project();
    project.contracts = {};
    job_.start(
        [project, scenario = scenario()](const JobContext& context) {
            const optimize::Settings settings = optimize::settingsFrom(project.solverOptions);
            const sourcing::Tender tender = sourcing::qualify(project, scenario);
            context.report(0, tr("With every limit"));
            const sourcing::Award award = sourcing::allocate(
                tender, settings, {.stop = context.stopToken()}, sourcing::Obstacles::Skip);
            return sourcing::costsOfLimits(tender, award, settings,
                                           watchFor(context, tr("Without limit %1 of %2")));
        },
        [this](std::vector<sourcing::LimitCost> costs) {
            costing_->costs = std::move(costs);
            displayScenario();
        });
}

} // namespace bidwright::ui
