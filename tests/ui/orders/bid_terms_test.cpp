#include "core/domain/edits.h"
#include "tests/ui/support/page_bench.h"
#include "ui/orders/orders_page.h"
#include "ui/orders/unit_dialog.h"

#include <QComboBox>
#include <QPushButton>
#include <QTabWidget>

namespace bidwright::ui {

class BidTermsTest : public QObject {
    Q_OBJECT

    struct Fixture : test::PageBench<OrdersPage> {
        using PageBench::PageBench;

        void showTab(int tab) const { page.findChild<QTabWidget*>()->setCurrentIndex(tab); }

        Cell cell(int row, const QString& supplier) const {
            return prices->sourceModel()->cell(row, prices.column(supplier));
        }

        /// Asks for the term's column, and types into it for the first price of the bid.
        void typeTerm(int row, const QString& supplier, const QString& term,
                      const QString& text) const {
            prices.select(row, supplier);
            test::action(page, term)->trigger();
            details.type(0, term, text);
        }

        std::span<const Bid> bids(std::size_t order, std::size_t supplier) const {
            return bidsOn(project().suppliers[supplier].bids.items(), order);
        }

        UnitDialog* unitDialog() const {
            QCoreApplication::processEvents();
            return qobject_cast<UnitDialog*>(QApplication::activeModalWidget());
        }

        test::TableDriver prices{page, "Unit prices"};
        test::TableDriver details{page, "Details of the bid"};
    };

private slots:
    void aPlainSheetShowsNoTerm() {
        Fixture at;
        QCOMPARE(at.details->model()->columnCount(), 5);
        QCOMPARE(at.cell(0, "Acme").text, "1.00");
        QCOMPARE(at.cell(0, "Acme").note, "");
        at.showTab(0);
        QCOMPARE(test::TableDriver(at.page, "Items")->model()->columnCount(), 14);
        at.showTab(2);
        QVERIFY(!at.says("Largest surplus"));
    }

    void theGridComparesWhatTheNeedWouldCost() {
        Fixture at;
        at.typeTerm(0, "Cole", "Pack size", "80");
        QCOMPARE(at.cell(0, "Cole").text, "144.00");
        QCOMPARE(at.cell(0, "Cole").note, "0.90");
        QCOMPARE(at.cell(0, "Acme").icon, Icon::Star);
        QVERIFY(at.says("2 packs of 80 = 160, 60 over, 144.00"));

        at.prices.type(0, "Cole", "50 per 100");
        QCOMPARE(at.cell(0, "Cole").text, "80.00");
        QCOMPARE(at.cell(0, "Cole").note, "50.00 per 100");
        QCOMPARE(at.cell(0, "Cole").icon, Icon::Star);

        at.showTab(2);
        at.type("Largest surplus", "10");
        at.showTab(1);
        QVERIFY(at.cell(0, "Cole").toolTip.contains("no fewer than 160"));
        QCOMPARE(at.cell(0, "Acme").icon, Icon::Star);
    }

    void everyTermCanBeTyped() {
        Fixture at;
        const std::vector<std::pair<QString, QString>> typed{{"Offer", "Zinc"},
                                                             {"Quoted unit", "dozen"},
                                                             {"Price per", "10"},
                                                             {"Pack size", "5"},
                                                             {"Minimum order quantity", "6"},
                                                             {"Stock available", "1,000"},
                                                             {"Line discount %", "10+2,5"},
                                                             {"Line fee", "7"},
                                                             {"Freight per unit", "0,1"},
                                                             {"Duty %", "3 %"},
                                                             {"Tax %", "20"},
                                                             {"Supplier's code", "007"},
                                                             {"Supplier's item name", "Bolt"}};
        for (const auto& [term, text] : typed) {
            at.typeTerm(0, "Acme", term, text);
        }
        test::action(at.page, "Tax included")->trigger();
        at.details.paste(0, "Tax included", "yes");
        const BidTerms wanted{"Zinc", "dozen", 10_d, 5_d,  6_d,   1000_d, {10_d, 2.5_d}, 7_d,
                              0.1_d,  3_d,     20_d, true, false, "007",  "Bolt"};
        QVERIFY(*at.bids(0, 0)[0].terms == wanted);
    }

