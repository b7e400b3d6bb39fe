#include "ui/rules/verdict_panel.h"

#include "core/domain/text.h"
#include "ui/rules/upright_header.h"
#include "ui/rules/verdict_table.h"
#include "ui/tables/table_view.h"
#include "ui/widgets/cards.h"
#include "ui/widgets/notice.h"
#include "ui/widgets/plain_text.h"
#include "ui/widgets/reading_pane.h"

#include <QBoxLayout>
#include <QLabel>
#include <QLineEdit>

#include <algorithm>

namespace bidwright::ui {

VerdictPanel::VerdictPanel(QWidget* parent)
    : QWidget(parent),
      table_(new VerdictTable(this)),
      view_(new TableView(tr("Who passes"))),
      summary_(headingLabel()),
      fault_(new Notice),
      verdict_(headingLabel()),
      reasons_(new ReadingPane(tr("Reasons"))) {
    view_->setColumnHeader(new UprightHeader(VerdictTable::kLeadingColumns));
    view_->setSourceModel(table_);
    view_->setStretchColumn(0);
    view_->setPlaceholderText(tr("Add suppliers to see who passes these rules."));
    verdict_->setWordWrap(true);
    reasons_->setFixedHeight(fontMetrics().lineSpacing() * 6 + theme::kGap);

    auto* heading = new QHBoxLayout;
    heading->addWidget(summary_, 1);
    heading->addWidget(view_->createFilterBox(tr("Find a supplier")));
    auto* why = new Card;
    why->body()->addWidget(verdict_);
    why->body()->addWidget(reasons_);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->addLayout(heading);
    column->addWidget(fault_);
    column->addWidget(view_, 1);
    column->addWidget(why);

    connect(view_, &TableView::currentSourceChanged, this, &VerdictPanel::showReasons);
    connect(&job_, &Job::failed, this, [this](const QString& cause) {
        table_->setAssessments({}, {}, {});
        showSummary();
        showReasons();
        fault_->post(Notice::Kind::Error,
                     tr("The suppliers cannot be judged. %1").arg(asSentence(cause)));
    });
}

void VerdictPanel::assess(const Project& project, const RuleSet& rules) {
    job_.start(
        [project, rules](const JobContext& context) {
            return assessSuppliers(project, rules, context.stopToken());
        },
        [this, rules, catalogue = project.catalogue](std::vector<Assessment> assessments) {
            // A rule on another characteristic adds a column, and that clears the selection.
            const int chosen = view_->currentSourceRow();
            fault_->clear();
            table_->setAssessments(std::move(assessments), rules, catalogue);
            if (view_->currentSourceRow() < 0 && chosen >= 0) {
                view_->selectSourceRow(chosen);
            }
            view_->ensureCurrent();
            showSummary();
            showReasons();
        });
}

void VerdictPanel::showSummary() {
    const std::vector<Assessment>& all = table_->assessments();
    const auto qualified =
        std::ranges::count(all, Assessment::Result::Qualifies, &Assessment::result);
    summary_->setText(all.empty()
                          ? tr("Who passes")
                          : (qualified == 1 ? tr("%1 of %2 qualifies") : tr("%1 of %2 qualify"))
                                .arg(qualified)
                                .arg(toQString(countOf(all.size(), "supplier"))));
}

void VerdictPanel::showReasons() {
    const int row = view_->currentSourceRow();
    if (row < 0 || row >= std::ssize(table_->assessments())) {
        verdict_->setText(tr("Reasons"));
        reasons_->setLines(tr("Choose a supplier to see why it passes or fails."));
        return;
    }
    const Assessment& one = table_->assessments()[row];
    const Cell result = resultCell(one.result);
    verdict_->setText(
        tr("%1: %2").arg(toQString(one.supplier).simplified(), result.text.toLower()));
    QStringList lines{result.toolTip};
    for (const std::string& reason : one.reasons) {
        lines << QStringLiteral("• ") + capitalised(toQString(reason));
    }
    reasons_->setLines(lines.join(u'\n'));
}

} // namespace bidwright::ui
