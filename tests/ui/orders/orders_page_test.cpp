#include "tests/ui/support/page_bench.h"
#include "ui/orders/orders_page.h"
#include "ui/tables/table_model.h"
#include "ui/widgets/notice.h"

#include <QLineEdit>
#include <QTabWidget>

namespace bidwright::ui {

class OrdersPageTest : public QObject {
    Q_OBJECT

    struct Fixture : test::PageBench<OrdersPage> {
        test::TableDriver tableOnTab(int tab, const QString& name) const {
            page.findChild<QTabWidget*>()->setCurrentIndex(tab);
            return {page, name};
        }

        QStringList starred(int row) const {
            const TableModel& model = *prices->sourceModel();
            QStringList names;
            for (int column = 0; column < model.columnCount(); ++column) {
                if (model.cell(row, column).icon == Icon::Star) {
                    names << model.headerData(column, Qt::Horizontal).toString();
                }
            }
            return names;
        }

        test::TableDriver prices{page, "Unit prices"};
    };

private slots:
    void theGridIsCopiedUnderWholeNamesWhateverItShows() {
        Fixture at;
        const std::string name(80, 'x');
        at.workspace.document().edit("Edit", [&](Project& project) {
            project.suppliers[0].name = name;
            project.orders.edit([](std::vector<Order>& orders) { orders[0].description = "M8"; });
        });
        QCOMPARE(at.prices->model()->headerData(0, Qt::Vertical).toString(), "Bolts · M8");
        at.prices->selectSourceRow(0, 1);
        at.prices->copy(true);
        QCOMPARE(QApplication::clipboard()->text().toStdString(), "\t" + name + "\nBolts\t1\n");
    }

    void theLowestPriceIsMarkedAndFollowsEdits() {
        Fixture at;
        QCOMPARE(at.starred(0), QStringList{"Cole"});
        at.prices.type(0, "Acme", "0.9");
        QCOMPARE(at.starred(0), QStringList({"Acme", "Cole"}));
        at.prices.select(0, "Cole");
        at.prices.press(Qt::Key_Delete);
        QCOMPARE(at.starred(0), QStringList{"Acme"});
        QCOMPARE(bidCount(at.project()), 6U);
    }

    void enterAfterTabsReturnsToWhereTheyBegan() {
        Fixture at;
        const test::TableDriver items = at.tableOnTab(0, "Items");
        items.select(3, "Item");
        for (const QChar key : QStringLiteral("Milk\t20\tl\rOats\t\tkg\r")) {
            QTest::keyClick(QApplication::focusWidget(), key.toLatin1());
            QCoreApplication::processEvents();
        }
        QCOMPARE(items.texts("Item").mid(3), QStringList({"Milk", "Oats", "New item"}));
        QCOMPARE(items.texts("To buy").mid(3), QStringList({"20", "1", ""}));
        QCOMPARE(items.texts("Unit").mid(3), QStringList({"l", "kg", ""}));
    }

    void theQuantityIsEditedInTheGridAndOutlastsClearingIt() {
        Fixture at;
        at.prices.type(0, "To buy", "120");
        at.prices.type(0, "To buy", "9000000000000");
        QCOMPARE(at.project().orders[0].need(), 120_d);
        at.prices->selectAll();
        at.prices.press(Qt::Key_Delete);
        QCOMPARE(bidCount(at.project()), 0U);
        QCOMPARE(at.project().orders[0].need(), 120_d);
    }

    void enterMovesDownUnlessTheTextWasRefused() {
        Fixture at;
        at.prices.type(0, "Acme", "abc");
        QCOMPARE(at.prices->currentSourceRow(), 0);
        at.prices.type(0, "Acme", "3");
        QCOMPARE(at.prices->currentSourceRow(), 1);
    }

    void aPastedBlockReadsNoBidAndZeroAsNoBid() {
        Fixture at;
        at.prices.paste(1, "Acme", "1,250.50\tNo Bid\t3\n0\t-\tN/A\n");
        QCOMPARE(at.prices.texts("Acme"), QStringList({"1.00", "1,250.50", ""}));
        QCOMPARE(at.prices.texts("Borg"), QStringList({"1.20", "", ""}));
        QCOMPARE(at.prices.texts("Cole"), QStringList({"0.90", "3.00", ""}));
        at.workspace.document().undo();
        QVERIFY(at.project() == test::smallProject());
    }

