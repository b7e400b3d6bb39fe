#include "ui/rules/weights_dialog.h"

#include "core/domain/verdicts.h"
#include "ui/widgets/decimal_edit.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/forms.h"
#include "ui/widgets/plain_text.h"

#include <QBoxLayout>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QScrollArea>

#include <algorithm>
#include <utility>

namespace bidwright::ui {
namespace {

void takeWholePoints(DecimalEdit* box, int points) {
    box->setWholeNumbers(true);
    box->setRequired(true);
    box->setLive(true);
    box->setValue(Decimal::whole(points));
}

int pointsIn(const DecimalEdit* box) {
    return static_cast<int>(box->value().value_or(Decimal()).toDouble());
}

} // namespace

WeightsDialog::WeightsDialog(Catalogue catalogue, RuleSet rules, QWidget* parent)
    : QDialog(parent),
      catalogue_(std::move(catalogue)),
      rules_(std::move(rules)),
      needed_(new DecimalEdit) {
    std::vector<Characteristic> scored = scoredCharacteristics(rules_);
    const auto others = std::ranges::stable_partition(scored, [this](const Characteristic& one) {
        return judgeCharacteristic(one.number, rules_, {}).hasRules;
    });
    QFormLayout* form = createForm();
    form->setContentsMargins(0, 0, theme::kTightGap, 0);
    for (auto next = scored.begin(); next != scored.end(); ++next) {
        if (next == others.begin()) {
            addFormSection(form, tr("With no condition"), tr("Every supplier earns these."));
        } else if (next == scored.begin()) {
            addFormSection(form, tr("With a condition"));
        }
        addWeightRow(form, *next);
    }
    auto* content = new QWidget;
    content->setLayout(form);
    QScrollArea* scroller = createScroller(content);
    scroller->setMinimumSize(420, 360);

    takeWholePoints(needed_, rules_.minScore);
    connect(needed_, &DecimalEdit::edited, this, [this] {
        rules_.minScore = pointsIn(needed_);
        showTotal();
    });
    QFormLayout* total = createForm();
    addFormRow(total, tr("Points needed"), needed_);

    QVBoxLayout* column = createDialogColumn(*this, tr("Weights"));
    column->addWidget(hintLabel(tr("The points that a supplier earns for each characteristic. Your "
                                   "own criteria and the delivery record are listed once you set "
                                   "a condition on them.")));
    column->addWidget(scroller, 1);
    column->addLayout(total);
    accept_ = addDialogButtons(*this, tr("OK"));
    showTotal();
}

void WeightsDialog::addWeightRow(QFormLayout* form, const Characteristic& characteristic) {
    constexpr qsizetype kLongestTitle = 36;
    auto* box = new DecimalEdit;
    box->setRange(Decimal(), Decimal::whole(kHighestWeight));
    takeWholePoints(box, weightOf(rules_, characteristic.key));
    addFormRow(form, shortened(toQString(characteristic.title), kLongestTitle), box);
    connect(box, &DecimalEdit::edited, this, [this, box, key = characteristic.key] {
        setWeight(rules_, catalogue_, key, pointsIn(box));
        showTotal();
    });
}

void WeightsDialog::showTotal() {
    const int highest = highestScore(rules_);
    const bool isInReach = rules_.minScore <= highest;
    needed_->setRange(Decimal(), Decimal::whole(std::max(highest, rules_.minScore)));
    needed_->setUnit((isInReach ? tr("of %1") : tr("of only %1")).arg(highest));
    accept_->setEnabled(isInReach);
}

} // namespace bidwright::ui
