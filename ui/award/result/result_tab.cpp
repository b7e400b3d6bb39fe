#include "ui/award/result/result_tab.h"

#include "core/domain/edits.h"
#include "core/sourcing/pricing/charges.h"
#include "core/sourcing/round/award_change.h"
#include "ui/award/award_text.h"
#include "ui/award/result/award_tables.h"
#include "ui/award/result/headline.h"
#include "ui/award/result/meter_delegate.h"
#include "ui/award/result/obstacle_panel.h"
#include "ui/award/result/remarks.h"
#include "ui/award/result/remedy_notice.h"
#include "ui/award/result/supplier_count_box.h"
#include "ui/award/result/why_panel.h"
#include "ui/document/workspace.h"
#include "ui/tables/table_view.h"
#include "ui/widgets/plain_text.h"
#include "ui/widgets/round_notices.h"

#include <QAction>
#include <QButtonGroup>
#include <QHBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QSplitter>
#include <QStackedWidget>

#include <algorithm>
#include <utility>

namespace bidwright::ui {

ResultTab::ResultTab(Workspace& workspace, QWidget* parent)
    : AwardTab(workspace, parent),
      states_(new QStackedWidget),
      empty_(new EmptyState(Icon::Award, {}, {})),
      run_(empty_->addButton(tr("Run the round"),
                             [&workspace] { workspace.rounds().runWithPrograms(); })),
      obstacles_(new ObstaclePanel(workspace)),
      headline_(new AwardHeadline),
      remarks_(new AwardRemarks(workspace)),
      remedy_(new RemedyNotice(workspace)),
      tax_(hintLabel()),
      source_(new QPushButton(tr("Source and omissions…"))),
      views_(new QButtonGroup(this)),
      tables_(new QStackedWidget),
      byOrder_(tr("Award by item")),
      bySupplier_(tr("Award by supplier")),
      unawarded_(tr("Items not awarded")),
      why_(new WhyPanel) {
    awardView_ = createAwardView();
    states_->addWidget(empty_);
    states_->addWidget(obstacles_);
    states_->addWidget(awardView_);
    body()->addWidget(new RoundNotice(workspace));
    body()->addWidget(remedy_);
    body()->addWidget(states_, 1);

    connect(obstacles_, &ObstaclePanel::limitsRequested, this, &ResultTab::limitsRequested);
    connect(remedy_, &RemedyNotice::limitsRequested, this, &ResultTab::limitsRequested);
    connect(views_, &QButtonGroup::idClicked, this, &ResultTab::showView);
    for (const TableView* view : {byOrder_.view, unawarded_.view}) {
        connect(view, &TableView::currentSourceChanged, this, &ResultTab::explainSelection);
    }
}

template <typename Kind>
void ResultTab::limitSelection() {
    const Project& awarded = round_->project();
    workspace().document().edit(tr("Add limit"), [&](Project& project) {
        std::vector<Limit>& limits = project.scenarios[project.contractedScenario].limits;
        for (const sourcing::AwardLine* line : selectedLines()) {
            Limit limit =
                Kind{awarded.orders[line->order].name, awarded.suppliers[line->supplier].name};
            if (std::ranges::find(limits, limit) == limits.end()) {
                limits.push_back(std::move(limit));
            }
        }
    });
}

QWidget* ResultTab::createAwardView() {
    for (TableView* view : {byOrder_.view, bySupplier_.view, unawarded_.view}) {
        tables_->addWidget(view);
    }
    auto* meter = new MeterDelegate(this);

    bySupplier_.view->setItemDelegateForColumn(AwardTables::kShareColumn, meter);
    bySupplier_.view->setItemDelegateForColumn(AwardTables::kCapacityColumn, meter);
    unawarded_.view->setPlaceholderText(tr("Every item is awarded."));
    byOrder_.view->addAction(tr("Lock to this supplier"), this, &ResultTab::limitSelection<Lock>);
    byOrder_.view->addAction(tr("Ban this supplier from the item"), this,
                             &ResultTab::limitSelection<Ban>);
    ruleOut_ =
        byOrder_.view->addAction(tr("Rule this offer out"), this, &ResultTab::ruleOutSelection);

    auto* splitter = new QSplitter;
    splitter->setChildrenCollapsible(false);
    splitter->setHandleWidth(theme::kGap);
    splitter->addWidget(tables_);
    splitter->addWidget(why_);
    splitter->setStretchFactor(0, 1);
    splitter->setSizes({780, 340});

    auto* view = new QWidget;
    auto* column = new QVBoxLayout(view);
    column->setContentsMargins({});
    column->setSpacing(theme::kGap);
    column->addWidget(headline_);
    column->addWidget(remarks_);
    column->addLayout(createViewButtons());
    column->addWidget(splitter, 1);
    column->addWidget(tax_);
    return view;
}

QLayout* ResultTab::createViewButtons() {
    auto* row = new QHBoxLayout;
    for (const QString& text : {tr("By item"), tr("By supplier"), tr("Not awarded")}) {
        auto* button = new QPushButton(text);
        button->setCheckable(true);
        views_->addButton(button, static_cast<int>(views_->buttons().size()));
        row->addWidget(button);
    }
    views_->button(ByOrder)->setChecked(true);
    row->addSpacing(theme::kWideGap);
    row->addWidget(new SupplierCountBox(workspace()));
    row->addStretch();
    row->addWidget(source_);
    connect(source_, &QPushButton::clicked, remarks_, [this] { remarks_->showSource(); });
    QLineEdit* filter = byOrder_.view->createFilterBox(tr("Find an item or a supplier"));
    for (TableView* view : {bySupplier_.view, unawarded_.view}) {
        connect(filter, &QLineEdit::textChanged, view, &TableView::setFilterText);
    }
    row->addWidget(filter);
    return row;
}

void ResultTab::refresh() {
    const RoundController& rounds = workspace().rounds();
    if (std::exchange(current_, roundIsCurrent()) != roundIsCurrent() || round_ != rounds.round()) {
        remedy_->display(current_ ? rounds.round().get() : nullptr);
    }
    if (round_ != rounds.round()) {
        round_ = rounds.round();
        if (round_ && round_->award.found()) {
            displayAward();
        } else if (round_) {
            obstacles_->display(*round_);
        }
    }
    if (round_) {
        obstacles_->setRemediesEnabled(roundIsCurrent());
        // The lines of an outdated award may point at other orders and suppliers by now.
        ruleOut_->setEnabled(roundIsCurrent());
        states_->setCurrentWidget(round_->award.found() ? awardView_ : obstacles_);
        return;
    }
    if (rounds.isRunning()) {
        empty_->setText(tr("Searching for the best award"), tr("It will appear here."));
    } else if (!rounds.taxQuestion().isEmpty()) {
        empty_->setText(tr("Do you get tax back?"),
                        tr("Answer below, and the award will appear here."));
    } else {
        empty_->setText(tr("There is no award yet"),
                        tr("Run the round to see who gets which item, and what it costs."));
    }
    run_->setVisible(!rounds.isRunning() && rounds.taxQuestion().isEmpty());
    states_->setCurrentWidget(empty_);
}

void ResultTab::displayAward() {
    const sourcing::Award& award = round_->award;
    const std::shared_ptr<const sourcing::Round>& previous = workspace().rounds().previous();
    const bool compared = previous && !award.asSigned && !award.lines.empty();
    const sourcing::AwardChange change =
        compared ? changeSince(*previous, *round_) : sourcing::AwardChange();
    headline_->display(*round_, compared ? asSentence(toQString(describe(change))) : QString());
    remarks_->display(*round_);
    const Money tax = sourcing::recoveredTax(award);
    tax_->setText(tr("Tax of %1 comes on top, and you get it back.").arg(AwardText::money(tax)));
    tax_->setVisible(!tax.isZero());
    source_->setVisible(std::ranges::any_of(
        round_->project().sources, [](const Source& source) { return !source.notes.empty(); }));
    byOrder_.view->setLinesPerRow(AwardTables::hasBuildUps(*round_) ? 2 : 1);
    AwardTables::fillByOrder(*byOrder_.model, round_, change.movedFrom);
    AwardTables::fillBySupplier(*bySupplier_.model, round_);
    AwardTables::fillUnawarded(*unawarded_.model, round_);
    QAbstractButton* unawarded = views_->button(Unawarded);
    unawarded->setText(tr("Not awarded (%L1)").arg(award.unawarded.size()));
    unawarded->setIcon(award.unawarded.empty() ? QIcon() : icon(Icon::Warning, Tone::Warning));
    if (byOrder_.view->currentSourceRow() < 0 && !award.lines.empty()) {
        byOrder_.view->selectSourceRow(0);
    }
    explainSelection();
}

std::vector<const sourcing::AwardLine*> ResultTab::selectedLines() const {
    std::vector<const sourcing::AwardLine*> lines;
    for (const std::size_t row : byOrder_.view->selectedSourceRows()) {
        if (row < round_->award.lines.size()) {
            lines.push_back(&round_->award.lines[row]);
        }
    }
    return lines;
}

void ResultTab::ruleOutSelection() {
    workspace().document().edit(tr("Rule out offer"), [&](Project& project) {
        for (const sourcing::AwardLine* line : selectedLines()) {
            if (line->bundle.empty()) {
                ruleOut(project.suppliers[line->supplier], line->order, line->bid.terms->offer);
            }
        }
    });
}

void ResultTab::showView(int view) {
    tables_->setCurrentIndex(view);
    why_->setVisible(view != BySupplier);
    explainSelection();
}

void ResultTab::explainSelection() {
    std::optional<std::size_t> order;
    const auto pick = [&](const TableView* view, const auto& items) {
        const int row = view->currentSourceRow();
        if (tables_->currentWidget() == view && row >= 0 && row < std::ssize(items)) {
            order = items[row].order;
        }
    };
    if (round_) {
        pick(byOrder_.view, round_->award.lines);
        pick(unawarded_.view, round_->award.unawarded);
    }
    why_->explain(round_, order);
}

} // namespace bidwright::ui
