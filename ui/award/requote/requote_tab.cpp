#include "ui/award/requote/requote_tab.h"

#include "core/sourcing/requote/steps.h"
#include "ui/award/requote/requote_commands.h"
#include "ui/award/requote/step_views.h"
#include "ui/charts/chart_view.h"
#include "ui/document/workspace.h"
#include "ui/tables/table_view.h"
#include "ui/widgets/cards.h"
#include "ui/widgets/plain_text.h"
#include "ui/widgets/round_notices.h"

#include <QComboBox>
#include <QHBoxLayout>
#include <QPushButton>
#include <QStackedWidget>

#include <algorithm>
#include <ranges>

namespace bidwright::ui {

RequoteTab::RequoteTab(Workspace& workspace, QWidget* parent)
    : AwardTab(workspace, parent),
      commands_(new RequoteCommands(workspace, this)),
      news_(new Notice),
      rounds_(new QComboBox),
      states_(new QStackedWidget),
      empty_(new EmptyState(Icon::Steps, tr("Ask for better prices before you sign"),
                            tr("Each supplier gets a form with its own prices and, if you like, "
                               "where they stand. Read the forms that come back, and see what you "
                               "saved."))),
      buttons_(new QWidget),
      stepTable_(tr("Bidding steps")),
      supplierTable_(tr("Answers in the step")),
      priceTable_(tr("Prices in the step")),
      chart_(new ChartView(tr("What each step saved"))) {
    empty_->addButton(tr("Ask for better prices…"), [this] { commands_->askSuppliers(); });
    empty_->addButton(tr("Read returned forms…"), [this] { commands_->chooseForms(); });
    empty_->addButton(tr("Simulate suppliers…"), [this] { commands_->simulate(); });
    states_->addWidget(empty_);
    states_->addWidget(createStepsView());
    news_->setDismissible(true);
    rounds_->setAccessibleName(tr("Round"));
    rounds_->setSizeAdjustPolicy(QComboBox::AdjustToContents);

    Job& job = commands_->job();
    body()->addWidget(new RoundNotice(workspace));
    body()->addWidget(news_);
    body()->addWidget(createJobProgress(job, [&job] { job.abandon(); }), 0, Qt::AlignRight);
    body()->addWidget(rounds_, 0, Qt::AlignLeft);
    body()->addWidget(states_, 1);

    connect(&job, &Job::runningChanged, this, &RequoteTab::refresh);
    connect(commands_, &RequoteCommands::finished, this, &RequoteTab::report);
    connect(rounds_, &QComboBox::activated, this, &RequoteTab::refresh);
    connect(stepTable_.view, &TableView::currentSourceChanged, this, &RequoteTab::showStep);
}

void RequoteTab::takeForms(const io::ReturnedForms& forms) {
    commands_->takeForms(forms);
}

QWidget* RequoteTab::createStepsView() {
    buttons_->setLayout(createButtons());
    auto* top = new QHBoxLayout;
    top->addWidget(stepTable_.view, 2);
    top->addWidget(chart_, 1);
    auto* bottom = new QHBoxLayout;
    bottom->addWidget(supplierTable_.view, 1);
    bottom->addWidget(priceTable_.view, 2);
    for (QWidget* part : std::initializer_list<QWidget*>{stepTable_.view, chart_,
                                                         supplierTable_.view, priceTable_.view}) {
        part->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    }

    auto* view = new QWidget;
    auto* column = new QVBoxLayout(view);
    column->setContentsMargins({});
    column->setSpacing(theme::kGap);
    column->addWidget(buttons_);
    column->addLayout(top, 4);
    column->addLayout(bottom, 5);
    return view;
}

QLayout* RequoteTab::createButtons() {
    auto* row = new QHBoxLayout;
    row->setContentsMargins({});
    makePrimary(appendButton(row, tr("Read returned forms…"), std::nullopt,
                             [this] { commands_->chooseForms(); }));
    appendButton(row, tr("Ask again…"), Icon::Export, [this] { commands_->askSuppliers(); });
    appendButton(row, tr("Simulate suppliers…"), std::nullopt, [this] { commands_->simulate(); });
    row->addStretch();
    takeBack_ = appendButton(row, {}, Icon::Undo, [this] { commands_->undoStep(); });
    return row;
}

void RequoteTab::report(const QString& summary, const QStringList& remarks) {
    constexpr qsizetype kLongest = 700;
    newsRevision_ = workspace().document().revision();
    rounds_->setCurrentIndex(0);
    const QString text = (QStringList(summary) + remarks).join(u' ').trimmed();
    if (!text.isEmpty()) {
        news_->post(remarks.isEmpty() ? Notice::Kind::Success : Notice::Kind::Warning,
                    clipped(text, kLongest));
        news_->setToolTip(text.size() > kLongest ? plainToolTip(remarks.join(u'\n')) : QString());
    }
    refresh();
}

std::vector<BiddingStep> RequoteTab::chosenSteps() {
    const Project& project = workspace().project();
    QStringList names = {tr("This round")};
    std::vector<const PastRound*> closed;
    for (const PastRound& past : std::views::reverse(project.pastRounds)) {
        if (!past.steps.empty()) {
            names.append(tr("Round %L1, closed").arg(&past - project.pastRounds.data() + 1));
            closed.push_back(&past);
        }
    }
    const std::size_t chosen =
        rounds_->count() == names.size() ? static_cast<std::size_t>(rounds_->currentIndex()) : 0;
    setChoices(rounds_, names, chosen);
    rounds_->setVisible(!closed.empty());
    if (chosen > 0) {
        return closed[chosen - 1]->steps;
    }
    return roundIsSettled() ? sourcing::stepsUpTo(project, workspace().rounds().round()->award)
                            : project.steps;
}

void RequoteTab::refresh() {
    if (workspace().document().revision() != newsRevision_) {
        news_->clear();
    }
    std::vector<BiddingStep> steps = chosenSteps();
    const bool mayAct = !commands_->job().isRunning() && workspace().rounds().hasBids();
    empty_->setEnabled(mayAct);
    buttons_->setEnabled(mayAct);
    buttons_->setVisible(rounds_->currentIndex() == 0);
    states_->setCurrentIndex(steps.empty() ? 0 : 1);
    if (steps == steps_) {
        return;
    }
    steps_ = std::move(steps);
    takeBack_->setText(tr("Take back step %L1").arg(steps_.size()));
    StepViews::fillSteps(*stepTable_.model, steps_);
    chart_->setPlot(StepViews::savings(steps_));
    chart_->setVisible(!chart_->plot().curves.empty());
    if (!steps_.empty()) {
        stepTable_.view->selectSourceRow(static_cast<int>(steps_.size()) - 1);
    }
    showStep();
}

void RequoteTab::showStep() {
    const int row = stepTable_.view->currentSourceRow();
    if (row < 0 || row >= std::ssize(steps_)) {
        return;
    }
    const bool isLastReal = row + 1 == std::ranges::count(steps_, false, &BiddingStep::simulated);
    StepViews::fillSuppliers(*supplierTable_.model, steps_[row],
                             isLastReal && rounds_->currentIndex() == 0);
    StepViews::fillPrices(*priceTable_.model, steps_[row]);
}

} // namespace bidwright::ui
