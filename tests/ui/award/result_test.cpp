#include "core/domain/edits.h"
#include "core/io/examples/examples.h"
#include "tests/ui/award/award_bench.h"

#include <QComboBox>
#include <QSignalSpy>
#include <QTextEdit>

namespace bidwright::test {

class ResultTest : public QObject {
    Q_OBJECT

    static QString why(const AwardBench& bench) {
        return named<QTextEdit>(bench.page, "Why this supplier?")->toPlainText();
    }

private slots:
    void runsFromTheEmptyPageAndShowsTheAward() {
        AwardBench bench(smallProject());
        bench.click("Run the round");
        QVERIFY(bench.settled());
        QCOMPARE(bench.figure(0), "405.00");
        QCOMPARE(bench.figure(3), "Best possible");
        QCOMPARE(bench.column("Award by item", 1), QStringList({"Cole", "Borg", "Borg"}));
        bench.click("By supplier");
        QCOMPARE(bench.column("Award by supplier", 2), QStringList({"315.00", "90.00"}));
    }

    void offersToReplaceAnAwardFromAMethodForStudy() {
        Project project = io::tai50aProject();
        project.solverOptions = {{"method", "classic"}, {"iterations", "2"}};
        AwardBench bench(project);
        QVERIFY(bench.run());
        QVERIFY(bench.says("meant for study"));
        bench.click("Use the automatic method");
        QVERIFY(bench.settled());
        QCOMPARE(bench.round().award.objective(), 4882_d);
        QCOMPARE(bench.figure(3), "Best possible");
        QVERIFY(!bench.says("meant for study"));
    }

    void callsALossAnExtraCost() {
        Project project = smallProject();
        project.orders.edit([](std::vector<Order>& orders) { orders[0].lastPrice = 0.8_d; });
        AwardBench bench(project);
        QVERIFY(bench.run());
        QVERIFY(bench.says("Extra cost"));
        QVERIFY(bench.figure(1).startsWith("10.00 (12.5"));
    }

    void tellsWhyACheaperBidLostAndKeepsNamesPlain() {
        Project project = smallProject();
        project.suppliers[1].capacity = 200_d;
        renameSupplier(project, 1, "<b>Borg</b>");
        AwardBench bench(project);
        QVERIFY(bench.run());
        bench.table("Award by item")->selectSourceRow(2);
        QTRY_VERIFY_WITH_TIMEOUT(
            why(bench).contains("<b>Borg</b> would need a capacity of 250 and has 200"), kPatience);
        bench.click("By supplier");
        QCOMPARE(bench.column("Award by supplier", 4), QStringList({"200 of 200", "No limit"}));
    }

    void showsPricesToWinOnlyWhenAskedAndForgetsThemWithTheRound() {
        AwardBench bench(smallProject());
        QVERIFY(bench.run());
        QTRY_VERIFY_WITH_TIMEOUT(why(bench).contains("runner-up"), kPatience);
        QVERIFY(!why(bench).contains("Price to win"));
        bench.click("Price to win…");
        QTRY_VERIFY_WITH_TIMEOUT(why(bench).contains("Price to win: 0.90, in place of"), kPatience);
        QTRY_VERIFY_WITH_TIMEOUT(bench.says("Every price is exact."), kPatience);
        QCOMPARE(bench.column("Closest contests", 4).front(), "10.0 %");
        bench.click("Close");
        QVERIFY(bench.run());
        QTRY_VERIFY_WITH_TIMEOUT(why(bench).contains("runner-up"), kPatience);
        QVERIFY(!why(bench).contains("Price to win"));
    }

