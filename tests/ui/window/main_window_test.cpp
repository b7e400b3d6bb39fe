#include "core/io/examples/examples.h"
#include "core/io/files/files.h"
#include "core/io/import/options.h"
#include "core/io/project/project_file.h"
#include "tests/ui/support/table_driver.h"
#include "ui/window/main_window.h"

#include <QComboBox>
#include <QDropEvent>
#include <QLineEdit>
#include <QMimeData>
#include <QSignalSpy>
#include <QTemporaryDir>

namespace bidwright::ui {

class MainWindowTest : public QObject {
    Q_OBJECT

    void openWindow() {
        window_ = std::make_unique<MainWindow>();
        test::showActive(*window_);
    }

    bool idle() const {
        return QTest::qWaitFor([this] { return !window_->files().file().isBusy(); },
                               test::kPatience) &&
               test::settle(window_->workspace().rounds());
    }

    /// Without Enter, as a person in a hurry would.
    void typeCapacity(const QString& text) const {
        auto* box = test::named<QLineEdit>(*window_, "Capacity");
        box->setFocus();
        QTest::keyClicks(box, text);
    }

    /// Accepts the open import dialog, in this mode or in the one that it came with.
    void finishImport(std::optional<io::ImportMode> mode) const {
        const QWidget& dialog = *QApplication::activeModalWidget();
        if (mode) {
            emit test::named<QComboBox>(dialog, "Add or replace")
                ->activated(static_cast<int>(*mode));
        }
        QAbstractButton* accept = test::button(dialog, "Import");
        QTRY_VERIFY_WITH_TIMEOUT(accept->isEnabled(), test::kPatience);
        accept->click();
    }

    QString quotesPath() const {
        QString path = folder_.filePath("quotes.csv");
        io::writeFile(toPath(path), "Item,Qty,Supplier,Price\nPens,5,Dorn,2\n");
        return path;
    }

    const Project& project() const { return window_->workspace().project(); }
    std::optional<Quantity> capacityOnDisk() const {
        return io::readProject(toPath(path_)).suppliers[0].capacity;
    }

    QTemporaryDir folder_;
    QString path_ = folder_.filePath("fasteners.bidwright");
    std::unique_ptr<MainWindow> window_;

private slots:
    void init() {
        io::writeProject(toPath(path_), test::smallProject());
        openWindow();
        window_->files().openPath(path_);
        QVERIFY(idle());
    }

    void cleanup() {
        window_->files().autosave().discard();
        window_.reset();
        QCOMPARE(test::unansweredDialogs(), 0U);
    }

    void editRunAndSave() {
        const RoundController& rounds = window_->workspace().rounds();
        QCOMPARE(rounds.round()->award.totalCost, 405_d);
        QTest::keyClick(window_.get(), Qt::Key_2, Qt::ControlModifier);
        test::TableDriver(*window_, "Unit prices").type(1, "Acme", "1");
        QVERIFY(window_->isWindowModified() && rounds.isOutdated());
        test::button(*window_, "Run the round")->click();
        QTest::keyClick(window_.get(), Qt::Key_S, Qt::ControlModifier);
        QVERIFY(idle());
        QCOMPARE(rounds.round()->award.totalCost, 305_d);
        QVERIFY(!window_->isWindowModified());
        QVERIFY(io::readProject(toPath(path_)) == project());
    }

