#include "tests/ui/support/ui_test.h"
#include "ui/document/workspace.h"

#include <QSignalSpy>

namespace bidwright::ui {

class RoundControllerTest : public QObject {
    Q_OBJECT

private slots:
    void anEditOutdatesTheRoundAndUndoRestoresIt() {
        Workspace workspace(test::smallProject());
        RoundController& rounds = workspace.rounds();
        rounds.run();
        QVERIFY(test::settle(rounds));
        QCOMPARE(rounds.round()->award.totalCost, 405_d);
        QVERIFY(!rounds.isOutdated());
        workspace.document().edit("Limit", [](Project& one) { one.suppliers[1].capacity = 10_d; });
        QVERIFY(rounds.isOutdated());
        workspace.document().undo();
        QVERIFY(!rounds.isOutdated());
    }

    void aDeliveryRefreshesTheRoundWithoutASearch() {
        Workspace workspace(test::smallProject());
        RoundController& rounds = workspace.rounds();
        rounds.run();
        QVERIFY(test::settle(rounds));
        const QSignalSpy searches(&rounds, &RoundController::searchStarted);
        workspace.document().edit("Deliver", [](Project& project) {
            project.deliveries = {{.order = "Bolts", .supplier = "Cole", .failed = true}};
        });
        QVERIFY(test::settle(rounds));
        QVERIFY(!rounds.isOutdated() && searches.isEmpty());
        QCOMPARE(rounds.round()->deliveries.size(), 1U);
    }

    void aRoundThatWasOvertakenByAnEditArrivesOutdated() {
        Workspace workspace(test::smallProject());
        workspace.rounds().run();
        workspace.document().edit("Cost", [](Project& one) { one.suppliers[0].fixedCost = 1_d; });
        QVERIFY(test::settle(workspace.rounds()));
        QVERIFY(workspace.rounds().isOutdated());
    }

    void anotherProjectDropsTheRun() {
        Workspace workspace(test::smallProject());
        workspace.rounds().run();
        workspace.document().reset({});
        QVERIFY(!workspace.rounds().isBusy());
        QTest::qWait(50);
        QVERIFY(!workspace.rounds().round());
    }

    void aFaultIsKeptUntilTheNextEdit() {
        Project project = test::smallProject();
        project.suppliers[0].bids.edit([](auto& bids) { bids[0].currency = "USD"; });
        Workspace workspace(project);
        workspace.rounds().run();
        QVERIFY(test::settle(workspace.rounds()));
        QVERIFY(workspace.rounds().error().contains("USD"));
        workspace.document().edit("Rate", [](Project& one) { one.exchangeRates["USD"] = 1_d; });
        QVERIFY(workspace.rounds().error().isEmpty());
    }

    void adoptsAnAwardFoundElsewhere() {
        Workspace workspace(test::smallProject());
        workspace.rounds().adopt(sourcing::runRound(workspace.project(), {}).award);
        QVERIFY(test::settle(workspace.rounds()));
        QCOMPARE(workspace.rounds().round()->contracts.size(), 3U);
    }
};

BIDWRIGHT_UI_TEST(RoundControllerTest)

} // namespace bidwright::ui

#include "round_controller_test.moc"
