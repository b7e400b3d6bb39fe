#include "core/io/examples/examples.h"
#include "core/io/files/files.h"
#include "core/sourcing/round/signing.h"
#include "tests/support/temporary_folder.h"
#include "tests/ui/support/page_bench.h"
#include "ui/charts/chart_view.h"
#include "ui/optimiser/gene_map.h"
#include "ui/optimiser/optimiser_page.h"
#include "ui/optimiser/search_plots.h"
#include "ui/window/examples.h"

#include <QAction>
#include <QComboBox>

#include <algorithm>

namespace bidwright::ui {

class OptimiserPageTest : public QObject {
    Q_OBJECT

    struct Window : test::PageBench<OptimiserPage> {
        using PageBench::PageBench;

        [[nodiscard]] bool runAtFullSpeed() {
            test::named<QComboBox>(page, "Pace")->setCurrentText("Full speed");
            click("Start");
            return finished();
        }
        [[nodiscard]] bool finished() const {
            return QTest::qWaitFor([this] { return !test::button(page, "Stop")->isEnabled(); },
                                   test::kPatience);
        }
        QStringList runs(const QString& column) const {
            return test::TableDriver(page, "Runs").texts(column);
        }
        const lab::Plot& plot(const QString& chart) const {
            return test::named<ChartView>(page, chart)->plot();
        }
    };

private slots:
    void watchingChangesNothingUntilARunIsAdopted() {
        Window window(test::smallProject());
        RoundController& rounds = window.workspace.rounds();
        rounds.run();
        QVERIFY(test::settle(rounds));
        const auto awarded = rounds.round();
        test::named<QComboBox>(window.page, "Method")->setCurrentIndex(1);
        window.type("Population, K", "40");
        test::button(window.page, "Freeze mutation")->click();
        QVERIFY(window.runAtFullSpeed());
        QVERIFY(!window.workspace.document().isModified() && rounds.round() == awarded);
        QCOMPARE(window.runs("Total cost"), QStringList({"405.00", "405.00"}));
        QCOMPARE(window.runs("Iterations"), QStringList({"0", "100"}));

        window.click("Adopt this run");
        QVERIFY(test::settle(rounds));
        const optimize::ParameterValues wanted = {
            {"method", "paper"}, {"population", "40"}, {"freeze-mutation", "yes"}};
        QVERIFY(window.project().solverOptions == wanted);
        QCOMPARE(rounds.round()->award.solution.method, optimize::Method::Paper);
        window.workspace.document().undo();
        QVERIFY(window.project() == test::smallProject());
    }

    void aSignedOrOutdatedProjectAdoptsNoRun() {
        Window window(test::smallProject());
        window.workspace.document().edit("Sign", [](Project& project) {
            sourcing::signAward(project, sourcing::runRound(project, {}));
        });
        QVERIFY(window.runAtFullSpeed());
        const QAbstractButton* adopt = test::button(window.page, "Adopt this run");
        QVERIFY(window.runs("Result") == QStringList{"Proved best"} && !adopt->isEnabled());
        window.workspace.document().undo();
        QVERIFY(adopt->isEnabled());
        window.workspace.document().edit(
            "Cap", [](Project& project) { project.suppliers[0].capacity = 1_d; });
        QVERIFY(window.says("out of date") && !adopt->isEnabled());
    }

    void aBadSettingIsRefused() {
        Window window(test::smallProject());
        test::named<QComboBox>(window.page, "Method")->setCurrentIndex(1);
        window.type("Population, K", "40");
        window.type("Population, K", "1");
        QVERIFY(window.says("from 2 to"));
        QCOMPARE(window.box("Population, K")->text(), "40");
        window.click("Restore the defaults");
        QCOMPARE(test::named<QComboBox>(window.page, "Method")->currentIndex(), 0);
    }

    void aNewPaceAppliesAtOnceAndAnotherProjectDropsTheRun() {
        Workspace workspace(test::smallProject());
        Trials trials(workspace);
        trials.setOptions({{"method", "paper"}, {"iterations", "30"}});
        trials.setPace(0.0001);
        trials.start();
        QTRY_COMPARE_WITH_TIMEOUT(trials.runs().back().iterations.size(), 1U, test::kPatience);
        trials.setPace(0);
        QTRY_VERIFY_WITH_TIMEOUT(!trials.isRunning(), test::kPatience);
        QCOMPARE(trials.runs().back().iterations.size(), 30U);
        trials.start(true);
        workspace.document().reset({});
        QVERIFY(!trials.isRunning() && trials.runs().empty() && trials.options().empty());
    }

