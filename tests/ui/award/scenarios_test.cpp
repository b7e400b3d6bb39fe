#include "tests/ui/award/award_bench.h"
#include "ui/award/scenarios/limit_dialog.h"
#include "ui/award/scenarios/limit_form.h"
#include "ui/award/scenarios/limit_kinds.h"
#include "ui/award/scenarios/winner_chart.h"
#include "ui/charts/chart_view.h"

#include <QComboBox>
#include <QLineEdit>

namespace bidwright::test {

class ScenariosTest : public QObject {
    Q_OBJECT

    using Tab = ui::AwardPage::Tab;

    static Project withOneWinnerScenario() {
        Project project = smallProject();
        project.scenarios.push_back({.name = "One", .limits = {WinnerCount{.max = 1}}});
        return project;
    }

    static QDialog* openDialog(const AwardBench& bench) {
        for (auto* dialog : bench.page.findChildren<ui::LimitDialog*>()) {
            if (dialog->isVisible()) {
                return dialog;
            }
        }
        qFatal("No limit is being edited");
    }

private slots:
    void addsEditsAndRemovesALimitWithUndo() {
        AwardBench bench(smallProject(), Tab::Limits);
        action(bench.page, "Number of winners")->trigger();
        QVERIFY(!button(*openDialog(bench), "OK")->isEnabled());
        QTest::keyClicks(named<QLineEdit>(*openDialog(bench), "At most"), "2");
        button(*openDialog(bench), "OK")->click();
        QCOMPARE(bench.column("Limits", 0), QStringList({"At most 2 winners"}));

        bench.table("Limits")->selectSourceRow(0);
        bench.click("Edit…");
        auto* least = named<QLineEdit>(*openDialog(bench), "At least");
        QTest::keyClicks(least, "1.5");
        QVERIFY(!button(*openDialog(bench), "OK")->isEnabled());
        least->selectAll();
        QTest::keyClicks(least, "2");
        button(*openDialog(bench), "OK")->click();
        QCOMPARE(bench.column("Limits", 0), QStringList({"Exactly 2 winners"}));

        bench.click("Remove limit");
        QVERIFY(bench.column("Limits", 0).isEmpty());
        bench.workspace.document().undo();
        QCOMPARE(bench.column("Limits", 0), QStringList({"Exactly 2 winners"}));
    }

    void everyKindOfLimitSurvivesItsForm() {
        const std::vector<Limit> limits = {
            WinnerCount{2, 3},
            AwardRange{.scope = AwardRange::Scope::Group,
                       .group = {parseRule("distance_km", "max", "100")},
                       .measure = Measure::Quantity,
                       .min = 30.5_d,
                       .forced = true},
            MinimumBatch{},
            Lock{"Nuts", "Borg"},
            Ban{"Bolts", "Cole"},
            Exclusion{"Acme"},
            KeepIncumbents{},
            SwitchingCost{1250.5_d},
            Split{"", {50_d, 30_d, 20_d}},
            Preference{"Cole", -2.5_d},
            ScorePreference{0.25_d},
            WholeLots{},
            SkipLot{"Spares"},
            DivideOrders{},
            PartLimits{12.5_d, 3}};
        Project project = smallProject();
        project.orders.edit([](std::vector<Order>& orders) { orders[2].lot = "Spares"; });
        const Limit lots = AwardRange{.measure = Measure::Lots, .max = 2_d};
        QVERIFY(ui::LimitForm(project, lots).limit() == lots);
        QCOMPARE(ui::LimitKind::all().size(), std::variant_size_v<Limit>);
        for (std::size_t kind = 0; kind < std::variant_size_v<Limit>; ++kind) {
            QCOMPARE(ui::LimitKind::all()[kind].blank.index(), kind);
            QVERIFY(ui::LimitForm(project, limits.at(kind)).limit() == limits[kind]);
        }
    }

