#include "ui/window/help.h"

#include <QCoreApplication>
#include <QIcon>
#include <QMessageBox>

namespace bidwright::ui {
namespace {

class Help {
    Q_DECLARE_TR_FUNCTIONS(Help)
};

void showHelpText(QWidget* parent, const QString& title, const QString& html) {
    auto* box = new QMessageBox(parent);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setWindowTitle(title);
    box->setIconPixmap(parent->windowIcon().pixmap(QSize(56, 56), parent->devicePixelRatio()));
    box->setTextFormat(Qt::RichText);
    box->setText(html);
    box->setStandardButtons(QMessageBox::Close);
    box->open();
}

} // namespace

void showQuickGuide(QWidget* parent) {
    showHelpText(
        parent, Help::tr("Quick guide"),
        Help::tr(
            "<h3>From quotes to an award</h3>"
            "<p><b>1. Bring in the quotes.</b> Drop a spreadsheet on the window, or type and "
            "paste them on the <i>Suppliers</i> and <i>Items and prices</i> pages. <i>Add a "
            "term</i> enters packs, minimums, freight and tax.</p>"
            "<p><b>2. Say who qualifies.</b> The <i>Rules</i> page shows who passes, and why "
            "not, as you type. With no rules, everyone does.</p>"
            "<p><b>3. Run the round</b> with F5. An agent for each supplier answers your call, "
            "and the items go to the cheapest combination that fits.</p>"
            "<p><b>4. Check and send.</b> The <i>Award</i> page shows who gets what, compares "
            "scenarios and exports the report.</p>"
            "<p><i>Competition</i> replays the agents' messages, <i>Optimiser</i> shows the "
            "search, and <i>Lab</i> compares methods. Ctrl+1 to Ctrl+7 change the page, and "
            "Ctrl+Z takes back any edit.</p>"));
}

void showAbout(QWidget* parent) {
    showHelpText(
        parent, Help::tr("About Bidwright"),
        Help::tr("<h3>Bidwright %1</h3><p>Supplier competitions and order allocation.</p>"
                 "<p>It implements the method of E. Fedorov, O. Nechyporenko, O. Grygor and "
                 "M. Leshchenko, <i>Creation of supply chain management methods based on "
                 "multi-agent systems and metaheuristics</i>, IntelITSIS 2024 (CC BY 4.0).</p>"
                 "<p>This is free software under the GNU General Public License, version 3. It "
                 "comes with no warranty. It uses Qt %2.</p>")
            .arg(QStringLiteral(BIDWRIGHT_VERSION), QString::fromLatin1(qVersion())));
}

} // namespace bidwright::ui
