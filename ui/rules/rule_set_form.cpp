#include "ui/rules/rule_set_form.h"

#include "core/domain/verdicts.h"
#include "ui/document/document.h"
#include "ui/rules/weights_dialog.h"
#include "ui/widgets/cards.h"
#include "ui/widgets/criteria_button.h"
#include "ui/widgets/decimal_edit.h"
#include "ui/widgets/forms.h"
#include "ui/widgets/notice.h"
#include "ui/widgets/plain_text.h"
#include "ui/widgets/rule_list_editor.h"

#include <QBoxLayout>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>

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
      requirements_(new RuleListEditor({}, RuleListEditor::Offers::Requirements)),
      scored_(new RuleListEditor({}, RuleListEditor::Offers::Scored)),
      minScore_(new DecimalEdit),
      weights_(hintLabel()),
      outOfReach_(new Notice),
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
    requirements_->setCatalogue(document_.project().catalogue);
    scored_->setCatalogue(document_.project().catalogue);
    requirements_->setRules(requirements);
    scored_->setRules(scored);
    showScore(set);
    priceTolerance_->setValue(set.priceTolerance);
    leadTimeTolerance_->setValue(set.leadTimeTolerance);
}

void RuleSetForm::showScore(const RuleSet& set) {
    const int highest = highestScore(set);
    minScore_->setRange(Decimal(), Decimal::whole(std::max(highest, set.minScore)));
    minScore_->setUnit(tr("of %1").arg(highest));
    minScore_->setValue(Decimal::whole(set.minScore));
    if (set.minScore > highest) {
        outOfReach_->post(
            Notice::Kind::Warning,
            tr("No supplier can have more than %1 points, so all are rejected.").arg(highest));
    } else {
        outOfReach_->clear();
    }
    QStringList weights;
    for (const Characteristic& scored : scoredCharacteristics(set)) {
        if (const int weight = weightOf(set, scored.key); weight != 1) {
            weights << tr("%1 %2").arg(toQString(scored.title)).arg(weight);
        }
    }
    weights_->setText(tr("Your weights: %1.").arg(weights.join(QStringLiteral(", "))));
    weights_->setVisible(!weights.isEmpty());
}

void RuleSetForm::editWeights() {
    commitTyping();
    const Project& project = document_.project();
    auto* dialog = new WeightsDialog(project.catalogue, project.ruleSets[index_], this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &QDialog::accepted, this, [this, dialog] {
        document_.edit(tr("Change weights"),
                       [&](Project& edited) { edited.ruleSets[index_] = dialog->rules(); });
    });
    dialog->open();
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
        explainedCard(tr("Score"), tr("Fifteen more characteristics earn a supplier a point each, "
                                      "unless it fails a condition that you set here."));
    minScore_->setWholeNumbers(true);
    connect(minScore_, &DecimalEdit::edited, this, [this] {
        change(tr("Change points needed"), "score", [this](RuleSet& set) {
            set.minScore = static_cast<int>(minScore_->value()->toDouble());
        });
    });
    QFormLayout* form = createForm();
    addFormRow(form, tr("Points needed (ε)"), minScore_,
               tr("You accept a supplier that has at least this many points. The "
                  "method calls this ε."));
    card->body()->addLayout(form);
    card->body()->addWidget(outOfReach_);
    card->body()->addWidget(scored_);
    card->body()->addWidget(weights_);
    auto* weigh = new QPushButton(tr("Weights…"));
    weigh->setToolTip(tr("Let some characteristics earn more points than others."));
    connect(weigh, &QPushButton::clicked, this, &RuleSetForm::editWeights);
    auto* more = new QHBoxLayout;
    more->addWidget(weigh);
    more->addWidget(new CriteriaButton(document_));
    more->addStretch();
    card->body()->addLayout(more);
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
