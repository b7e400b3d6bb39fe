#include "ui/rules/rule_set_form.h"

#include "core/domain/verdicts.h"
#include "ui/document/document.h"
#include "ui/widgets/cards.h"
#include "ui/widgets/decimal_edit.h"
#include "ui/widgets/forms.h"
#include "ui/widgets/plain_text.h"
#include "ui/widgets/rule_list_editor.h"

#include <QFormLayout>
#include <QLabel>

#include <algorithm>

namespace bidwright::ui {
namespace {

Card* explainedCard(const QString& title, const QString& explanation) {
    auto* card = new Card(title);
    card->body()->addWidget(hintLabel(explanation));
    return card;
}

/// The field of the first rule that was changed, added or removed.
QString firstChangedField(const std::vector<Rule>& before, const std::vector<Rule>& after) {
    const auto [old, changed] = std::ranges::mismatch(before, after);
    if (before.size() > after.size()) {
        return toQString(old->field.key);
    }
    return changed == after.end() ? QString() : toQString(changed->field.key);
}

} // namespace

RuleSetForm::RuleSetForm(Document& document, QWidget* parent)
    : QWidget(parent),
      document_(document),
      requirements_(new RuleListEditor(1, kRequirementCount)),
      scored_(new RuleListEditor(kRequirementCount + 1, kCharacteristicCount)),
      minScore_(new DecimalEdit),
      priceTolerance_(new DecimalEdit),
      leadTimeTolerance_(new DecimalEdit) {
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->addWidget(createRequirements());
    column->addWidget(createScore());
    column->addWidget(createTolerances());
    column->addStretch();
    for (DecimalEdit* box : {minScore_, priceTolerance_, leadTimeTolerance_}) {
        box->setLive(true);
        box->setRequired(true);
    }
    connect(requirements_, &RuleListEditor::edited, this, &RuleSetForm::takeRules);
    connect(scored_, &RuleListEditor::edited, this, &RuleSetForm::takeRules);
}

void RuleSetForm::showRuleSet(std::size_t index) {
    index_ = index;
    const RuleSet set = document_.project().ruleSets[index];
    std::vector<Rule> requirements;
    std::vector<Rule> scored;
    for (const Rule& rule : set.rules) {
        (rule.field.isRequirement() ? requirements : scored).push_back(rule);
    }
    requirements_->setRules(requirements);
    scored_->setRules(scored);
    minScore_->setValue(Decimal::whole(set.minScore));
    priceTolerance_->setValue(set.priceTolerance);
    leadTimeTolerance_->setValue(set.leadTimeTolerance);
}

QWidget* RuleSetForm::createRequirements() {
    Card* card = explainedCard(tr("Requirements"),
                               tr("A supplier must meet all of these; price and lead time are "
                                  "tested on each bid. The method calls them A1 to A5."));
    card->body()->addWidget(requirements_);
    return card;
}

QWidget* RuleSetForm::createScore() {
    Card* card =
        explainedCard(tr("Score"), tr("Fifteen further characteristics earn a point each. One with "
                                      "no condition earns its point from everyone."));
    minScore_->setWholeNumbers(true);
    minScore_->setRange(Decimal(), Decimal::whole(highestScore({})));
    minScore_->setUnit(tr("of %1").arg(highestScore({})));
    connect(minScore_, &DecimalEdit::edited, this, [this] {
        change(tr("Change points needed"), "score", [this](RuleSet& set) {
            set.minScore = static_cast<int>(minScore_->value()->toDouble());
        });
    });
    QFormLayout* form = createForm();
    addFormRow(form, tr("Points needed (ε)"), minScore_,
               tr("A proposal is accepted if the supplier has at least this many points. The "
                  "method calls this ε."));
    card->body()->addLayout(form);
    card->body()->addWidget(scored_);
    return card;
}

QWidget* RuleSetForm::createTolerances() {
    Card* card = explainedCard(tr("After delivery"),
                               tr("A supplier that charges more or takes longer than it bid, "
                                  "beyond these margins, is not invited again."));
    priceTolerance_->setUnit("%");
    leadTimeTolerance_->setUnit(tr("days"));
    connect(priceTolerance_, &DecimalEdit::edited, this, [this] {
        change(tr("Change margin"), "price",
               [this](RuleSet& set) { set.priceTolerance = *priceTolerance_->value(); });
    });
    connect(leadTimeTolerance_, &DecimalEdit::edited, this, [this] {
        change(tr("Change margin"), "delay",
               [this](RuleSet& set) { set.leadTimeTolerance = *leadTimeTolerance_->value(); });
    });
    QFormLayout* form = createForm();
    addFormRow(form, tr("Overcharge allowed"), priceTolerance_);
    addFormRow(form, tr("Delay allowed"), leadTimeTolerance_);
    card->body()->addLayout(form);
    return card;
}

void RuleSetForm::takeRules() {
    std::vector<Rule> rules = requirements_->rules();
    std::ranges::copy(scored_->rules(), std::back_inserter(rules));
    change(tr("Change rules"), firstChangedField(document_.project().ruleSets[index_].rules, rules),
           [&](RuleSet& set) { set.rules = rules; });
}

void RuleSetForm::change(const QString& name, const QString& part,
                         const std::function<void(RuleSet&)>& apply) {
    document_.edit(
        name, [&](Project& project) { apply(project.ruleSets[index_]); },
        QStringLiteral("rule set %1 %2").arg(index_).arg(part));
}

} // namespace bidwright::ui
