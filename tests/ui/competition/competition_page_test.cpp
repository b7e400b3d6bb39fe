#include "core/domain/edits.h"
#include "tests/ui/support/ui_test.h"
#include "ui/competition/announcement_dialog.h"
#include "ui/competition/competition_page.h"
#include "ui/competition/diagram_view.h"
#include "ui/document/workspace.h"

#include <QComboBox>
#include <QImage>
#include <QScrollBar>
#include <QSlider>
#include <QTemporaryDir>
#include <QTextEdit>
#include <QXmlStreamReader>

namespace bidwright::ui {
namespace {

/// The page on a project whose round has run, paused at its end.
struct ShownCompetition {
    explicit ShownCompetition(Project project) : workspace(std::move(project)) {
        workspace.rounds().run();
        ready = test::settle(workspace.rounds());
        page.resize(1170, 660);
        page.show();
        ready = ready && QTest::qWaitForWindowExposed(&page);
    }

    QStringList titles() const {
        QStringList all;
        for (const Sequence::Row& row : diagram->sequence().rows()) {
            if (!row.title.isEmpty()) {
                all << row.title;
            }
        }
        return all;
    }

    void clickRow(const QString& title) const {
        const auto& rows = diagram->sequence().rows();
        const auto row = std::ranges::find(rows, title, &Sequence::Row::title) - rows.begin();
        QTest::mouseClick(diagram->viewport(), Qt::LeftButton, {},
                          diagram->rowBounds(static_cast<int>(row)).center());
    }

    QString textOf(const char* name) const {
        return test::named<QTextEdit>(page, name)->toPlainText();
    }

    Workspace workspace;
    CompetitionPage page{workspace};
    DiagramView* diagram = page.findChild<DiagramView*>();
    QSlider* scrubber = page.findChild<QSlider*>();
    bool ready = false;
};

Project withARefusalAndALateReply() {
    Project project = test::smallProject();
    project.ruleSets[0].rules = {parseRule("distance_km", "max", "300")};
    project.suppliers[2].behaviour.replyHours = 60_d;
    return project;
}

} // namespace

class CompetitionPageTest : public QObject {
    Q_OBJECT

private slots:
    void drawsTheLogInSixStagesWithALateReplyWhereItArrived() {
        const ShownCompetition shown(withARefusalAndALateReply());
        QVERIFY(shown.ready);
        QCOMPARE(
            shown.titles().join(' '),
            "Need Orders Announcement cfp Proposal propose refuse Deadline Contract Allocation "
            "accept-proposal propose reject-proposal Fulfilment Cooperation");
    }

    void drawsEachBiddingStepAndLabelsASimulatedOne() {
        Project project = withARefusalAndALateReply();
        const AskedPrice asked{.name = "Nuts", .price = 2_d, .rank = 2, .newPrice = 1.9_d};
        project.steps = {{.requotes = {{.supplier = "Acme",
                                        .prices = {AskedPrice{.name = "Nuts", .price = 2_d}}}}},
                         {.feedback = Feedback::Rank,
                          .simulated = true,
                          .requotes = {{.supplier = "Acme", .answered = true, .prices = {asked}}}}};
        const ShownCompetition shown(project);
        QVERIFY(shown.ready);
        QCOMPARE(shown.titles().join(' '),
                 "Need Orders Announcement cfp Proposal propose refuse Deadline Bidding step 1 cfp "
                 "propose reject-proposal Deadline Bidding step 2 (simulated) cfp propose Contract "
                 "Allocation accept-proposal Fulfilment Cooperation");
    }

    void aClickShowsTheReasonsAndTheAclText() {
        const ShownCompetition shown(withARefusalAndALateReply());
        shown.clickRow("refuse");
        QVERIFY(shown.textOf("What the message says, and why")
                    .contains("distance 420 km is over 300 km"));
        QVERIFY(shown.textOf("ACL text")
                    .startsWith("(refuse\n  :sender (agent-identifier :name Borg)"));
    }

