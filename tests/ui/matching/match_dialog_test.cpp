#include "tests/ui/support/ui_test.h"
#include "ui/import/import_dialog.h"
#include "ui/matching/match_dialog.h"
#include "ui/tables/table_model.h"
#include "ui/tables/table_view.h"

#include <QAbstractItemModelTester>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>

namespace bidwright::ui {
namespace {

using test::button;
using test::named;

constexpr const char* kOwnNames =
    "supplier,item,price\nAcme,HEX BOLT M8X40,2\nAcme,HEX BOLT M8X45,1\n"
    "Acme,NUT <i>M8</i>,3\nAcme,Scheibe 8,1\n";

Project wantedGoods() {
    Project project;
    project.orders = {{.name = "Hex bolt M8 x 40", .quantity = 10_d},
                      {.name = "Lock nut M8", .quantity = 5_d},
                      {.name = "Washer", .quantity = 7_d, .lastPrice = 2_d}};
    return project;
}

bool isIdle(const MatchDialog& dialog) {
    return QTest::qWaitFor([&] { return !dialog.isBusy(); }, test::kPatience);
}

} // namespace

class MatchDialogTest : public QObject {
    Q_OBJECT

private slots:
    void isWorkedThroughByKeyboard() {
        MatchDialog dialog(
            io::importText(kOwnNames, {.requireBids = false}, wantedGoods()).matching, {});
        auto* table = named<TableView>(dialog, "Items to match");
        new QAbstractItemModelTester(table->sourceModel(), table);
        dialog.show();
        QVERIFY(isIdle(dialog));
        const auto status = [&] { return named<QLabel>(dialog, "Status")->text(); };
        QCOMPARE(status(), "0 of 3 rows matched. Still without any bid: 3 items, worth about 49.");
        QVERIFY(!dialog.matches());

        QTest::keyClick(table, Qt::Key_Right);
        QVERIFY(named<QLabel>(dialog, "Your item")->text().endsWith(">40</b>"));
        QTest::keyClick(table, Qt::Key_Delete);
        QTest::keyClick(table, Qt::Key_Return);
        QCOMPARE(table->currentSourceRow(), 1);
        QVERIFY(std::ranges::any_of(dialog.findChildren<QLabel*>(), [](const QLabel* label) {
            return label->text().contains("&lt;");
        }));
        QTest::keyClick(table, Qt::Key_2);
        button(dialog, "Undo")->click();
        QTest::keyClick(table, Qt::Key_1);

        auto* search = named<QLineEdit>(dialog, "Search");
        QTest::keyClicks(search, "scheib");
        QVERIFY(isIdle(dialog));
        QCOMPARE(named<QListWidget>(dialog, "Items")->count(), 1);
        QTest::keyClick(search, Qt::Key_Return);
        QCOMPARE(status(), "3 of 3 rows matched. Every item has a bid.");
        const std::vector<ItemMatch> expected{{"Hex bolt M8 x 40", "Acme", "HEX BOLT M8X40"},
                                              {"Hex bolt M8 x 40", "Acme", "HEX BOLT M8X45", false},
                                              {"Lock nut M8", "Acme", "NUT <i>M8</i>"},
                                              {"Washer", "Acme", "Scheibe 8"}};
        QVERIFY(dialog.matches() == expected);
    }

    void anImportThatMatchesNothingLeadsToIt() {
        ImportDialog import({.text = kOwnNames}, wantedGoods(), io::ImportMode::Add);
        import.show();
        QTRY_VERIFY_WITH_TIMEOUT(!import.session().isReading(), test::kPatience);
        QCOMPARE(bidCount(import.project()), 0U);
        button(import, "Import")->click();
        auto* review = import.findChild<MatchDialog*>();
        QVERIFY(review != nullptr && isIdle(*review));

        button(*review, "Accept all")->click();
        QTest::keyClick(review, Qt::Key_Escape);
        QTRY_VERIFY_WITH_TIMEOUT(!import.session().isReading(), test::kPatience);
        QCOMPARE(bidCount(import.project()), 1U);
        QCOMPARE(import.project().matches.size(), 1U);
        button(import, "Import")->click();
        QCOMPARE(import.result(), QDialog::Accepted);
    }
};

BIDWRIGHT_UI_TEST(MatchDialogTest)

} // namespace bidwright::ui

#include "match_dialog_test.moc"