    void aLimitMustNameSomebodyWhoExists() {
        AwardBench bench(smallProject(), Tab::Limits);
        action(bench.page, "Exclude a supplier")->trigger();
        auto* supplier = named<QComboBox>(*openDialog(bench), "Supplier");
        supplier->setEditText("Zed");
        QVERIFY(!button(*openDialog(bench), "OK")->isEnabled());
        supplier->setEditText("borg ");
        button(*openDialog(bench), "OK")->click();
        QCOMPARE(bench.column("Limits", 0), QStringList({"Nothing goes to Borg"}));
    }

    void duplicatesRenamesAndDeletesAScenario() {
        AwardBench bench(withOneWinnerScenario(), Tab::Limits);
        bench.table("Scenarios")->selectSourceRow(1);
        bench.click("Duplicate");
        typeInto(named<QLineEdit>(bench.page, "Name"), "one");
        QCOMPARE(named<QLineEdit>(bench.page, "Name")->text(), "One 2");
        typeInto(named<QLineEdit>(bench.page, "Name"), "Sole");
        QCOMPARE(bench.column("Scenarios", 0),
                 QStringList({"Lowest cost (contracted)", "One", "Sole"}));
        QCOMPARE(bench.column("Limits", 0), QStringList({"At most 1 winner"}));
        bench.click("Remove scenario");
        QVERIFY(bench.workspace.project() == withOneWinnerScenario());
    }

    void tellsWhatALimitCostsUntilAnEditOutdatesIt() {
        AwardBench bench(withOneWinnerScenario(), Tab::Limits);
        bench.table("Scenarios")->selectSourceRow(1);
        bench.click("What does each cost?");
        QTRY_COMPARE_WITH_TIMEOUT(bench.column("Limits", 1),
                                  QStringList({"Costs 30.00 (7.41 %) and moves 1 item"}),
                                  kPatience);
        bench.workspace.document().edit(
            "Edit", [](Project& project) { project.suppliers[0].fixedCost = 1_d; });
        QCOMPARE(bench.column("Limits", 1), QStringList({""}));
    }

    void comparesAndContractsTheVeryAwardOnShow() {
        AwardBench bench(withOneWinnerScenario(), Tab::Compare);
        QTRY_COMPARE_WITH_TIMEOUT(bench.column("Scenarios compared", 2),
                                  QStringList({"405.00", "435.00"}), kPatience);
        QCOMPARE(bench.column("Items that move", 0), QStringList({"Bolts"}));
        QCOMPARE(bench.column("Items that move", 3), QStringList({"+30.00"}));
        const auto* chart = bench.page.findChild<ui::WinnerChart*>()->findChild<ui::ChartView*>();
        const std::vector<lab::Point> curve = {{1, 435}, {2, 405}};
        QTRY_VERIFY_WITH_TIMEOUT(chart->plot().curves.at(0).points == curve, kPatience);

        bench.click("Contract this scenario");
        QVERIFY2(!bench.workspace.rounds().isRunning(), "it must not search again");
        QVERIFY(bench.settled());
        QCOMPARE(bench.round().tender.scenario.name, "One");
        QCOMPARE(bench.round().contracts.at(0).supplier, "Borg");
        QCOMPARE(bench.column("Scenarios compared", 3), QStringList({"-30.00", ""}));
    }

    void solvesAgainAfterAnEdit() {
        AwardBench bench(withOneWinnerScenario(), Tab::Compare);
        bench.workspace.document().edit(
            "Edit", [](Project& project) { project.suppliers[1].capacity = 300_d; });
        QTRY_COMPARE_WITH_TIMEOUT(bench.column("Scenarios compared", 1),
                                  QStringList({"Best possible", "Impossible"}), kPatience);
        QVERIFY(!button(bench.page, "Contract this scenario")->isEnabled());
    }
};

BIDWRIGHT_UI_TEST(ScenariosTest)

} // namespace bidwright::test

#include "scenarios_test.moc"
