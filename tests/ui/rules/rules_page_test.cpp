#include "core/domain/criteria.h"
#include "core/sourcing/round/round.h"
#include "tests/ui/support/page_bench.h"
#include "ui/rules/assessment.h"
#include "ui/rules/rules_page.h"
#include "ui/window/examples.h"

#include <QLineEdit>
#include <QMenu>
#include <QPushButton>
#include <QTextEdit>

namespace bidwright::ui {

class RulesPageTest : public QObject {
    Q_OBJECT

    struct Fixture : test::PageBench<RulesPage> {
        bool shows(const QStringList& results) const {
            return QTest::qWaitFor(
                [&] { return grid.rows() > 0 && grid.texts("Result") == results; },
                test::kPatience);
        }

        test::TableDriver grid{page, "Who passes"};
    };

private slots:
    void theGridFollowsTypingWhichIsOneUndoStep() {
        Fixture at;
        QVERIFY(at.shows({"Qualifies", "Qualifies", "Qualifies"}));
        at.grid.select(1, "Supplier");
        test::action(at.page, "Distance")->trigger();
        QTest::keyClicks(at.page.focusWidget(), "60");
        QVERIFY(at.shows({"Qualifies", "Ruled out", "Ruled out"}));
        QTest::keyClicks(at.page.focusWidget(), "0");
        QVERIFY(at.shows({"Qualifies", "Qualifies", "Qualifies"}));
        test::typeInto(at.page.focusWidget(), "300");
        QVERIFY(at.shows({"Qualifies", "Ruled out", "Qualifies"}));
        QVERIFY(test::named<QTextEdit>(at.page, "Reasons")
                    ->toPlainText()
                    .contains("420 km is over 300 km"));
        at.workspace.document().undo();
        QVERIFY(at.workspace.project() == test::smallProject());
    }

    void aLostPointMattersOnlyBelowTheThreshold() {
        Fixture at;
        test::action(at.page, "Lifetime spare parts")->trigger();
        test::typeInto(test::named<QLineEdit>(at.page, "Points needed (ε)"), "15");
        QVERIFY(at.shows({"Low score", "Low score", "Low score"}));
        test::typeInto(test::named<QLineEdit>(at.page, "Points needed (ε)"), "14");
        QVERIFY(at.shows({"Qualifies", "Qualifies", "Qualifies"}));
        QCOMPARE(at.grid.text(0, "Lifetime spare parts", Qt::AccessibleTextRole), "fails");
    }

    void aWeightedCriterionDecidesUntilItIsRemoved() {
        Fixture at;
        at.workspace.document().edit("Criterion", [](Project& project) {
            addCriterion(project, {"Organic"});
            project.suppliers[1].values["organic"] = true;
        });
        test::action(at.page, "Organic")->trigger();
        test::onNextDialog([](QWidget& dialog) {
            for (const auto& [name, points] :
                 {std::pair("Organic", "5"), {"Points needed", "18"}}) {
                auto* box = test::named<QLineEdit>(dialog, name);
                box->selectAll();
                QTest::keyClicks(box, points);
            }
            test::button(dialog, "OK")->click();
        });
        at.click("Weights…");
        QVERIFY(at.shows({"Low score", "Qualifies", "Low score"}));
        QCOMPARE(at.grid.texts("Score"), QStringList({"15", "20", "15"}));
        QVERIFY(at.says("Your weights: Organic 5."));

        QMenu* menu = qobject_cast<QPushButton*>(test::button(at.page, "Your criteria"))->menu();
        emit menu->aboutToShow();
        test::answerNextDialog("Remove");
        test::action(*menu, "Remove")->trigger();
        QVERIFY(at.shows({"Qualifies", "Qualifies", "Qualifies"}));
        QVERIFY(at.project().ruleSets[0] == RuleSet{.minScore = 15});
    }

    void aSetIsUsedOnlyWhenAsked() {
        Fixture at;
        const Project& project = at.workspace.project();
        test::action(at.page, "Duplicate")->trigger();
        test::typeInto(test::named<QLineEdit>(at.page, "Delay allowed"), "2");
        QCOMPARE(project.ruleSets.at(1).leadTimeTolerance, 2_d);
        QCOMPARE(project.scenarios[0].ruleSet, "Standard");
        test::button(at.page, "Use these rules")->click();
        test::onNextDialog(
            [](QWidget& dialog) { test::typeInto(dialog.findChild<QLineEdit*>(), "Lenient"); });
        test::action(at.page, "Rename…")->trigger();
        QCOMPARE(project.scenarios[0].ruleSet, "Lenient");
        test::action(at.page, "Remove")->trigger();
        QVERIFY(project == test::smallProject());
    }

    void theGridAgreesWithTheAgents() {
        Project project = sampleProject();
        for (Supplier& supplier : project.suppliers) {
            supplier.behaviour = {};
        }
        for (const RuleSet& rules : project.ruleSets) {
            std::vector<std::string> accepted;
            for (const auto& offer : sourcing::qualify(project, {.ruleSet = rules.name}).offers) {
                accepted.push_back(project.suppliers[offer.supplier].name);
            }
            std::vector<std::string> qualified;
            for (const Assessment& one : assessSuppliers(project, rules)) {
                if (one.result == Assessment::Result::Qualifies) {
                    qualified.push_back(one.supplier);
                }
            }
            QVERIFY(!accepted.empty() && accepted.size() < project.suppliers.size());
            QCOMPARE(qualified, accepted);
        }
    }
};

BIDWRIGHT_UI_TEST(RulesPageTest)

} // namespace bidwright::ui

#include "rules_page_test.moc"