    void saysSoWhenThereWasNoSearch() {
        Window window(test::smallProject());
        QVERIFY(window.says("No search yet"));
        QVERIFY(window.runAtFullSpeed());
        QVERIFY(window.says("No search was needed"));
        window.click("Watch the paper's algorithm");
        QVERIFY(window.finished());
        QCOMPARE(window.plot("Fitness").curves[0].points.back(), (lab::Point{100, 405}));
    }

    void plotsNothingOfAProofInOneIteration() {
        Window window(sampleProject());
        QVERIFY(window.runAtFullSpeed());
        QCOMPARE(window.runs("Iterations"), QStringList{"1"});
        QVERIFY(window.says("Proved the best in one iteration"));
    }

    void stepsOneIterationAtATimeAndStopsWithAnAward() {
        Window window(io::tai50aProject());
        for (const char* count : {"1", "2"}) {
            window.click("Step");
            QTRY_COMPARE_WITH_TIMEOUT(window.runs("Iterations"), QStringList{count},
                                      test::kPatience);
        }
        QCOMPARE(window.plot("Probability").curves[0].points.front(), (lab::Point{1, 1}));
        QCOMPARE(window.plot("Operators").curves[0].points.front(), (lab::Point{1, 100}));
        QCOMPARE(test::named<GeneMap>(window.page, "Genes")->genes().size(), QSize(50, 100));
        QVERIFY(test::button(window.page, "Continue")->isEnabled());

        window.click("Stop");
        QVERIFY(window.finished());
        QCOMPARE(window.runs("Result"), QStringList{"Stopped"});
        QVERIFY(window.says("Stopped  ·  Iteration 2 "));
    }

    void overlaysEarlierRunsOfTheSameProblemOnly() {
        Window window(io::tai50aProject());
        QVERIFY(window.runAtFullSpeed());
        window.type("Seed", "2");
        QVERIFY(window.runAtFullSpeed());
        QCOMPARE(window.plot("Fitness").curves.size(), 5);
        QCOMPARE(window.plot("Fitness").curves.back().name, "Run 1: seed 1");
        QCOMPARE(window.plot("Fitness").curves[3].points.back().y, 4882);

        window.workspace.document().edit(
            "Cap", [](Project& project) { project.suppliers[0].capacity = 1_d; });
        QVERIFY(window.runAtFullSpeed());
        QCOMPARE(window.plot("Fitness").curves.size(), 4);
    }

    void exportsTheHistoryAndTheGenes() {
        const test::TemporaryFolder folder;
        Window window(io::tai50aProject());
        window.type("Iterations, N", "7");
        QVERIFY(window.runAtFullSpeed());
        test::chooseInNextDialog((folder / "history.csv").c_str());
        test::action(window.page, "History as CSV…")->trigger();
        QTRY_VERIFY_WITH_TIMEOUT(exists(folder / "history.csv"), test::kPatience);
        const std::string history = io::readFile(folder / "history.csv", io::kMegabyte);
        QVERIFY(history.starts_with("iteration,p,best,mean,worst,diversity"));
        QCOMPARE(std::ranges::count(history, '\n'), 8);

        test::chooseInNextDialog((folder / "genes.png").c_str());
        test::action(window.page, "Picture of the genes…")->trigger();
        QTRY_VERIFY_WITH_TIMEOUT(exists(folder / "genes.png"), test::kPatience);
        QCOMPARE(QImage((folder / "genes.png").c_str()).size(), 2 * kChartImageSize);
    }

    void aSearchWithoutAPopulationShowsOnlyItsAwardAndBound() {
        Project project = test::smallProject();
        project.scenarios[0].limits = {DivideOrders{}};
        for (Supplier& supplier : project.suppliers) {
            supplier.capacity = 150_d;
        }
        Window window(project);
        QVERIFY(window.runAtFullSpeed());
        QVERIFY(!window.page.findChild<GeneMap*>()->isVisible());

        const SearchTrace trace{.iterations = {{.number = 1, .best = 500, .bound = 400},
                                               {.number = 2, .best = 450, .bound = 420}}};
        QVERIFY(!trace.hasPopulation());
        QCOMPARE(plotSearch(trace, {}).fitness.curves.at(1).name, "Bound");
    }
};

BIDWRIGHT_UI_TEST(OptimiserPageTest)

} // namespace bidwright::ui

#include "optimiser_page_test.moc"
