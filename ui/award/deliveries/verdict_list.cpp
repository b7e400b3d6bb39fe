#include "ui/award/deliveries/verdict_list.h"

#include "core/domain/text.h"
#include "core/sourcing/round/closing.h"
#include "core/sourcing/round/sole_sources.h"
#include "ui/award/award_text.h"
#include "ui/widgets/forms.h"
#include "ui/widgets/notice.h"
#include "ui/widgets/plain_text.h"

#include <QCheckBox>
#include <QGridLayout>
#include <QLabel>
#include <QScrollArea>

#include <algorithm>
#include <span>
#include <utility>

namespace bidwright::ui {

VerdictList::VerdictList(std::shared_ptr<const sourcing::Round> round, QWidget* parent)
    : QWidget(parent),
      round_(std::move(round)),
      judgements_(sourcing::finalJudgements(*round_)),
      soleSources_(new Notice) {
    constexpr qsizetype kLongestName = 32;
    constexpr int kMostLines = 7;
    std::ranges::stable_sort(judgements_, {}, &Judgement::continues);
    auto* rows = new QWidget;
    auto* grid = new QGridLayout(rows);
    grid->setContentsMargins({});
    grid->setHorizontalSpacing(theme::kWideGap);
    grid->setColumnStretch(1, 1);
    for (const Judgement& judgement : judgements_) {
        auto* box =
            new QCheckBox(plainCaption(shortened(toQString(judgement.supplier), kLongestName)));
        box->setChecked(judgement.continues);
        connect(box, &QCheckBox::toggled, this, &VerdictList::warnOfSoleSources);
        const QString verdict = verdictOn(judgement);
        box->setAccessibleDescription(verdict);
        QLabel* label = plainLabel(verdict);
        label->setToolTip(plainToolTip(verdict));
        label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        const int row = static_cast<int>(boxes_.size());
        grid->addWidget(box, row, 0);
        grid->addWidget(label, row, 1);
        boxes_.push_back(box);
    }
    QScrollArea* scroller = createScroller(rows);
    scroller->setFixedHeight(
        std::min(rows->sizeHint().height(), kMostLines * fontMetrics().height()));

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(theme::kGap);
    column->addWidget(headingLabel(tr("Who is invited again?")));
    column->addWidget(hintLabel(
        tr("A supplier that failed, was late or overcharged is not, unless you tick it.")));
    column->addWidget(scroller);
    column->addWidget(soleSources_);
    warnOfSoleSources();
}

std::vector<std::string> VerdictList::overruled() const {
    std::vector<std::string> names;
    for (std::size_t index = 0; index < judgements_.size(); ++index) {
        if (boxes_[index]->isChecked() != judgements_[index].continues) {
            names.push_back(judgements_[index].supplier);
        }
    }
    return names;
}

QString VerdictList::verdictOn(const Judgement& judgement) {
    constexpr std::size_t kMostReasons = 10;
    const std::span<const std::string> reasons = judgement.reasons;
    const QString text =
        asSentence(toQString(join(reasons.first(std::min(reasons.size(), kMostReasons)), "; ")));
    return judgement.simulated ? tr("(Simulated) %1").arg(text) : text;
}

void VerdictList::warnOfSoleSources() {
    constexpr std::size_t kMostWarnings = 3;
    std::vector<std::string> warnings;
    for (const sourcing::SoleSource& source :
         soleSourcesLost(*round_, finalJudgements(*round_, overruled()))) {
        warnings.push_back(describe(source));
    }
    if (warnings.size() > kMostWarnings) {
        const std::size_t more = warnings.size() - (kMostWarnings - 1);
        warnings.resize(kMostWarnings - 1);
        warnings.push_back(tr("the same goes for %L1 more suppliers").arg(more).toStdString());
    }
    if (warnings.empty()) {
        soleSources_->clear();
    } else {
        soleSources_->post(Notice::Kind::Warning, AwardText::sentences(warnings));
    }
}

} // namespace bidwright::ui