    void undoWorksFromWithinABox() {
        test::typeInto(test::named<QLineEdit>(*window_, "Capacity"), "5");
        QTest::keyClick(window_->focusWidget(), Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(project() == test::smallProject());
    }

    void savingInMidCellKeepsTheTextAndTheKeyboard() {
        window_->showPage(PageId::Orders);
        const test::TableDriver prices(*window_, "Unit prices");
        prices.select(0, "Acme");
        prices.press(Qt::Key_7);
        QTest::keyClick(window_->focusWidget(), Qt::Key_S, Qt::ControlModifier);
        QVERIFY(idle());
        QCOMPARE(io::readProject(toPath(path_)).suppliers[0].bids[0].unitPrice, 7_d);
        QVERIFY(prices->hasFocus());
    }

    void aMissingRateLeadsToItsCell() {
        window_->workspace().document().edit("Edit", [](Project& one) { one.currency = "EUR"; });
        window_->showPage(PageId::Orders);
        test::TableDriver(*window_, "Unit prices").type(0, "Acme", "4.5 USD");
        window_->showPage(PageId::Award);
        window_->workspace().rounds().run();
        QVERIFY(idle());
        QTest::keyClick(test::button(*window_, "Enter the rate"), Qt::Key_Return);
        QTest::keyClick(window_->focusWidget(), Qt::Key_2);
        QTest::keyClick(window_->focusWidget(), Qt::Key_Return);
        QTRY_VERIFY_WITH_TIMEOUT(project().exchangeRates.contains("USD"), test::kPatience);
        QCOMPARE(project().exchangeRates.at("USD"), 2_d);
    }

    void aSuppliersFormLeadsToItsBids() {
        test::TableDriver(*window_, "Suppliers").select(2, "Supplier");
        test::button(*window_, "See its bids on 2 items")->click();
        const test::TableDriver prices(*window_, "Unit prices");
        QCOMPARE(prices->currentIndex().column(), prices.column("Cole"));
    }

    void closingWaitsForAnEditInTheBackgroundAndAsksAboutIt() {
        window_->workspace().document().editInBackground(
            "Slow", [](Project& edited) { edited.suppliers[0].capacity = 77_d; });
        test::answerNextDialog("Save");
        QVERIFY(!window_->close());
        QTRY_VERIFY_WITH_TIMEOUT(!window_->isVisible(), test::kPatience);
        QCOMPARE(capacityOnDisk(), 77_d);
    }

    void closingAsksEvenAboutTextStillInABox() {
        typeCapacity("77");
        test::answerNextDialog("Cancel");
        QVERIFY(!window_->close());
        test::answerNextDialog("Save");
        window_->close();
        QTRY_VERIFY_WITH_TIMEOUT(!window_->isVisible(), test::kPatience);
        QCOMPARE(capacityOnDisk(), 77_d);
    }

    void aFailedSaveKeepsTheWindowOpen() {
        typeCapacity("77");
        QVERIFY(QFile::remove(path_) && QDir().mkdir(path_));
        test::answerNextDialog("Save");
        test::answerNextDialog("Overwrite");
        test::answerNextDialog("OK");
        window_->close();
        QTRY_COMPARE_WITH_TIMEOUT(test::unansweredDialogs(), 0U, test::kPatience);
        QVERIFY(QDir().rmdir(path_));
        QVERIFY(window_->isVisible() && window_->isWindowModified());
    }

    void aNewProjectNeedsConsent() {
        typeCapacity("77");
        test::answerNextDialog("Don't save");
        test::action(*window_, "New")->trigger();
        QVERIFY(project() == Project());
        QCOMPARE(capacityOnDisk(), std::nullopt);
    }

    void aConflictCanBeSavedUnderAnotherName() {
        io::writeProject(toPath(path_), {.title = "theirs"});
        typeCapacity("77");
        test::answerNextDialog("Save as…");
        test::chooseInNextDialog(folder_.filePath("mine"));
        window_->files().save();
        QTRY_VERIFY_WITH_TIMEOUT(!window_->isWindowModified(), test::kPatience);
        QCOMPARE(io::readProject(toPath(path_)).title, "theirs");
        QVERIFY(io::readProject(toPath(folder_.filePath("mine.bidwright"))) == project());
    }

    void workIsRecoveredAfterACrash() {
        window_->files().autosave().setDelay({});
        test::typeInto(test::named<QLineEdit>(*window_, "Capacity"), "77");
        QVERIFY(QSignalSpy(&window_->files().autosave(), &Autosave::written).wait(test::kPatience));
        openWindow();
        test::answerNextDialog("Ask me later");
        QVERIFY(!window_->files().offerRecovery());
        test::answerNextDialog("Recover");
        QVERIFY(window_->files().offerRecovery() && idle());
        QCOMPARE(project().suppliers.at(0).capacity, 77_d);
        window_->files().save();
        QVERIFY(idle());
        QCOMPARE(capacityOnDisk(), 77_d);
        QVERIFY(QDir(Autosave::defaultFolder()).entryList({"*.bidwright"}).isEmpty());
    }

    void aDroppedProjectOpens() {
        window_->files().start({});
        QMimeData data;
        data.setUrls({QUrl::fromLocalFile(path_)});
        QDragEnterEvent enter({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QDropEvent drop({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QCoreApplication::sendEvent(window_.get(), &enter);
        QCoreApplication::sendEvent(window_.get(), &drop);
        QTRY_VERIFY_WITH_TIMEOUT(project() == test::smallProject(), test::kPatience);
    }

    void closingDuringAPausedRunIsSafe() {
        window_->files().start(io::tai50aProject());
        window_->showPage(PageId::Optimiser);
        test::button(*window_, "Step")->click();
        QVERIFY(test::button(*window_, "Continue")->isEnabled());
        QVERIFY(window_->close());
    }

    void aDialogDoesNotOutliveItsProject() {
        window_->showPage(PageId::Competition);
        test::button(*window_, "Announcement…")->click();
        QVERIFY(QApplication::activeModalWidget() != nullptr);
        window_->files().file().start({.title = "another"});
        QVERIFY(QApplication::activeModalWidget() == nullptr);
    }

    void aWaitingSaveDoesNotPassToTheNextProject() {
        window_->files().save();
        window_->files().save();
        window_->files().file().start({.title = "another"});
        window_->files().file().save(folder_.filePath("another.bidwright"));
        QVERIFY(idle());
        QVERIFY(io::readProject(toPath(path_)) == test::smallProject());
    }

    void openingASheetStartsAnUnsavedProject() {
        window_->files().openPath(quotesPath());
        finishImport(std::nullopt);
        QVERIFY(idle() && window_->isWindowModified());
        QCOMPARE(window_->workspace().rounds().round()->award.totalCost, 10_d);
        test::chooseInNextDialog(folder_.filePath("pens"));
        window_->files().save();
        QVERIFY(idle());
        QVERIFY(io::readProject(toPath(folder_.filePath("pens.bidwright"))) == project());
        QVERIFY(io::readProject(toPath(path_)) == test::smallProject());
    }

    void replacingLeavesTheOldFileBehindEvenAfterACrash() {
        for (const auto mode : {io::ImportMode::ReplaceAll, io::ImportMode::ReplaceData}) {
            window_->files().file().open(path_);
            QVERIFY(idle());
            window_->files().autosave().setDelay({});
            window_->workspace().document().edit("Edit", [](Project& one) { one.buyer = "Us"; });
            window_->workspace().importFile(quotesPath());
            test::onNextDialog([](QWidget& /*theImportDialog*/) {});
            test::answerNextDialog("Don't save");
            finishImport(mode);
            QVERIFY(
                QSignalSpy(&window_->files().autosave(), &Autosave::written).wait(test::kPatience));

            openWindow();
            test::answerNextDialog("Recover");
            QVERIFY(window_->files().offerRecovery() && idle());
            QCOMPARE(project().orders[0].name, "Pens");
            QCOMPARE(window_->files().file().origin().path, "");
            QVERIFY(io::readProject(toPath(path_)) == test::smallProject());
        }
    }

    void theTaxQuestionIsAskedOnceAndKept() {
        Project taxed = test::smallProject();
        taxed.suppliers[2].bids.edit(
            [](std::vector<Bid>& bids) { bids[0].terms = BidTerms{.taxPercent = 20_d}; });
        window_->files().start(taxed);
        QVERIFY(idle());
        const RoundController& rounds = window_->workspace().rounds();
        QVERIFY(!rounds.round() && rounds.taxQuestion().contains("Bolts goes to Cole"));
        test::button(*window_, "I do not get it back")->click();
        QVERIFY(idle() && rounds.taxQuestion().isEmpty());
        QCOMPARE(project().tax, TaxTreatment::Cost);
        QCOMPARE(rounds.round()->award.totalCost, 415_d);
    }
};

BIDWRIGHT_UI_TEST(MainWindowTest)

} // namespace bidwright::ui

#include "main_window_test.moc"