    void oneBadCellRefusesTheBlockAndIsNamed() {
        Fixture at;
        at.prices.paste(0, "Acme", "5\t6\n7\teight\n");
        QVERIFY(at.project() == test::smallProject());
        QVERIFY(at.workspace.document().refusal().contains("Borg for Nuts"));
    }

    void aForeignPriceIsComparedOnlyThroughItsRate() {
        Fixture at;
        at.workspace.document().edit("Edit", [](Project& project) { project.currency = "CHF"; });
        at.prices.type(0, "Acme", "0.10 GBP");
        QCOMPARE(at.starred(0), QStringList{"Cole"});
        QVERIFY(at.page.findChild<Notice*>()->text().contains("GBP"));
        test::button(at.page, "Enter the rate")->click();
        test::typeInto(test::named<QLineEdit>(at.page, "Currency"), "eur");
        test::TableDriver(at.page, "Exchange rates").type(0, "Worth in EUR", "1.2");
        QVERIFY(at.page.findChild<Notice*>()->isHidden());
        at.tableOnTab(1, "Unit prices");
        QCOMPARE(at.starred(0), QStringList{"Acme"});
        at.prices.type(0, "Borg", "$1");
        QVERIFY(at.workspace.document().refusal().contains("several currencies"));
    }

    void aCurrencyTypedInTheDetailsIsKept() {
        Fixture at;
        at.workspace.document().edit("Edit", [](Project& project) { project.currency = "EUR"; });
        test::TableDriver(at.page, "Details of the bid").type(0, "Unit price", "2 USD");
        QCOMPARE(at.prices.text(0, "Acme"), "2.00 USD");
    }

    void theGridShowsThePriceBreakThatApplies() {
        Fixture at;
        at.prices.select(0, "Borg");
        const test::TableDriver details(at.page, "Details of the bid");
        details.type(1, "Unit price", "0.5");
        QCOMPARE(at.prices.text(0, "Borg"), "50.50"); // One more than is needed reaches it.
        details.type(1, "From quantity", "0");
        QVERIFY(at.workspace.document().refusal().contains("already a price"));
        details.type(1, "From quantity", "100");
        details.type(1, "Lead time (days)", "4");
        QCOMPARE(at.starred(0), QStringList{"Borg"});
        at.prices.type(0, "Borg", "0.6");
        const std::span<const Bid> breaks = bidsOn(at.project().suppliers[1].bids.items(), 0);
        QVERIFY(breaks[0] == Bid({0, 1.2_d}) && breaks[1] == Bid({0, 0.6_d, 100_d, 4_d}));

        at.prices.select(0, "Borg");
        details.select(1, "Unit price");
        test::button(at.page, "Remove price")->click();
        QVERIFY(at.project() == test::smallProject());
    }

    void theNeedFollowsForecastAndStock() {
        Fixture at;
        const test::TableDriver orders = at.tableOnTab(0, "Items");
        orders.paste(0, "Forecast", "120\t20\t50\t10");
        QCOMPARE(orders.text(0, "To buy"), "80");
        orders.type(1, "In stock", "500");
        QCOMPARE(orders.text(1, "To buy"), "0");
        orders.type(0, "To buy", "65");
        QVERIFY(!at.project().orders[0].plan && at.project().orders[0].need() == 65_d);
    }

    void pastedRowsBecomeOrders() {
        Fixture at;
        const test::TableDriver orders = at.tableOnTab(0, "Items");
        orders.paste(3, "Item", "Rivets\t1,000\tbox\n\t\t\n007\t5\t\n");
        QCOMPARE(orders.texts("Item").mid(3), QStringList({"Rivets", "007", "New item"}));
        QCOMPARE(at.project().orders[3].need(), 1000_d);
        orders.paste(5, "Item", "nuts\t1");
        QCOMPARE(at.project().orders.size(), 5U);
    }

    void removingAnOrderKeepsTheOtherBidsInPlace() {
        Fixture at;
        at.prices.select(0, "Acme");
        test::button(at.page, "Remove item")->click();
        QTRY_COMPARE_WITH_TIMEOUT(at.prices.texts("Borg"), QStringList({"1.50", "0.30"}),
                                  test::kPatience);
    }
};

BIDWRIGHT_UI_TEST(OrdersPageTest)

} // namespace bidwright::ui

#include "orders_page_test.moc"