    void badTermsAreNamedAndChangeNothing() {
        Fixture at;
        const auto refuses = [&](const QString& term, const QString& text, const QString& cause) {
            at.typeTerm(0, "Acme", term, text);
            return at.workspace.document().refusal().contains(cause);
        };
        QVERIFY(refuses("Pack size", "0", "column Pack size: a pack size must be above 0"));
        QVERIFY(refuses("Line fee", "-1", "a line fee must be 0 or more"));
        QVERIFY(refuses("Freight per unit", "9000000000000", "\"Acme\" on \"Bolts\""));
        at.prices.type(1, "Borg", "9000000000000");
        QVERIFY(at.workspace.document().refusal().contains("\"Borg\" on \"Nuts\""));
        QVERIFY(at.project() == test::smallProject());
    }

    void aTermHoldsForAllOfItsOfferAndAnOfferCanBeRuledOut() {
        Fixture at;
        at.prices.select(0, "Acme");
        at.details.type(1, "From quantity", "500");
        at.typeTerm(0, "Acme", "Line fee", "5");
        QCOMPARE(at.details.texts("Line fee"), QStringList({"5.00", "5.00", ""}));

        test::action(at.page, "Add another offer")->trigger();
        QCOMPARE(at.details->currentSourceRow(), 2);
        at.details.type(2, "Unit price", "0.5");
        at.details.type(2, "Line fee", "");
        QCOMPARE(at.details.texts("The need costs"),
                 QStringList({"105.00", "505.00", "50.00", ""}));
        QCOMPARE(at.cell(0, "Acme").exact, "0.5");

        at.details.select(2, "Unit price");
        test::action(at.page, "Rule this offer out")->trigger();
        QCOMPARE(at.cell(0, "Acme").text, "105.00");
        QCOMPARE(at.details.texts("Ruled out"), QStringList({"", "", "yes", ""}));
        test::action(at.page, "Let this offer count again")->trigger();
        QCOMPARE(at.cell(0, "Acme").exact, "0.5");
    }

    void anUnknownUnitIsAskedAboutAndKept() {
        Fixture at;
        at.prices.type(0, "Acme", "12/case");
        QVERIFY(at.unitDialog() != nullptr);
        QVERIFY(!test::button(*at.unitDialog(), "Keep this")->isEnabled());
        QTest::keyClicks(test::named<QLineEdit>(*at.unitDialog(), "1 case ="), "24");
        test::button(*at.unitDialog(), "Keep this")->click();
        QVERIFY(at.unitDialog() == nullptr);
        QVERIFY(at.project().units ==
                std::vector<UnitDefinition>({{"case", 24_d, "each", "Bolts"}}));
        QCOMPARE(at.cell(0, "Acme").text, "60.00");

        at.showTab(2);
        const test::TableDriver units(at.page, "Units");
        units.type(0, "Unit", "1 case = 50 each");
        QCOMPARE(at.project().units.at(0).amount, 50_d);
        units.type(0, "For the item", "Rivets");
        QVERIFY(at.workspace.document().refusal().contains("no “Rivets”"));
    }

    void unitsThatStayUnrelatedChangeNothing() {
        Project project = test::smallProject();
        project.orders.edit([](std::vector<Order>& orders) { orders[0].unit = "kg"; });
        Fixture at(project);
        at.typeTerm(0, "Acme", "Quoted unit", "litre");
        test::button(*at.unitDialog(), "Cancel")->click();
        QVERIFY(at.project() == project && !at.workspace.document().canRedo());
        QVERIFY(at.workspace.document().refusal().contains("Acme's bid for Bolts"));
        QVERIFY(at.workspace.document().refusal().contains("a volume"));
    }

