#include "tests/ui/support/table_driver.h"
#include "ui/document/workspace.h"
#include "ui/suppliers/suppliers_page.h"

#include <QLineEdit>

namespace bidwright::ui {

class SuppliersPageTest : public QObject {
    Q_OBJECT

    struct Fixture {
        Fixture() { test::showActive(page); }
        const std::vector<Supplier>& suppliers() const { return workspace.project().suppliers; }
        QLineEdit* box(const QString& name) const { return test::named<QLineEdit>(page, name); }

        Workspace workspace{test::smallProject()};
        SuppliersPage page{workspace};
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
        test::typeInto(at.box("Supplier’s name"), " BORG ");
        QCOMPARE(at.box("Supplier’s name")->text(), "Acme");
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
        test::button(at.page, "Remove")->click();
        QVERIFY(at.suppliers().empty());
        test::button(at.page, "Add a supplier")->click();
        test::typeInto(at.page.focusWidget(), "<b>Dunn</b>");
        QCOMPARE(at.suppliers().at(0).name, "<b>Dunn</b>");
    }
};

BIDWRIGHT_UI_TEST(SuppliersPageTest)

} // namespace bidwright::ui

#include "suppliers_page_test.moc"
