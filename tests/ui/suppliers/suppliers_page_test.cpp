#include "core/domain/edits.h"
#include "tests/ui/support/page_bench.h"
#include "ui/charts/chart_view.h"
#include "ui/suppliers/suppliers_page.h"

#include <QComboBox>
#include <QLineEdit>
#include <QListWidget>
#include <QTabWidget>

namespace bidwright::ui {

class SuppliersPageTest : public QObject {
    Q_OBJECT

    struct Fixture : test::PageBench<SuppliersPage> {
        const std::vector<Supplier>& suppliers() const { return workspace.project().suppliers; }

        test::TableDriver table{page, "Suppliers"};
    };

private slots:
    void theFormEditsTheSupplierChosenInASortedTable() {
        Fixture at;
        at.table->sortByColumn(at.table.column("Distance (km)"), Qt::DescendingOrder);
        QCOMPARE(at.table.texts("Supplier"), QStringList({"Borg", "Cole", "Acme", "New supplier"}));
        at.table.select(0, "Supplier");
        test::typeInto(at.box("Distance"), "10");
        test::typeInto(at.box("Capacity"), "1,500");
        QCOMPARE(numberOf(at.suppliers()[1].values, "distance_km"), 10_d);
        QCOMPARE(at.suppliers()[1].capacity, 1500_d);
        QCOMPARE(at.table.text(2, "Capacity"), "1,500");
        at.workspace.document().undo();
        QCOMPARE(at.box("Capacity")->text(), "");
    }

    void aCriterionGetsABoxAndAColumnUntilItIsUndone() {
        Fixture at;
        test::onNextDialog([](QWidget& dialog) {
            test::named<QComboBox>(dialog, "Answer")->setCurrentIndex(0);
            auto* name = test::named<QLineEdit>(dialog, "Name");
            name->setText("Distance");
            QVERIFY(!test::button(dialog, "Add")->isEnabled());
            name->setText("Cold chain");
            test::button(dialog, "Add")->click();
        });
        test::action(at.page, "Add a criterion…")->trigger();
        QTRY_VERIFY_WITH_TIMEOUT(at.says("Cold chain"), test::kPatience);
        at.type("Cold chain", "-18");
        at.table.type(1, "Cold chain", "4");
        QCOMPARE(at.table.texts("Cold chain"), QStringList({"-18", "4", "", ""}));
        while (at.workspace.document().canUndo()) {
            at.workspace.document().undo();
        }
        QVERIFY(!at.says("Cold chain"));
    }

    void theRecordShowsOnceThereAreRealDeliveries() {
        Fixture at;
        auto* tabs = at.page.findChild<QTabWidget*>();
        const int recordTab = tabs->count() - 1;
        QVERIFY(!tabs->isTabVisible(recordTab));
        at.workspace.document().edit("History", [](Project& project) {
            for (const Days taken : {5_d, 6_d}) {
                project.pastRounds.push_back({.contracts = {{"Bolts", "Acme", 1_d, 1_d, 5_d}},
                                              .deliveries = {{"Bolts", "Acme", {}, taken}}});
            }
        });
        QCOMPARE(at.table.texts("On time"),
                 QStringList({"50 % (1 of 2)", "unknown", "unknown", ""}));
        QVERIFY(tabs->isTabVisible(recordTab));
        tabs->setCurrentIndex(recordTab);
        QCOMPARE(test::TableDriver(at.page, "Delivery record").texts("On time"),
                 QStringList({"50 % (1 of 2)", "0 % (0 of 1)", "100 % (1 of 1)"}));
        QVERIFY(at.page.findChild<ChartView*>()->plot().curves.at(0).points ==
                (std::vector<lab::Point>{{1, 100}, {2, 0}}));
    }

    void priceBreaksOnOneOrderCountOnce() {
        Fixture at;
        at.workspace.document().edit("Break", [](Project& project) {
            setBids(project.suppliers[0],
                    {{0, 1_d}, {.order = 0, .unitPrice = 0.9_d, .minQuantity = 50_d}, {2, 3_d}});
        });
        QCOMPARE(at.table.texts("Items bid on"), QStringList({"2", "3", "2", ""}));
    }

    void noCellIsScrolledToUnderThePinnedNames() {
        Fixture at;
        at.table.select(1, "Supplier");
        at.table.press(Qt::Key_End);
        while (at.table->currentIndex().column() > 1) {
            at.table.press(Qt::Key_Left);
            QVERIFY(at.table->visualRect(at.table->currentIndex()).left() >=
                    at.table->columnWidth(0));
        }
    }

    void textLeftInABoxGoesToTheSupplierItWasTypedFor() {
        Fixture at;
        at.box("Capacity")->setFocus();
        QTest::keyClicks(at.box("Capacity"), "77");
        at.table.select(2, "Supplier");
        QCOMPARE(at.suppliers()[0].capacity, 77_d);
        QCOMPARE(at.suppliers()[2].capacity, std::nullopt);
    }

