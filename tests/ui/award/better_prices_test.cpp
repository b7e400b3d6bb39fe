#include "core/io/files/files.h"
#include "core/io/requote/requote_forms.h"
#include "core/sourcing/requote/steps.h"
#include "core/sourcing/round/signing.h"
#include "tests/support/filled_forms.h"
#include "tests/support/temporary_folder.h"
#include "tests/ui/award/award_bench.h"
#include "ui/charts/chart_view.h"
#include "ui/import/import_commands.h"

namespace bidwright::test {

class BetterPricesTest : public QObject {
    Q_OBJECT

    static constexpr auto kTab = ui::AwardPage::Tab::BetterPrices;

private slots:
    void aFormThatComesBackIsAStepThatCanBeTakenBack() {
        AwardBench bench(smallProject(), kTab);
        QVERIFY(bench.run());
        const TemporaryFolder folder;
        answerNextDialog("Save the forms…");
        chooseInNextDialog(QString::fromStdString(folder.path()));
        bench.click("Ask for better prices…");
        QTRY_COMPARE_WITH_TIMEOUT(bench.workspace.project().steps.size(), 1U, kPatience);

        FilledForm form(io::readFile(folder / "Bid form - Acme (step 1).xlsx", io::kMegabyte));
        io::writeFile(folder / "back.csv", form.price(1, "0.8").price(2, "2.1").csv());
        chooseInNextDialog(QString::fromStdString(folder / "back.csv"));
        bench.click("Read returned forms…");
        QTRY_VERIFY_WITH_TIMEOUT(bench.workspace.project().steps[0].after, kPatience);
        QVERIFY(bench.settled());
        QCOMPARE(bench.round().award.totalCost, 395_d);
        QVERIFY(bench.column("Bidding steps", 4).at(0).startsWith("10.00"));
        QCOMPARE(bench.column("Answers in the step", 1),
                 QStringList({"Cut 1, raised 1", "No new prices yet", "No new prices yet"}));
        QVERIFY(bench.column("Prices in the step", 5).at(0).startsWith("Rose"));
        QCOMPARE(named<ui::ChartView>(bench.page, "What each step saved")
                     ->plot()
                     .curves.at(0)
                     .points.at(1)
                     .y,
                 10.0);

        bench.click("Take back step 1");
        QTRY_VERIFY_WITH_TIMEOUT(bench.workspace.project() == smallProject(), kPatience);
    }

    void aFormThatIsImportedLikeAnyFileIsHandedOver() {
        Project asked = smallProject();
        askForBetterPrices(asked, sourcing::allocationOf(asked, {}), Feedback::Gap);
        const TemporaryFolder folder;
        io::writeFile(folder / "prices.csv",
                      FilledForm(io::requoteForms(asked).front().content).price(1, "0.8").csv());
        AwardBench bench(smallProject());
        auto* imports =
            new ui::ImportCommands(bench.workspace, [] { return true; }, {}, &bench.page);
        connect(imports, &ui::ImportCommands::formsReturned, &bench.page,
                &ui::AwardPage::takeForms);
        imports->importPaths({QString::fromStdString(folder / "prices.csv")});
        QTRY_COMPARE_WITH_TIMEOUT(bench.project().steps.size(), 1U, kPatience);
        QVERIFY(bench.settled());
        QCOMPARE(bench.round().award.totalCost, 395_d);
        QVERIFY(bench.says("Read 1 form."));
    }

    void aSimulationIsLabelledAndDiscarded() {
        AwardBench bench(smallProject(), kTab);
        QVERIFY(bench.run());
        answerNextDialog("Simulate");
        bench.click("Simulate suppliers…");
        QTRY_COMPARE_WITH_TIMEOUT(bench.workspace.project().steps.size(), 3U, kPatience);
        QVERIFY(bench.settled());
        QCOMPARE(bench.column("Bidding steps", 0).at(2), "Step 3 (simulated)");
        QVERIFY(bench.round().award.totalCost < 405_d);
        bench.click("Discard the simulation");
        QVERIFY(bench.settled());
        QCOMPARE(bench.round().award.totalCost, 405_d);
        QVERIFY(bench.workspace.project() == smallProject());
    }

    void aSignedAwardIsOnlyReleasedOnRequest() {
        AwardBench bench(smallProject(), kTab);
        QVERIFY(bench.run());
        bench.workspace.document().edit(
            "Sign", [&](Project& project) { sourcing::signAward(project, bench.round()); });
        QVERIFY(bench.settled());
        answerNextDialog("Cancel");
        bench.click("Ask for better prices…");
        QCOMPARE(bench.workspace.project().contracts.size(), 3U);

        const TemporaryFolder folder;
        answerNextDialog("Release it");
        answerNextDialog("Save the forms…");
        chooseInNextDialog(QString::fromStdString(folder.path()));
        bench.click("Ask for better prices…");
        QTRY_COMPARE_WITH_TIMEOUT(bench.workspace.project().steps.size(), 1U, kPatience);
        QVERIFY(bench.workspace.project().contracts.empty());
    }
};

BIDWRIGHT_UI_TEST(BetterPricesTest)

} // namespace bidwright::test

#include "better_prices_test.moc"