    void offersAPartialAwardWhenTheOrdersDoNotFit() {
        Project project = smallProject();
        for (Supplier& supplier : project.suppliers) {
            supplier.capacity = 100_d;
        }
        AwardBench bench(project);
        QVERIFY(bench.run());
        QVERIFY(bench.says("The items need 350 units and the accepted suppliers offer 300."));
        bench.click("Allow a partial award");
        QVERIFY(bench.settled());
        QCOMPARE(bench.figure(0), "105.00");
        bench.click("Not awarded (1)");
        QCOMPARE(bench.column("Items not awarded", 0), QStringList({"Nuts"}));
    }

    void anUnawardedItemIsProminentAndOffersItsRemedy() {
        Project project = smallProject();
        project.suppliers[0].bids = {};
        project.suppliers[1].standing = Standing::Rejected;
        AwardBench bench(project);
        QVERIFY(bench.run());
        QCOMPARE(bench.figure(3), "1 item not awarded");
        QVERIFY(bench.says("no award for Nuts: Borg has a price, but you no longer invite it."));
        bench.click("Invite Borg again");
        QVERIFY(bench.settled() && !bench.says("no award for"));
        QCOMPARE(bench.figure(3), "Best possible");
    }

    void buysAllFromOneSupplierAndShowsWhatThatChanges() {
        AwardBench bench(smallProject());
        QVERIFY(bench.run());
        auto* count = named<QComboBox>(bench.page, "Number of suppliers");
        QTest::keyClick(count, Qt::Key_Down);
        QVERIFY(bench.settled());
        QCOMPARE(count->currentText(), "All from one supplier");
        QVERIFY(bench.says("30.00 more than the last run; 1 item moved."));
        QCOMPARE(TableDriver(bench.page, "Award by item").texts("Last run"),
                 QStringList({"Cole", "", ""}));
        QTest::keyClick(count, Qt::Key_Up);
        QVERIFY(bench.settled() && bench.project() == smallProject());
    }

    void appliesARemedyAsOneUndoStep() {
        Project project = smallProject();
        project.scenarios[0].limits = {Lock{"Nuts", "Cole"}};
        AwardBench bench(project);
        QVERIFY(bench.run());
        QVERIFY(bench.says("No bid is then left for Nuts."));
        bench.click("Apply");
        QVERIFY(bench.settled());
        QCOMPARE(bench.figure(0), "405.00");
        bench.workspace.document().undo();
        QVERIFY(bench.workspace.project() == project);
    }

    void bansASupplierFromTheSelectedOrder() {
        AwardBench bench(smallProject());
        QVERIFY(bench.run());
        bench.table("Award by item")->selectSourceRow(0);
        action(bench.page, "Ban this supplier from the item")->trigger();
        QVERIFY(bench.says("out of date"));
        QVERIFY(bench.run());
        QCOMPARE(bench.column("Award by item", 1), QStringList({"Acme", "Borg", "Borg"}));
    }

    void forgetsTheAwardWithTheProject() {
        AwardBench bench(smallProject());
        QVERIFY(bench.run());
        bench.workspace.document().reset({});
        QVERIFY(bench.says("There is no award yet"));
        QVERIFY(bench.run());
        QVERIFY(bench.says("Nothing needs to be ordered."));
    }