    void aNameThatIsTakenIsRefused() {
        Fixture at;
        test::typeInto(at.box("Supplier's name"), " BORG ");
        QCOMPARE(at.box("Supplier's name")->text(), "Acme");
        QVERIFY(!at.workspace.document().isModified());
    }

    void pastedRowsAreOneStepOrNothing() {
        Fixture at;
        at.table.paste(3, "Supplier", "Dunn\t\t\t500\t20\thigh\nEder\t\t\t\t\tsuperb\n");
        QCOMPARE(at.suppliers().size(), 3U);
        QVERIFY(at.workspace.document().refusal().contains("row 2, column Grade"));
        at.table.paste(3, "Supplier", "Dunn\t\t\t500\t20\thigh\nEder\t\t\t\t\tLOW\n");
        QCOMPARE(at.suppliers().size(), 5U);
        QCOMPARE(at.suppliers()[3].capacity, 500_d);
        QCOMPARE(at.table.text(4, "Grade"), "low");
        at.workspace.document().undo();
        QVERIFY(at.workspace.project() == test::smallProject());
    }

    void aPasteNeverMovesBidsToOtherNames() {
        Fixture at;
        at.table.paste(0, "Supplier", "Borg\nAcme\n");
        QVERIFY(at.workspace.project() == test::smallProject());
        QVERIFY(at.workspace.document().refusal().contains("2 names"));
    }

    void copyingATableOntoItselfChangesNothing() {
        Fixture at;
        at.table.type(0, "Delivery options", "pickup, direct");
        at.table.type(0, "Partners", "A, Inc.; B");
        const Project before = at.workspace.project();
        QCOMPARE(before.suppliers[0].values.size(), 3U);
        at.table->selectAll();
        at.table->copy();
        at.table->paste();
        QVERIFY(at.workspace.document().refusal().isEmpty());
        QVERIFY(at.workspace.project() == before);
    }

    void aRejectedSupplierCanBeReinstated() {
        Fixture at;
        test::button(at.page, "Stop inviting")->click();
        QCOMPARE(at.table.text(0, "Standing"), "Rejected");
        test::button(at.page, "Reinstate")->click();
        QVERIFY(at.suppliers()[0].standing == Standing::New);
    }

    void removingEveryoneLeavesAdviceOnWhatToDo() {
        Fixture at;
        at.table->selectAll();
        test::button(at.page, "Remove supplier")->click();
        QVERIFY(at.suppliers().empty());
        test::button(at.page, "Add a supplier")->click();
        test::typeInto(at.page.focusWidget(), "<b>Dunn</b>");
        QCoreApplication::processEvents();
        QCOMPARE(at.suppliers().at(0).name, "<b>Dunn</b>");
    }

    void termsOfTheWholeAwardAreEditedOnceAskedFor() {
        Fixture at;
        QVERIFY(!at.says("Delivery charge"));
        at.click("Delivery charge, bundles…");
        at.type("Delivery charge", "15");
        at.type("Free from a spend of", "500");
        at.type("Minimum order value", "50");
        const test::TableDriver tiers(at.page, "Discount tiers");
        tiers.paste(0, "From a spend of", "1000\t2\n2000\t5\n");
        tiers.type(2, "From a spend of", "1500");
        tiers.type(2, "Discount %", "9");
        QVERIFY(at.workspace.document().refusal().contains("contradict"));
        tiers.type(2, "Discount %", "3");
        tiers.select(0, "Discount %");
        at.click("Remove tier");
        const SupplierTerms wanted{15_d, 500_d, 50_d, {{2000_d, 5_d}, {1500_d, 3_d}}};
        QVERIFY(at.suppliers()[0].terms == wanted);
        at.table.select(1, "Supplier");
        QCOMPARE(tiers.rows(), 1);
    }

    void aBundleIsAddedAndRemoved() {
        Fixture at;
        at.click("Delivery charge, bundles…");
        at.click("Add bundle…");
        const QWidget& dialog = *QApplication::activeModalWidget();
        QTest::keyClicks(test::named<QLineEdit>(dialog, "Price for all"), "350");
        QVERIFY(!test::button(dialog, "OK")->isEnabled());
        for (const int row : {0, 1}) {
            dialog.findChild<QListWidget*>()->item(row)->setCheckState(Qt::Checked);
        }
        test::button(dialog, "OK")->click();
        QVERIFY(at.suppliers()[0].bundles.items() ==
                std::vector<Bundle>({{"Bundle", 350_d, {"Bolts", "Nuts"}}}));
        test::TableDriver(at.page, "Bundles").select(0, "Bundle");
        at.click("Remove bundle");
        QVERIFY(at.project() == test::smallProject());
    }
};

BIDWRIGHT_UI_TEST(SuppliersPageTest)

} // namespace bidwright::ui

#include "suppliers_page_test.moc"
