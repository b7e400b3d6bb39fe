#include "core/io/experiments/definition_file.h"
#include "core/io/experiments/journal.h"
#include "core/io/files/files.h"
#include "tests/support/temporary_folder.h"
#include "tests/ui/support/page_bench.h"
#include "ui/charts/chart_view.h"
#include "ui/lab/experiment_form.h"
#include "ui/lab/lab_page.h"
#include "ui/widgets/notice.h"

#include <QAction>
#include <QDir>
#include <QLabel>
#include <QListWidget>
#include <QSignalSpy>
#include <QStandardPaths>
#include <QTableView>

namespace bidwright::ui {

class LabPageTest : public QObject {
    Q_OBJECT

    struct Window : test::PageBench<LabPage> {
        [[nodiscard]] bool settle() const {
            return QTest::qWaitFor([this] { return form().isEnabled(); }, test::kPatience);
        }
        [[nodiscard]] bool run() const {
            click("Run the experiment");
            return settle();
        }
        ExperimentForm& form() const { return *page.findChild<ExperimentForm*>(); }
        QString notice() const {
            const auto* banner = page.findChild<Notice*>();
            return banner->isVisible() ? banner->text() : QString();
        }
        QString cell(int row, int column) const {
            const auto* table = test::named<QTableView>(page, "Results of each method");
            return table->model()->index(row, column).data().toString();
        }
    };

    static QDir journals() {
        return {QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) +
                "/experiments"};
    }

private slots:
    void cleanup() { journals().removeRecursively(); }

    void oneClickRerunsTableOne() {
        const Window window;
        window.click("Rerun Table 1");
        QVERIFY(window.settle());
        QVERIFY(test::named<QLabel>(window.page, "Conclusion")
                    ->text()
                    .contains("holds against classic and does not hold against static"));
        QCOMPARE(test::named<QTableView>(window.page, "Table 1")->model()->rowCount(), 6);
        QCOMPARE(test::named<ChartView>(window.page, "Figure 3")->plot().curves[0].points.size(),
                 100);
        QCOMPARE(journals().entryInfoList(QDir::Files).constFirst().size(), 0);
    }

    void theFormHoldsEveryPartOfADefinition() {
        const Window window;
        const lab::Definition definition{
            {"a=b.txt#2", "project"},
            optimize::Sense::Maximize,
            {"paper:p-min=0.5", "hybrid"},
            {{"population", {"10", "20"}}, {"time-limit", {"0.5", "2"}}},
            7,
            1ULL << 63,
            0.25,
            {{"a=b.txt#2", -12.5}}};
        window.form().setDefinition(definition);
        QVERIFY(window.form().definition() == definition);
    }

    void aBadDefinitionIsRefusedBeforeAnythingRuns() {
        const Window window;
        window.type("Budget", "1,000");
        QVERIFY(window.run());
        QVERIFY(window.notice().contains("a space after each comma"));
        window.type("Budget", "0");
        QVERIFY(window.run());
        QVERIFY(window.notice().contains("must be a whole number from 1"));
        QVERIFY(!journals().exists());
    }

    void runsOnTheOpenProjectAndExportsAllThatRepeatsIt() {
        const test::TemporaryFolder folder;
        Window window;
        auto* instances = test::named<QListWidget>(window.page, "Instances");
        instances->setCurrentRow(0);
        window.click("Remove from Instances");
        test::action(window.page, "The open project")->trigger();
        window.type("Seeds", "3");
        window.type("Budget", "5");
        QVERIFY(window.run());
        QCOMPARE(window.cell(0, 0), "paper");
        QCOMPARE(window.cell(0, 1), "3/3");
        QCOMPARE(window.cell(0, 2), "405");
        QCOMPARE(window.notice(), "");

        QSignalSpy saved(&window.workspace, &Workspace::statusPosted);
        test::chooseInNextDialog(folder.path().c_str());
        window.click("Export…");
        QVERIFY(saved.wait(test::kPatience));
        QCOMPARE(QDir((folder / "charts").c_str()).entryList({"*.png", "*.svg"}).size(), 6);
        io::Experiment again =
            io::prepareExperiment(io::readDefinition(folder / "experiment.json"));
        QCOMPARE(io::runWithJournal(again, folder / io::journalName()), 9);

        window.workspace.document().edit(
            "More", [](Project& project) { project.suppliers[0].capacity = 1_d; });
        QVERIFY(window.notice().contains("has changed"));
    }

    void anUnfinishedExperimentIsResumedAfterTheWindowCloses() {
        const lab::Definition definition{.parameters = {{"iterations", {"5"}}}, .seeds = 4};
        io::Experiment half = io::prepareExperiment(definition);
        const lab::Plan& plan = half.study.plan;
        const std::filesystem::path journal =
            journals().filesystemPath() / (plan.program() + '-' + plan.fingerprint() + ".jsonl");
        lab::runStudy(half.study, half.problems, {.shard = {1, 2}});
        half.study.records[2]->objective = 4882; // No run of five iterations would find this.
        io::makeFolder(journal.parent_path());
        io::writeFile(journal, io::journalText(half.study));

        const Window window;
        QTRY_COMPARE_WITH_TIMEOUT(window.notice(), "6 of 12 runs are finished.", test::kPatience);
        window.click("Resume");
        QVERIFY(window.settle());
        QCOMPARE(window.cell(0, 1), "4/4");
        QCOMPARE(window.cell(0, 4), "4,882");
    }

    void stopEndsALongExperiment() {
        const Window window;
        window.type("Budget", "1000000000");
        window.click("Run the experiment");
        window.click("Stop");
        QVERIFY(window.settle());
        QCOMPARE(window.notice(), "0 of 90 runs are finished.");
        QVERIFY(test::button(window.page, "Resume")->isEnabled());
    }
};

BIDWRIGHT_UI_TEST(LabPageTest)

} // namespace bidwright::ui

#include "lab_page_test.moc"
