#include "ui/award/award_page.h"

#include "core/domain/step_prices.h"
#include "core/sourcing/round/signing.h"
#include "ui/award/award_parts.h"
#include "ui/award/deliveries/closing_dialog.h"
#include "ui/award/deliveries/deliveries_tab.h"
#include "ui/award/deliveries/lapse_notice.h"
#include "ui/award/deliveries/standing_tab.h"
#include "ui/award/requote/requote_tab.h"
#include "ui/award/result/result_tab.h"
#include "ui/award/scenarios/compare_tab.h"
#include "ui/award/scenarios/limits_tab.h"
#include "ui/document/workspace.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/plain_text.h"

#include <QComboBox>
#include <QHBoxLayout>
#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QTabBar>
#include <QTabWidget>

namespace bidwright::ui {

AwardPage::AwardPage(Workspace& workspace, QWidget* parent)
    : Page(tr("Award"), tr("Who gets what, what it costs, and what else you could do."), parent),
      workspace_(workspace),
      contracted_(new QComboBox),
      contractedLabel_(plainLabel(tr("Contracted scenario"))),
      export_(new QPushButton(icon(Icon::Export), tr("Export"))),
      lapse_(new LapseNotice(workspace)),
      tabs_(new QTabWidget),
      compare_(new CompareTab(workspace)),
      requote_(new RequoteTab(workspace)) {
    contracted_->setAccessibleName(tr("Contracted scenario"));
    contracted_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    contracted_->setMinimumContentsLength(22);
    contractedLabel_->setBuddy(contracted_);
    export_->setMenu(new QMenu(export_));
    export_->hide();
    tools()->addWidget(contractedLabel_);
    tools()->addWidget(contracted_);
    tools()->addWidget(export_);
    nextOrder_ = appendButton(tools(), tr("Start the next order…"), Icon::StepForward,
                              [this] { startNextOrder(); });

    auto* result = new ResultTab(workspace);
    auto* deliveries = new DeliveriesTab(workspace);
    tabs_->setDocumentMode(true);
    tabs_->tabBar()->setAccessibleName(tr("Parts of the Award page"));
    tabs_->addTab(result, tr("Result"));
    tabs_->addTab(new LimitsTab(workspace), tr("Scenarios and limits"));
    tabs_->addTab(compare_, tr("Compare scenarios"));
    tabs_->addTab(requote_, tr("Better prices"));
    tabs_->addTab(deliveries, tr("Deliveries"));
    tabs_->addTab(new StandingTab(workspace), tr("Standing and past rounds"));

    body()->addWidget(lapse_);
    body()->addWidget(tabs_, 1);

    connect(result, &ResultTab::limitsRequested, this, [this] { showTab(Tab::Limits); });
    connect(deliveries, &DeliveriesTab::roundClosed, this, [this] { showTab(Tab::Standing); });
    connect(compare_, &CompareTab::contractRequested, this, &AwardPage::contract);
    connect(contracted_, &QComboBox::activated, this, &AwardPage::contract);
    connect(tabs_, &QTabWidget::currentChanged, this, [this] {
        invalidate();
        // Left to Qt, the keyboard would land on the first button, such as "Delivered".
        if (isVisible() && !tabs_->tabBar()->hasFocus()) {
            focusContent();
        }
    });
    connect(&workspace.document(), &Document::changed, this, &Page::invalidate);
    connect(&workspace.rounds(), &RoundController::roundChanged, this, &Page::invalidate);
    connect(&workspace.rounds(), &RoundController::stateChanged, this, &Page::invalidate);
}

void AwardPage::showTab(Tab tab) {
    tabs_->setCurrentIndex(static_cast<int>(tab));
}

void AwardPage::takeForms(const io::ReturnedForms& forms) {
    showTab(Tab::BetterPrices);
    requote_->takeForms(forms);
}

void AwardPage::startNextOrder() {
    const RoundController& rounds = workspace_.rounds();
    const std::shared_ptr<const sourcing::Round> round = rounds.roundToClose();
    if (hasSimulatedPrices(workspace_.project())) {
        showError(this, tr("A simulated award is not filed."), tr("discard the simulation first"));
    } else if (!round) {
        showError(this, tr("There is no award to file."),
                  rounds.signatureHasLapsed()
                      ? tr("the one that you signed has lapsed: undo the change, or release it")
                      : tr("run the round, and wait for its award"));
    } else if (ClosingDialog::closeRound(this, workspace_, round,
                                         ClosingDialog::Purpose::NextOrder)) {
        showTab(Tab::Result);
        workspace_.rounds().run();
    }
}

void AwardPage::setExportActions(const QList<QAction*>& actions) {
    export_->menu()->addActions(actions);
    export_->show();
}

void AwardPage::refresh() {
    const Project& project = workspace_.project();
    QStringList names;
    for (const Scenario& scenario : project.scenarios) {
        names.append(toQString(scenario.name));
    }
    setChoices(contracted_, names, project.contractedScenario);
    contracted_->setVisible(names.size() > 1);
    contractedLabel_->setVisible(names.size() > 1);
    nextOrder_->setVisible(workspace_.rounds().round() != nullptr);
    lapse_->refresh();
    static_cast<AwardTab*>(tabs_->currentWidget())->refresh();
}

void AwardPage::contract(int scenario) {
    const auto index = static_cast<std::size_t>(scenario);
    if (index != workspace_.project().contractedScenario && mayReleaseAward(this, workspace_)) {
        std::optional<sourcing::Award> compared = compare_->comparedAward(index);
        workspace_.document().edit(tr("Contract scenario"), [&](Project& project) {
            sourcing::contractScenario(project, index);
        });
        if (compared) {
            workspace_.rounds().adopt(std::move(*compared));
        } else {
            workspace_.rounds().run();
        }
    }
    invalidate();
}

} // namespace bidwright::ui