    void theGridMarksTheWinnerAndGreysThoseWhoDoNotQualify() {
        Project project = test::smallProject();
        project.ruleSets[0].rules = {parseRule("distance_km", "max", "300")};
        project.scenarios[0].limits = {Ban{"Bolts", "Cole"}};
        Fixture at(project);
        const Cell excluded = at.cell(1, "Borg (not accepted)");
        QCOMPARE(excluded.tone, Tone::Muted);
        QVERIFY(excluded.toolTip.contains("420 km is over 300 km"));
        QCOMPARE(at.cell(1, "Acme").icon, Icon::Star);

        at.workspace.rounds().run();
        QVERIFY(test::settle(at.workspace.rounds()));
        QCOMPARE(at.cell(0, "Acme").icon, Icon::Award);
        QCOMPARE(at.cell(0, "Cole").icon, Icon::Star);
        at.prices.type(2, "Acme", "9 per crate");
        QCOMPARE(at.cell(0, "Acme").icon, std::nullopt);
        QCOMPARE(at.cell(2, "Acme").icon, Icon::Error);
        QCOMPARE(at.cell(1, "Borg (not accepted)").tone, Tone::Muted);
    }

    void aBidOverTheHighestPriceIsLeftOut() {
        Project project = test::smallProject();
        project.orders.edit([](std::vector<Order>& orders) { orders[0].maxPrice = 1.1_d; });
        const Fixture at(project);
        QCOMPARE(at.cell(0, "Borg").icon, Icon::Warning);
        QVERIFY(at.cell(0, "Borg").toolTip.contains("is over"));
    }

    void aLargeGridGetsItsMarksInTheBackground() {
        Project project = test::smallProject();
        std::vector<Order> orders;
        std::vector<Bid> bids;
        for (std::size_t order = 0; order <= kManyCells; ++order) {
            orders.push_back({.name = std::to_string(order), .quantity = 1_d});
            bids.push_back({order, 5_d});
        }
        project.orders = orders;
        setBids(project.suppliers[0], bids);
        Fixture at(project);
        QTRY_COMPARE_WITH_TIMEOUT(at.cell(0, "Cole").icon, Icon::Star, test::kPatience);
        at.prices.type(0, "Cole", "6");
        QCOMPARE(at.cell(0, "Cole").text, "6.00");
        QTRY_COMPARE_WITH_TIMEOUT(at.cell(0, "Borg").icon, Icon::Star, test::kPatience);
    }

    void theFirstCurrencyNamedBecomesTheProjects() {
        Fixture at;
        at.prices.paste(0, "Acme", "€1.60");
        QCOMPARE(at.project().currency, "EUR");
        QCOMPARE(at.cell(0, "Acme").text, "1.60");
        QVERIFY(!at.says("cannot be compared"));

        at.workspace.document().undo();
        at.prices.select(0, "Acme");
        at.details.type(0, "Currency", "gbp");
        QCOMPARE(at.project().currency, "GBP");
    }

    void aRateKeepsAllItsDigits() {
        Fixture at;
        at.workspace.document().edit("Edit", [](Project& project) { project.currency = "EUR"; });
        at.prices.type(0, "Acme", "27000 VND");
        at.showTab(2);
        const test::TableDriver rates(at.page, "Exchange rates");
        rates.type(0, "Worth in EUR", "900000000000");
        QVERIFY(at.project().exchangeRates.empty());
        rates.type(0, "Worth in EUR", "0,0000326123456789");
        QCOMPARE(rates.text(0, "Worth in EUR"), "0.0000326123456789");
        QVERIFY(at.project().exchangeRates.at("VND") == Rate::parse("0.0000326123456789"));
    }

    void lotsDividingAndSurplusHaveColumnsOnceAskedFor() {
        Fixture at;
        at.showTab(0);
        at.click("Lots, dividing and surplus");
        test::TableDriver(at.page, "Items").paste(1, "Lot", "North\tyes\t15");
        const Order& order = at.project().orders[1];
        QVERIFY(order.lot == "North" && order.divisible && order.maxSurplus == 15_d);

        at.showTab(2);
        at.click("Surplus, tax and units…");
        QTest::keyClick(test::named<QComboBox>(at.page, "Tax"), Qt::Key_End);
        QCOMPARE(at.project().tax, TaxTreatment::Cost);
    }
};

BIDWRIGHT_UI_TEST(BidTermsTest)

} // namespace bidwright::ui

#include "bid_terms_test.moc"
