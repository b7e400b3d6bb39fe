#include "tests/ui/support/ui_test.h"
#include "ui/document/workspace.h"

#include <QSignalSpy>

namespace bidwright::ui {

class RoundControllerTest : public QObject {
    Q_OBJECT

    static Project searchedProject() {
        Project project = test::smallProject();
        project.solverOptions = {{"method", "paper"}, {"iterations", "30"}};
        return project;
    }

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

    void stepsAdvanceOneIterationAndStopKeepsTheBest() {
        Workspace workspace(searchedProject());
        RoundController& rounds = workspace.rounds();
        for (std::size_t expected = 1; expected <= 3; ++expected) {
            rounds.step();
            QTRY_COMPARE_WITH_TIMEOUT(rounds.iterations().size(), expected, test::kPatience);
        }
        QTest::qWait(100);
        QVERIFY(rounds.isPaused() && !rounds.population().empty());
        QCOMPARE(rounds.iterations().size(), 3U);
        rounds.stop();
        QVERIFY(test::settle(rounds));
        QVERIFY(rounds.round()->award.found() && rounds.iterations().size() == 3);
    }

    void aNewPaceAppliesAtOnce() {
        Workspace workspace(searchedProject());
        RoundController& rounds = workspace.rounds();
        rounds.setPace(0.0001);
        rounds.watch();
        QTRY_COMPARE_WITH_TIMEOUT(rounds.iterations().size(), 1U, test::kPatience);
        rounds.setPace(0);
        QVERIFY(test::settle(rounds));
        QCOMPARE(rounds.iterations().size(), 30U);
    }

    void anotherProjectDropsThePausedRun() {
        Workspace workspace(searchedProject());
        workspace.rounds().watch(true);
        workspace.document().reset({});
        QVERIFY(!workspace.rounds().isBusy());
        QTest::qWait(50);
        QVERIFY(!workspace.rounds().round() && workspace.rounds().iterations().empty());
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
