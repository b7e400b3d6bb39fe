#include "core/io/files/files.h"
#include "tests/ui/support/ui_test.h"
#include "ui/window/main_window.h"

#include <QAction>
#include <QComboBox>
#include <QDir>
#include <QLineEdit>
#include <QMessageBox>
#include <QPlainTextEdit>
#include <QTemporaryDir>

namespace bidwright::ui {

/// Drives the real window. With no edit Acme wins the nuts, which otherwise go to Borg.
class ExportTest : public QObject {
    Q_OBJECT

    void editCapacityOfAcme(const QString& text) const {
        test::typeInto(test::named<QLineEdit>(*window_, "Capacity"), text);
    }

    bool runRound() const {
        test::button(*window_, "Run the round")->click();
        return test::settle(window_->workspace().rounds());
    }

    /// The answers are for the dialogs that follow the Export dialog.
    bool exportWith(const QString& action, const QStringList& answers = {},
                    int separator = 0) const {
        test::onNextDialog([this, separator](QWidget& dialog) {
            dialog.findChild<QLineEdit*>()->setText(folder_->path());
            dialog.findChild<QComboBox*>()->setCurrentIndex(separator);
            test::button(dialog, "Export")->click();
        });
        for (const QString& answer : answers) {
            test::answerNextDialog(answer);
        }
        test::action(*window_, action)->trigger();
        return finished();
    }

    bool finished() const {
        return QTest::qWaitFor(
            [this] { return !window_->exports().isBusy() && test::unansweredDialogs() == 0; },
            test::kPatience);
    }

    QString contentOf(const QString& name) const {
        return QString::fromStdString(io::readFile(toPath(folder_->filePath(name)), io::kMegabyte));
    }
    bool exists(const QString& name) const { return QFile::exists(folder_->filePath(name)); }
    qsizetype ordersLike(const QString& pattern) const {
        return QDir(folder_->filePath("Purchase orders")).entryList({pattern}, QDir::Files).size();
    }

    std::unique_ptr<QTemporaryDir> folder_;
    std::unique_ptr<MainWindow> window_;

private slots:
    void init() {
        Project project = test::smallProject();
        project.suppliers[0].bids = {Bid{0, 1_d}, Bid{1, 1.25_d}};
        folder_ = std::make_unique<QTemporaryDir>();
        window_ = std::make_unique<MainWindow>();
        window_->files().start(project);
        window_->show();
        QVERIFY(QTest::qWaitForWindowActive(window_.get()));
        QVERIFY(test::settle(window_->workspace().rounds()));
    }

    void cleanup() {
        window_->files().autosave().discard();
        window_.reset();
    }

    void exportsWhatWasEditedAndRun() {
        editCapacityOfAcme("150");
        QVERIFY(runRound());
        QVERIFY(exportWith("Results as CSV…", {}, 1));
        QVERIFY(contentOf("Results/awards.csv").contains("Nuts;Borg;200;;1,5;"));
        QVERIFY(!exists("Award.xlsx"));
    }

    void asksBeforeExportingOutdatedResults() {
        QVERIFY(runRound());
        editCapacityOfAcme("150");
        QVERIFY(exportWith("Results as CSV…", {"Cancel"}));
        QVERIFY(!exists("Results"));

        QVERIFY(exportWith("Results as CSV…", {"Export the old results"}));
        QVERIFY(contentOf("Results/awards.csv").contains("Nuts,Acme"));

        QVERIFY(exportWith("Results as CSV…", {"Run, then export", "Replace"}));
        QVERIFY(contentOf("Results/awards.csv").contains("Nuts,Borg"));
    }

    void keepsFilesThatTheUserDoesNotWantReplaced() {
        QVERIFY(exportWith("Bid forms…"));
        io::writeFile(toPath(folder_->filePath("Bid forms/Bid form - Acme.xlsx")), "filled in");
        QVERIFY(exportWith("Bid forms…", {"Cancel"}));
        QCOMPARE(contentOf("Bid forms/Bid form - Acme.xlsx"), "filled in");
    }

    void exportsTheDocumentsTogetherOrAlone() {
        QVERIFY(runRound());
        QVERIFY(exportWith("Several at once…", {"Export drafts"}));
        QVERIFY(contentOf("Award report.pdf").startsWith("%PDF"));
        QVERIFY(exists("Award.xlsx"));
        QCOMPARE(ordersLike("* Draft Cole.*"), 2);
        QVERIFY(window_->workspace().project().contracts.empty());

        test::chooseInNextDialog(folder_->filePath("for the board"));
        test::action(*window_, "Award report (PDF)…")->trigger();
        QVERIFY(finished());
        QVERIFY(exists("for the board.pdf"));
    }

    void signsOnceWhenAskedAndNumbersTheOrders() {
        test::onNextDialog([](QWidget& dialog) {
            test::named<QPlainTextEdit>(dialog, "Its address")->setPlainText("2 Mill Lane");
            test::named<QLineEdit>(dialog, "Numbers start with")->setText("CAFE/");
            test::button(dialog, "Keep")->click();
        });
        QVERIFY(runRound());
        test::action(*window_, "Addresses and order numbers…")->trigger();
        const Project& project = window_->workspace().project();
        QCOMPARE(project.paperwork.supplierAddresses.at("Acme"), "2 Mill Lane");

        QVERIFY(test::settle(window_->workspace().rounds()));
        QVERIFY(exportWith("Purchase orders…", {"Cancel"}));
        QVERIFY(project.contracts.empty() && ordersLike("*") == 0);
        QVERIFY(exportWith("Purchase orders…", {"Sign and export"}));
        QCOMPARE(project.contracts.size(), 3U);
        QCOMPARE(ordersLike("* CAFE 0001 Cole.*"), 2);
        QVERIFY(exportWith("Purchase orders…", {"Replace"}));
        QCOMPARE(ordersLike("*"), 6);
    }

    void saysWhyAFileCannotBeWritten() {
        io::writeFile(toPath(folder_->filePath("Tables")), "in the way");
        QVERIFY(exportWith("Project as tables…"));
        const auto* box = window_->findChild<QMessageBox*>();
        QVERIFY(box != nullptr && box->text().contains("the folder cannot be made"));
    }
};

BIDWRIGHT_UI_TEST(ExportTest)

} // namespace bidwright::ui

#include "export_test.moc"
