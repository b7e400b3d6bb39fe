#include "tests/ui/award/award_bench.h"
#include "ui/award/deliveries/delivery_sheet.h"
#include "ui/widgets/notice.h"

namespace bidwright::test {

class DeliveriesTest : public QObject {
    Q_OBJECT

    using Tab = ui::AwardPage::Tab;
    using Sheet = ui::DeliverySheet;

    static bool enter(const AwardBench& bench, int row, int column, const QString& text) {
        QAbstractItemModel* model = bench.table("Deliveries")->model();
        return model->setData(model->index(row, column), text);
    }

    static QStringList statuses(const AwardBench& bench) {
        return bench.column("Deliveries", Sheet::Status);
    }

    static bool runAndSign(AwardBench& bench) {
        if (!bench.run()) {
            return false;
        }
        bench.click("Sign the award");
        return bench.settled();
    }

private slots:
    void nothingIsSignedInSilence() {
        AwardBench bench(smallProject(), Tab::Deliveries);
        QVERIFY(bench.run());
        QVERIFY(!enter(bench, 0, Sheet::Status, "Delivered"));
        for (const char* action : {"Delivered", "Cancel this supplier's contracts"}) {
            answerNextDialog("Cancel");
            bench.click(action);
        }
        QCOMPARE(unansweredDialogs(), 0U);
        QVERIFY(bench.project() == smallProject());
    }

    void aDeliveryIsJudged() {
        AwardBench bench(smallProject(), Tab::Deliveries);
        QVERIFY(runAndSign(bench));
        QVERIFY(!enter(bench, 0, Sheet::Status, "perhaps"));
        // The second edit comes before the round has caught up with the first.
        QVERIFY(enter(bench, 0, Sheet::Charged, "0.95"));
        QVERIFY(enter(bench, 0, Sheet::DaysTaken, "2"));
        QVERIFY(bench.settled());
        QCOMPARE(bench.workspace.project().contracts.size(), 3U);
        QCOMPARE(statuses(bench), QStringList({"Delivered", "Open", "Open"}));
        QCOMPARE(bench.column("Deliveries", Sheet::Verdict).at(0),
                 "Charged 0.95, over the declared 0.90");

        answerNextDialog("Drop them");
        bench.click("Release the award");
        QVERIFY(bench.settled());
        QVERIFY(bench.project().contracts.empty() && bench.project().deliveries.empty());
    }

    void aLeadTimeThatWasNeverAgreedIsNotWithinTheTerms() {
        AwardBench bench(smallProject(), Tab::Deliveries);
        QVERIFY(runAndSign(bench) && enter(bench, 0, Sheet::DaysTaken, "30") && bench.settled());
        QCOMPARE(bench.column("Deliveries", Sheet::Verdict).at(0),
                 "Took 30 days, and no lead time was agreed");
    }

    void theNextOrderFilesThisOneAndAsksForQuantities() {
        AwardBench bench(smallProject());
        QVERIFY(bench.run());
        onNextDialog([](QWidget& dialog) {
            const TableDriver quantities(dialog, "Quantities of the next order");
            quantities.paste(0, "To buy", "10\n0");
            QCOMPARE(quantities.texts("Last time"), QStringList({"100", "200", "50"}));
            button(dialog, "Start the next order")->click();
        });
        bench.click("Start the next order…");
        QVERIFY(bench.settled());
        QCOMPARE(bench.project().pastRounds.at(0).totalCost, 405_d);
        QCOMPARE(bench.figure(0), "24.00");
        QVERIFY(bench.says("381.00 less than the last run, for other quantities."));
        bench.workspace.document().undo();
        QVERIFY(bench.project() == smallProject());
    }

    void theBuyerIsWarnedOfASoleSourceAndKeepsIt() {
        Project project = smallProject();
        project.suppliers[0].bids = {};
        AwardBench bench(project, Tab::Deliveries);
        QVERIFY(runAndSign(bench) && enter(bench, 1, Sheet::Charged, "1.6") && bench.settled());
        onNextDialog([](QWidget& dialog) {
            const auto* warning = dialog.findChild<ui::Notice*>();
            const QString before = warning->text();
            button(dialog, "Borg")->click();
            const bool stays = warning->isVisible();
            button(dialog, "Close the round")->click();
            QCOMPARE(before, "Without Borg, nobody is left to supply Nuts.");
            QVERIFY(!stays);
        });
        bench.click("Close the round…");
        QCOMPARE(bench.project().suppliers[1].standing, Standing::New);
        QVERIFY(bench.project().pastRounds.at(0).judgements.at(0).overruled);
    }

    void lastWeeksAwardCanBeFiledAfterNewQuantitiesWereTyped() {
        AwardBench bench(smallProject(), Tab::Deliveries);
        QVERIFY(runAndSign(bench));
        bench.workspace.document().edit("Edit", [](Project& project) {
            project.orders.edit([](std::vector<Order>& orders) { orders[0].quantity = 10_d; });
        });
        QVERIFY(bench.run());
        QVERIFY(bench.says("You signed for 100 of Bolts, and now need 10."));
        QVERIFY(!button(bench.page, "Delivered")->isEnabled());
        answerNextDialog("Close the round");
        bench.click("File it as a past order…");
        QVERIFY(bench.settled() && !bench.says("not the award that you signed"));
        QCOMPARE(bench.project().pastRounds.at(0).totalCost, 405_d);
        QCOMPARE(bench.round().award.totalCost, 324_d);
    }

