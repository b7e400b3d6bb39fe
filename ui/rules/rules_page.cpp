#include "ui/rules/rules_page.h"

#include "core/domain/edits.h"
#include "ui/document/workspace.h"
#include "ui/look/icons.h"
#include "ui/rules/rule_set_form.h"
#include "ui/rules/verdict_panel.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/forms.h"
#include "ui/widgets/notice.h"
#include "ui/widgets/plain_text.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QScrollArea>
#include <QSplitter>

namespace bidwright::ui {

RulesPage::RulesPage(Workspace& workspace, QWidget* parent)
    : Page(tr("Rules"), tr("Say who may compete, and see who passes as you type."), parent),
      document_(workspace.document()),
      sets_(new QComboBox),
      use_(new Notice),
      form_(new RuleSetForm(document_)),
      verdicts_(new VerdictPanel) {
    sets_->setAccessibleName(tr("Rule set"));
    sets_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    sets_->setMinimumContentsLength(18);
    tools()->addWidget(plainLabel(tr("Rule set")));
    tools()->addWidget(sets_);
    tools()->addWidget(createSetMenu());

    QScrollArea* scroller = createScroller(form_);
    scroller->setMinimumWidth(fontMetrics().averageCharWidth() * 74);
    auto* splitter = new QSplitter;
    splitter->setChildrenCollapsible(false);
    splitter->addWidget(scroller);
    splitter->addWidget(verdicts_);
    splitter->setStretchFactor(1, 1);
    body()->addWidget(use_);
    body()->addWidget(splitter, 1);

    connect(sets_, &QComboBox::activated, this, [this](int index) {
        chosen_ = index;
        refresh();
    });
    connect(&document_, &Document::replaced, this, [this] { chosen_.reset(); });
    connect(&document_, &Document::changed, this, &Page::invalidate);
}

void RulesPage::refresh() {
    const Project& project = document_.project();
    shown_ = chosen_ && *chosen_ < project.ruleSets.size() ? *chosen_ : contractedSet();
    sets_->clear();
    for (const RuleSet& set : project.ruleSets) {
        const QString name = toQString(set.name).simplified();
        sets_->addItem(&set == &project.ruleSets[contractedSet()] ? tr("%1 (in use)").arg(name)
                                                                  : name);
    }
    sets_->setCurrentIndex(static_cast<int>(shown_));
    remove_->setEnabled(project.ruleSets.size() > 1);
    showUse();
    form_->showRuleSet(shown_);
    verdicts_->assess(project, project.ruleSets[shown_]);
}

QWidget* RulesPage::createSetMenu() {
    auto* button = new QPushButton(tr("Manage"));
    button->setAccessibleName(tr("Manage rule sets"));
    auto* menu = new QMenu(button);
    button->setMenu(menu);
    menu->addAction(icon(Icon::Add), tr("&New rule set"), this,
                    [this] { addRuleSet({.name = tr("New rules").toStdString()}); });
    menu->addAction(icon(Icon::Copy), tr("&Duplicate"), this,
                    [this] { addRuleSet(document_.project().ruleSets[shown_]); });
    menu->addAction(icon(Icon::Edit), tr("&Rename…"), this, &RulesPage::rename);
    remove_ = menu->addAction(icon(Icon::Remove), tr("Re&move"), this, [this] {
        chosen_.reset();
        document_.edit(tr("Remove rule set"),
                       [this](Project& project) { removeRuleSet(project, shown_); });
    });
    return button;
}

void RulesPage::showUse() {
    const Project& project = document_.project();
    if (shown_ == contractedSet()) {
        use_->clear();
        return;
    }
    use_->post(Notice::Kind::Info,
               tr("The round does not use these rules. Its scenario, “%1”, uses “%2”.")
                   .arg(toQString(project.scenarios[project.contractedScenario].name),
                        toQString(project.ruleSets[contractedSet()].name)),
               tr("Use these rules"), [this] {
                   document_.edit(tr("Use rule set"), [this](Project& edited) {
                       edited.scenarios[edited.contractedScenario].ruleSet =
                           edited.ruleSets[shown_].name;
                   });
               });
}

void RulesPage::addRuleSet(RuleSet set) {
    chosen_ = document_.project().ruleSets.size();
    document_.edit(tr("Add rule set"), [&](Project& project) {
        set.name = unusedName(NameIndex(project.ruleSets), set.name);
        project.ruleSets.push_back(set);
    });
}

void RulesPage::rename() {
    if (const std::optional<QString> name =
            askText(this, tr("Rename rule set"), tr("Name"),
                    toQString(document_.project().ruleSets[shown_].name), tr("Rename"))) {
        document_.edit(tr("Rename rule set"), [&](Project& project) {
            renameRuleSet(project, shown_, name->toStdString());
        });
    }
}

std::size_t RulesPage::contractedSet() const {
    const Project& project = document_.project();
    return &ruleSetOf(project, project.scenarios[project.contractedScenario]) -
           project.ruleSets.data();
}

} // namespace bidwright::ui
