#include "ui/widgets/criteria_button.h"

#include "ui/document/document.h"
#include "ui/look/icons.h"
#include "ui/widgets/criterion_dialog.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/forms.h"
#include "ui/widgets/plain_text.h"

#include <QMenu>

#include <tuple>

namespace bidwright::ui {

CriteriaButton::CriteriaButton(Document& document, QWidget* parent)
    : QPushButton(tr("Your criteria"), parent), document_(document) {
    setToolTip(tr("Add something of your own to judge suppliers by."));
    setAutoDefault(false);
    setMenu(new QMenu(this));
    connect(menu(), &QMenu::aboutToShow, this, &CriteriaButton::fillMenu);
    fillMenu();
}

void CriteriaButton::fillMenu() {
    menu()->clear();
    qDeleteAll(menu()->findChildren<QMenu*>());
    menu()->addAction(ui::icon(Icon::Add), tr("&Add a criterion…"), this, [this] { edit({}); });
    menu()->addSeparator();
    const std::vector<Criterion>& criteria = document_.project().catalogue.criteria();
    for (std::size_t index = 0; index < criteria.size(); ++index) {
        QMenu* own = menu()->addMenu(plainCaption(toQString(criteria[index].name)));
        own->addAction(ui::icon(Icon::Edit), tr("&Change…"), this, [this, index] { edit(index); });
        own->addAction(ui::icon(Icon::Remove), tr("&Remove"), this,
                       [this, index] { remove(index); });
    }
}

void CriteriaButton::edit(std::optional<std::size_t> index) {
    commitTyping();
    auto* dialog = new CriterionDialog(document_.project(), index, window());
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &QDialog::accepted, this, [this, dialog, index] {
        document_.edit(index ? tr("Change criterion") : tr("Add criterion"),
                       [dialog](Project& project) { dialog->applyTo(project); });
    });
    dialog->open();
}

void CriteriaButton::remove(std::size_t index) {
    commitTyping();
    Project without = document_.project();
    const QString name = toQString(without.catalogue.criteria().at(index).name);
    const Consequences consequences = removeCriterion(without, index);
    if (consequences.empty() || confirm(window(), tr("Remove the criterion “%1”?").arg(name),
                                        inSentences(consequences), tr("Remove"))) {
        document_.edit(tr("Remove criterion"), [index](Project& project) {
            std::ignore = removeCriterion(project, index);
        });
    }
}

} // namespace bidwright::ui