    void stepsScrubsAndPlaysToTheEnd() {
        const ShownCompetition shown(test::smallProject());
        test::button(shown.page, "To the start")->click();
        QVERIFY(shown.diagram->selectedRow() == nullptr);
        test::button(shown.page, "One step forward")->click();
        test::button(shown.page, "One step forward")->click();
        QCOMPARE(shown.diagram->selectedRow()->title, "cfp");
        QTest::keyClick(shown.scrubber, Qt::Key_Right);
        QCOMPARE(shown.diagram->selectedRow()->title, "propose");
        test::button(shown.page, "One step back")->click();
        QCOMPARE(shown.scrubber->value(), 2);

        QTest::keyClick(test::named<QComboBox>(shown.page, "Speed"), Qt::Key_End);
        QAbstractButton* play = test::button(shown.page, "Play");
        play->click();
        QCOMPARE(play->text(), "Pause");
        QTRY_COMPARE_WITH_TIMEOUT(play->text(), "Play", test::kPatience);
        QCOMPARE(shown.scrubber->value(), shown.scrubber->maximum());
    }

    void filtersByAgent() {
        const ShownCompetition shown(withARefusalAndALateReply());
        test::named<QComboBox>(shown.page, "Show the messages of")->setCurrentText("Borg");
        QCOMPARE(shown.diagram->sequence().lifelines().size(), 2U);
        QVERIFY(shown.titles().contains("refuse"));
        QVERIFY(!shown.titles().contains("propose"));
    }

    void fiftySuppliersShareOneCallAndTheKeysReachEach() {
        Project project = test::smallProject();
        while (project.suppliers.size() < 50) {
            Supplier copy = project.suppliers.front();
            copy.name = unusedName(NameIndex(project.suppliers), copy.name);
            project.suppliers.push_back(copy);
        }
        const ShownCompetition shown(project);
        QCOMPARE(shown.titles().count("cfp"), 1);
        for (int press = 0; press < 49; ++press) {
            QTest::keyClick(shown.diagram, Qt::Key_Right);
        }
        QVERIFY(shown.textOf("ACL text").contains("Acme 48"));
        QVERIFY(shown.diagram->horizontalScrollBar()->value() > 0);
    }

    void theAnnouncementIsOneUndoableEdit() {
        ShownCompetition shown(test::smallProject());
        test::button(shown.page, "Announcement…")->click();
        auto* dialog = shown.page.findChild<AnnouncementDialog*>();
        test::button(*dialog, "One supplier, by direct contract: it acknowledges or refuses")
            ->click();
        test::named<QComboBox>(*dialog, "Supplier")->setCurrentText("Borg");
        dialog->accept();
        QVERIFY(shown.workspace.rounds().isOutdated());

        shown.workspace.rounds().run();
        QVERIFY(test::settle(shown.workspace.rounds()));
        QVERIFY(shown.titles().contains("agree"));
        shown.workspace.document().undo();
        QVERIFY(shown.workspace.project() == test::smallProject());
    }

    void savesPicturesInWhichNamesStayText() {
        Project project = test::smallProject();
        renameSupplier(project, 0, "<b>A&B</b>");
        const ShownCompetition shown(project);
        const QTemporaryDir folder;
        test::chooseInNextDialog(folder.filePath("diagram.png"));
        test::button(shown.page, "Save picture…")->click();
        QTRY_VERIFY_WITH_TIMEOUT(QImage(folder.filePath("diagram.png")).width() >= 1200,
                                 test::kPatience);

        test::chooseInNextDialog(folder.filePath("diagram.svg"));
        test::button(shown.page, "Save picture…")->click();
        QFile file(folder.filePath("diagram.svg"));
        QTRY_VERIFY_WITH_TIMEOUT(file.exists(), test::kPatience);
        QVERIFY(file.open(QIODevice::ReadOnly));
        QXmlStreamReader reader(&file);
        QStringList texts;
        while (!reader.atEnd()) {
            reader.readNext();
            texts << reader.text().toString();
        }
        QVERIFY(!reader.hasError());
        QVERIFY(texts.contains("<b>A&B</b>"));
    }
};

BIDWRIGHT_UI_TEST(CompetitionPageTest)

} // namespace bidwright::ui

#include "competition_page_test.moc"
