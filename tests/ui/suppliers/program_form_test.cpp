#include "tests/support/temporary_folder.h"
#include "tests/ui/support/page_bench.h"
#include "ui/document/program_approvals.h"
#include "ui/suppliers/suppliers_page.h"

#include <QTabWidget>
#include <QTextEdit>

namespace bidwright::ui {

class ProgramFormTest : public QObject {
    Q_OBJECT

    struct Fixture : test::PageBench<SuppliersPage> {
        Fixture() {
            auto* tabs = page.findChild<QTabWidget*>();
            for (int tab = 0; tab < tabs->count(); ++tab) {
                if (tabs->tabText(tab) == "Agent and simulation") {
                    tabs->setCurrentIndex(tab);
                }
            }
        }

        bool compete() {
            workspace.rounds().runWithPrograms();
            return test::settle(workspace.rounds());
        }
        bool wasStarted() const { return std::filesystem::remove(folder / "started"); }

        test::TemporaryFolder folder;
        std::string command =
            "sh -c 'touch " + (folder / "started").string() + "; echo hello >&2; echo \"(propose " +
            ":content (offer :bids (set (bid :order Nuts :price 1)))) (inform)\"'";
    };

private slots:
    void aProgramRunsOnlyOnceAllowedAndWhenAskedAndItsProposalIsKept() {
        Fixture at;
        QVERIFY(!at.says("Its program"));
        at.click("Let a program answer instead…");
        at.type("Command", QString::fromStdString(at.command));
        QVERIFY(at.compete());
        QVERIFY(!at.wasStarted());
        QVERIFY(at.says("Not allowed on this computer"));

        test::answerNextDialog("Cancel");
        at.click("Allow it to run…");
        QVERIFY(!isApproved(at.command));
        test::answerNextDialog("Allow");
        at.click("Allow it to run…");
        // As when a project is opened.
        at.workspace.rounds().run();
        QVERIFY(test::settle(at.workspace.rounds()));
        QVERIFY(!at.wasStarted());

        QVERIFY(at.compete());
        QVERIFY(at.wasStarted());
        QCOMPARE(at.workspace.rounds().round()->award.totalCost, 305_d);
        QVERIFY(!at.workspace.rounds().isOutdated());
        QCOMPARE(at.project().suppliers[0].bids.size(), 1U);
        QCOMPARE(test::named<QTextEdit>(at.page, "Error output")->toPlainText(), "hello");

        at.type("Command", QString::fromStdString(at.command + " more"));
        QVERIFY(at.compete());
        QVERIFY(!at.wasStarted());
        QCOMPARE(at.workspace.rounds().round()->award.totalCost, 305_d);

        at.click("Remove the program");
        QVERIFY(!at.says("Its program"));
        QCOMPARE(at.project().suppliers[0].bids.size(), 1U);
    }
};

BIDWRIGHT_UI_TEST(ProgramFormTest)

} // namespace bidwright::ui

#include "program_form_test.moc"
