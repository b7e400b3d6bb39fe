#include "core/domain/edits.h"
#include "tests/ui/support/ui_test.h"
#include "ui/document/document.h"
#include "ui/document/history.h"

#include <QSignalSpy>

namespace bidwright::ui {

class DocumentTest : public QObject {
    Q_OBJECT

    static bool retitle(Document& document, const char* title, const QString& mergeKey = {}) {
        return document.edit("Retitle", [&](Project& project) { project.title = title; }, mergeKey);
    }

private slots:
    void undoAndRedoSwapTheWholeProject() {
        Document document(test::smallProject());
        document.edit("Remove", [](Project& project) { removeOrders(project, {{1}}); });
        const Project edited = document.project();
        QCOMPARE(edited.orders.size(), 2U);
        QCOMPARE(document.undoName(), "Remove");
        document.undo();
        QVERIFY(document.project() == test::smallProject());
        QVERIFY(!document.isModified() && !document.canUndo());
        document.redo();
        QVERIFY(document.project() == edited);
        QVERIFY(document.isModified() && !document.canRedo());
    }

    void anEditInTheBackgroundKeepsOthersOutUntilItIsMade() {
        Document document(test::smallProject());
        bool done = false;
        document.editInBackground(
            "Slow", [](Project& project) { project.title = "slow"; }, [&] { done = true; });
        QVERIFY(!retitle(document, "quick"));
        QVERIFY(document.refusal().contains("still being made"));
        QTRY_VERIFY_WITH_TIMEOUT(done, test::kPatience);
        QCOMPARE(document.project().title, "slow");
        QCOMPARE(document.undoName(), "Slow");
        QVERIFY(retitle(document, "quick"));
    }

    void anEditInTheBackgroundIsCheckedLikeAnyOther() {
        Document document(test::smallProject());
        document.editInBackground("Limit",
                                  [](Project& project) { project.suppliers[0].capacity = -1_d; });
        QTRY_VERIFY_WITH_TIMEOUT(!document.isBusy(), test::kPatience);
        QVERIFY(document.refusal().contains("negative"));
        QVERIFY(!document.isModified());
    }

    void undoCancelsAnEditInTheBackgroundAndNothingElse() {
        Document document(test::smallProject());
        QVERIFY(retitle(document, "first"));
        document.editInBackground("Slow", [](Project& project) { project.title = "slow"; });
        document.undo();
        document.editInBackground("Next", [](Project& project) { project.buyer = "next"; });
        QTRY_VERIFY_WITH_TIMEOUT(!document.isBusy(), test::kPatience);
        QCOMPARE(document.project().title, "first");
        QCOMPARE(document.project().buyer, "next");
    }

    void anEditThatChangesNothingIsDropped() {
        Document document(test::smallProject());
        const QSignalSpy changed(&document, &Document::changed);
        QVERIFY(retitle(document, "Fasteners"));
        QVERIFY(changed.isEmpty() && !document.canUndo());
    }

    void aRefusedEditLeavesTheProjectUntouched() {
        Document document(test::smallProject());
        const QSignalSpy refused(&document, &Document::editRefused);
        QVERIFY(!document.edit("Rename", [](Project& project) {
            project.title = "half done";
            renameSupplier(project, 0, "borg");
        }));
        QVERIFY(document.refusal().contains("already called"));
        QVERIFY(!document.edit("Limit",
                               [](Project& project) { project.suppliers[0].capacity = -1_d; }));
        QVERIFY(document.refusal().contains("negative"));
        QCOMPARE(refused.size(), 2);
        QVERIFY(document.project() == test::smallProject());
        QVERIFY(!document.isModified());
    }

    void editsWithOneKeyShareAStep() {
        Document document(test::smallProject());
        retitle(document, "a", "title");
        retitle(document, "ab", "title");
        retitle(document, "abc", "other");
        document.undo();
        QCOMPARE(document.project().title, "ab");
        document.undo();
        QCOMPARE(document.project().title, "Fasteners");
    }

    void mergingBackToTheStartLeavesNoStep() {
        Document document(test::smallProject());
        retitle(document, "a", "title");
        retitle(document, "Fasteners", "title");
        QVERIFY(!document.canUndo() && !document.isModified());
    }

    void undoReturnsToTheSavedState() {
        Document document(test::smallProject());
        retitle(document, "a", "title");
        document.markSaved(document.revision());
        retitle(document, "ab", "title");
        QVERIFY(document.isModified());
        document.undo();
        QVERIFY(!document.isModified());
        document.undo();
        retitle(document, "another branch");
        QVERIFY(document.isModified());
    }

    void historyForgetsTheOldestStepsBeyondItsBudget() {
        Project project = test::smallProject();
        project.suppliers[0].bids = std::vector<Bid>(10'000);
        const std::size_t listBytes = 10'000 * sizeof(Bid);
        const auto stepsKept = [&](const Document::Change& change) {
            History history(project, listBytes * 7 / 2);
            for (int step = 0; step < 20; ++step) {
                change(project);
                history.push(project, "Edit");
            }
            int kept = 0;
            for (; history.canUndo(); ++kept) {
                history.undo();
            }
            return kept;
        };
        QCOMPARE(stepsKept([](Project& edited) { edited.title += 'x'; }), 20);
        QCOMPARE(stepsKept([](Project& edited) {
                     edited.suppliers[0].bids.edit([](auto& bids) { bids[0].unitPrice += 1_d; });
                 }),
                 3);
    }
};

BIDWRIGHT_UI_TEST(DocumentTest)

} // namespace bidwright::ui

#include "document_test.moc"
