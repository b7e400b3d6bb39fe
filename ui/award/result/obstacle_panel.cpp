#include "ui/award/result/obstacle_panel.h"

#include "core/domain/routine_edits.h"
#include "core/sourcing/explain/diagnosis.h"
#include "ui/award/award_parts.h"
#include "ui/award/result/supplier_count_box.h"
#include "ui/document/workspace.h"
#include "ui/widgets/cards.h"
#include "ui/widgets/plain_text.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QPushButton>

#include <algorithm>

namespace bidwright::ui {
namespace {

QHBoxLayout* addSentenceRow(QVBoxLayout* lines, const std::string& cause) {
    QLabel* label = plainLabel(asSentence(toQString(cause)));
    label->setWordWrap(true);
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    auto* row = new QHBoxLayout;
    row->addWidget(label, 1);
    lines->addLayout(row);
    return row;
}

} // namespace

ObstaclePanel::ObstaclePanel(Workspace& workspace, QWidget* parent)
    : QScrollArea(parent), workspace_(workspace) {
    setAccessibleName(tr("Why there is no award"));
    setFrameShape(QFrame::NoFrame);
    setWidgetResizable(true);
}

void ObstaclePanel::display(const sourcing::Round& round) {
    constexpr int kReadableWidth = 820;
    const sourcing::Award& award = round.award;
    auto* obstacles = new Card;
    QLabel* title =
        plainLabel(award.status == optimize::Status::Infeasible ? tr("No award is possible")
                                                                : tr("No award was found"));
    title->setFont(theme::font(1.4, QFont::DemiBold));
    obstacles->body()->addWidget(title);
    for (const std::string& obstacle : award.obstacles) {
        addSentenceRow(obstacles->body(), obstacle);
    }
    auto* remedies = new Card(tr("What you can do"));
    addRemedies(remedies->body(), round);

    auto* content = new QWidget;
    auto* column = new QVBoxLayout(content);
    column->setContentsMargins({});
    column->addWidget(obstacles);
    column->addWidget(remedies);
    column->addStretch();
    content->setMaximumWidth(kReadableWidth);
    setWidget(content);
}

void ObstaclePanel::addRemedies(QVBoxLayout* lines, const sourcing::Round& round) {
    const sourcing::Award& award = round.award;
    remedyButtons_.clear();
    for (const std::string& remedy : award.remedies) {
        QHBoxLayout* row = addSentenceRow(lines, remedy);
        const auto found =
            std::ranges::find(award.relaxations, remedy, &sourcing::Relaxation::text);
        if (found != award.relaxations.end()) {
            remedyButtons_.push_back(
                appendButton(row, tr("Apply"), {}, [this, limits = found->limits] {
                    editAndRun(workspace_, tr("Ease the limits"), [&](Project& project) {
                        project.scenarios[project.contractedScenario].limits = limits;
                    });
                }));
            remedyButtons_.back()->setAccessibleDescription(toQString(remedy));
        }
    }

    auto* buttons = new QHBoxLayout;
    lines->addSpacing(theme::kTightGap);
    lines->addLayout(buttons);
    if (round.tender.offers.empty()) {
        appendButton(buttons, tr("Go to the rules"), Icon::Rules,
                     [this] { workspace_.showPage(PageId::Rules); });
    } else if (sourcing::suggestsPartialAward(award)) {
        QPushButton* partial = appendButton(buttons, tr("Allow a partial award"), {}, [this] {
            editAndRun(workspace_, tr("Allow a partial award"),
                       [](Project& project) { project.allowPartialAward = true; });
        });
        makePrimary(partial);
        remedyButtons_.push_back(partial);
    }
    if (mostSuppliers(round.tender.scenario)) {
        buttons->addWidget(new SupplierCountBox(workspace_));
    }
    if (!round.tender.scenario.limits.empty()) {
        appendButton(buttons, tr("Edit the limits"), Icon::Edit,
                     [this] { emit limitsRequested(); });
    }
    buttons->addStretch();
}

void ObstaclePanel::setRemediesEnabled(bool enabled) {
    for (QWidget* button : remedyButtons_) {
        button->setEnabled(enabled);
    }
}

} // namespace bidwright::ui