    void simulatedDeliveriesSaySoEverywhere() {
        AwardBench bench(smallProject(), Tab::Deliveries);
        QVERIFY(runAndSign(bench));
        button(bench.page, "Simulate open deliveries")->click();
        QVERIFY(bench.settled());
        QVERIFY(enter(bench, 0, Sheet::Status, "Delivered"));
        QVERIFY(bench.settled());
        QCOMPARE(statuses(bench),
                 QStringList({"Delivered", "Delivered (simulated)", "Delivered (simulated)"}));
        answerNextDialog("Close the round");
        bench.click("Close the round…");
        QCOMPARE(bench.column("Past rounds", 4), QStringList({"3 (2 simulated)"}));
        QVERIFY(TableDriver(bench.page, "Supplier standing")
                    .text(1, "Latest deliveries")
                    .endsWith("(simulated)"));
    }

    void aFailedOrderIsOfferedAgainAndItsSupplierCanBeReinstated() {
        Project project = smallProject();
        project.suppliers[1].capacity = 260_d;
        AwardBench bench(project, Tab::Deliveries);
        QVERIFY(bench.run());
        QVERIFY(!button(bench.page, "Offer undelivered items again…")->isEnabled());
        bench.table("Deliveries")->selectSourceRow(0);
        answerNextDialog("Sign the award");
        bench.click("Failed");
        QVERIFY(bench.settled());
        answerNextDialog("Offer again");
        bench.click("Offer undelivered items again…");
        QVERIFY(bench.settled());
        QCOMPARE(bench.column("Deliveries", Sheet::SupplierName), QStringList({"Acme"}));

        bench.page.showTab(Tab::Standing);
        QCOMPARE(bench.column("Supplier standing", 1).at(2), "Rejected");
        bench.table("Supplier standing")->selectSourceRow(2);
        bench.click("Reinstate");
        QCOMPARE(bench.workspace.project().suppliers[2].standing, Standing::New);
    }

    void cancelsAndRestoresASuppliersContracts() {
        AwardBench bench(smallProject(), Tab::Deliveries);
        QVERIFY(bench.run());
        bench.table("Deliveries")->selectSourceRow(1);
        answerNextDialog("Sign the award");
        bench.click("Cancel this supplier's contracts");
        QVERIFY(bench.settled());
        QCOMPARE(statuses(bench), QStringList({"Open", "Cancelled", "Cancelled"}));
        bench.click("Restore this supplier's contracts");
        QVERIFY(bench.settled());
        QCOMPARE(statuses(bench), QStringList({"Open", "Open", "Open"}));
    }

    void aSignedAwardThatLapsesSaysSo() {
        AwardBench bench(smallProject(), Tab::Deliveries);
        QVERIFY(bench.run());
        bench.click("Sign the award");
        QVERIFY(bench.settled() && !bench.says("not the award that you signed"));
        bench.workspace.document().edit(
            "Edit", [](Project& project) { project.suppliers[1].capacity = 1_d; });
        QVERIFY(bench.run());
        QVERIFY(bench.says("not the award that you signed"));
        bench.click("Release it");
        QVERIFY(bench.settled() && !bench.says("not the award that you signed"));
    }

    void anOutdatedAwardTakesNoDeliveries() {
        AwardBench bench(smallProject(), Tab::Deliveries);
        QVERIFY(bench.run());
        bench.workspace.document().edit(
            "Edit", [](Project& project) { project.suppliers[1].capacity = 1_d; });
        QVERIFY(!enter(bench, 0, Sheet::Status, "Delivered"));
        QVERIFY(!button(bench.page, "Close the round…")->isEnabled());
    }

    void aForeignContractIsDeliveredInItsOwnCurrency() {
        Project project = smallProject();
        project.currency = "EUR";
        project.exchangeRates["VND"] = *Rate::parse("0.0000326");
        project.suppliers[2].bids = {{.order = 0, .unitPrice = 25123_d, .currency = "VND"}};
        AwardBench bench(project, Tab::Deliveries);
        QVERIFY(runAndSign(bench));
        QCOMPARE(bench.column("Deliveries", Sheet::AgreedPrice).at(0), "25,123.00 VND");
        QVERIFY(!enter(bench, 0, Sheet::Charged, "0.82 EUR"));
        QVERIFY(enter(bench, 0, Sheet::Charged, "25500"));
        QCOMPARE(bench.project().deliveries[0].unitPrice, 0.8313_d);

        bench.workspace.document().edit(
            "Edit", [](Project& edited) { edited.exchangeRates["VND"] = 0.00005_d; });
        QVERIFY(bench.run());
        QCOMPARE(bench.column("Deliveries", Sheet::Charged).at(0), "25,500.00 VND");
        QCOMPARE(bench.column("Deliveries", Sheet::Verdict).at(0),
                 "Charged 25,500.00 VND, over the declared 25,123.00 VND");
    }
};

BIDWRIGHT_UI_TEST(DeliveriesTest)

} // namespace bidwright::test

#include "deliveries_test.moc"