    void showsHowTheLinesComeToTheTotal() {
        Project project = smallProject();
        project.suppliers[2].bids.edit([](std::vector<Bid>& bids) {
            bids[0].unitPrice = 0.5_d;
            bids[0].terms = BidTerms{.offer = "Zinc", .packSize = 60_d, .freightPerUnit = 0.1_d};
        });
        project.suppliers[1].terms = {.shippingFee = 15_d, .freeShippingFrom = 320_d};
        AwardBench bench(project);
        QVERIFY(bench.run());
        const TableDriver lines(bench.page, "Award by item");
        QCOMPARE(lines.text(0, "Supplier"), "Cole · Zinc");
        QCOMPARE(lines.text(0, "Needed") + " " + lines.text(0, "Bought"), "100 120");
        QCOMPARE(lines.text(0, "Build-up"), "2 packs of 60 = 120, 20 over, 60.00 + freight 12.00");
        QCOMPARE(lines.texts("Cost"), QStringList({"72.00", "300.00", "15.00", "15.00"}));
        QCOMPARE(lines.text(3, "Item") + " " + lines.text(3, "Supplier"), "Delivery charge Borg");
        QCOMPARE(bench.figure(0), "402.00");
        QVERIFY(bench.says("Another 5.00 with Borg would save the delivery charge of 15.00"));
        QTRY_VERIFY_WITH_TIMEOUT(why(bench).contains("It costs 72.00: 2 packs of 60"), kPatience);

        action(bench.page, "Rule this offer out")->trigger();
        QVERIFY(bench.run());
        QCOMPARE(lines.text(0, "Supplier"), "Acme");
        bench.click("By supplier");
        QCOMPARE(TableDriver(bench.page, "Award by supplier").texts("Cost"),
                 QStringList({"330.00", "100.00"}));
    }

    void anOpenDoubtQualifiesTheBestPossibleUntilItIsSettled() {
        Project project = smallProject();
        project.sources = {{"quotes.csv",
                            {{SourceNote::Kind::Omission, "Row 9 is a total."},
                             {SourceNote::Kind::Doubt, "Column F was not understood."}}}};
        AwardBench bench(project);
        QVERIFY(bench.run());
        QCOMPARE(bench.figure(3), "1 doubt open");
        const QSignalSpy searches(&bench.workspace.rounds(), &ui::RoundController::searchStarted);
        QVERIFY(bench.says("Column F was not understood."));
        bench.click("Look into it…");
        const QWidget& dialog = *QApplication::activeModalWidget();
        button(dialog, "Settle this doubt")->click();
        button(dialog, "Close")->click();
        QVERIFY(bench.settled());
        QCOMPARE(bench.project().sources[0].notes[1].kind, SourceNote::Kind::Settled);
        QVERIFY(searches.isEmpty());
        QCOMPARE(bench.figure(3), "Best possible");
    }

    void namesTheLotOfEachLine() {
        Project project = smallProject();
        project.orders.edit(
            [](std::vector<Order>& orders) { orders[0].lot = orders[1].lot = "M8"; });
        project.scenarios[0].limits = {WholeLots{}};
        AwardBench bench(project);
        QVERIFY(bench.run());
        const TableDriver lines(bench.page, "Award by item");
        QCOMPARE(lines.texts("Lot"), QStringList({"M8", "M8", ""}));
        QCOMPARE(lines.texts("Supplier"), QStringList({"Borg", "Borg", "Borg"}));
        QTRY_VERIFY_WITH_TIMEOUT(why(bench).contains("did not price all of the lot M8"), kPatience);
    }

    void showsPartsAndBundles() {
        Project project = smallProject();
        project.suppliers[1].bids.edit(
            [](std::vector<Bid>& bids) { bids[1].terms = BidTerms{.available = 120_d}; });
        project.orders.edit([](std::vector<Order>& orders) { orders[1].divisible = true; });
        project.suppliers[2].bundles = {{"Kit", 88_d, {"Bolts", "Washers"}}};
        AwardBench bench(project);
        QVERIFY(bench.run());
        if (bench.workspace.rounds().error().contains("need the program cbc")) {
            QSKIP("neither cbc nor highs is installed");
        }
        const TableDriver lines(bench.page, "Award by item");
        QCOMPARE(lines.texts("Quantity"), QStringList({"100", "120 of 200", "80 of 200", "50"}));
        QCOMPARE(lines.text(3, "Build-up"), "Part of the bundle Kit");
        QCOMPARE(bench.figure(0), "428.00");
        QTRY_VERIFY_WITH_TIMEOUT(why(bench).contains("of the price of its bundle Kit"), kPatience);
    }
};

BIDWRIGHT_UI_TEST(ResultTest)

} // namespace bidwright::test

#include "result_test.moc"
