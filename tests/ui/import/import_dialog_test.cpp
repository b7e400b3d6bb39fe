#include "core/io/files/files.h"
#include "tests/support/pdfs.h"
#include "tests/support/temporary_folder.h"
#include "tests/support/workbooks.h"
#include "tests/ui/support/ui_test.h"
#include "ui/import/import_dialog.h"
#include "ui/import/pdf_page_view.h"
#include "ui/tables/table_view.h"
#include "ui/widgets/notice.h"
#include "ui/window/main_window.h"

#include <QAbstractItemModelTester>
#include <QAction>
#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QDateEdit>
#include <QDropEvent>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QMimeData>
#include <QPointer>
#include <QTabWidget>

#include <array>

namespace bidwright::ui {
namespace {

using test::button;
using test::named;

constexpr const char* kGrid = "Item,Qty,Acme,Borg,Shelf\nBolts,100,1.5,0,2\nNuts,20,3,4,5\n"
                              "Pins,5,2,90,3\nTotal,,220,530\n";

bool isSettled(const ImportDialog& dialog) {
    return QTest::qWaitFor([&] { return !dialog.session().isReading(); }, test::kPatience);
}

/// A dialog on a source, with every one of its models under the tester.
class OpenDialog : public ImportDialog {
public:
    explicit OpenDialog(io::ImportSource source)
        : ImportDialog(std::move(source), {}, io::ImportMode::Add) {
        for (TableView* view : findChildren<TableView*>()) {
            new QAbstractItemModelTester(view->sourceModel(), view);
        }
        show();
        settle();
    }

    void settle() const { QVERIFY(isSettled(*this)); }
    TableView& preview() const { return *named<TableView>(*this, "Preview"); }
    QString cell(int row, int column) const {
        return preview().model()->index(row, column).data().toString();
    }
    QString heading(int column) const {
        return preview().model()->headerData(column, Qt::Horizontal).toString();
    }
    QString summary() const { return named<QLabel>(*this, "Summary")->text(); }

    /// All that the visible notices say.
    QString notice() const {
        QString text;
        for (const Notice* each : findChildren<Notice*>()) {
            text += each->isVisibleTo(this) ? each->text() : QString();
        }
        return text;
    }

    void press(const QString& text) const {
        button(*this, text)->click();
        settle();
    }

    void pick(const QString& box, const QString& start) const {
        auto* choices = named<QComboBox>(*this, box);
        choices->setCurrentIndex(choices->findText(start, Qt::MatchStartsWith));
        QVERIFY(choices->currentIndex() >= 0);
        emit choices->activated(choices->currentIndex());
        settle();
    }
};

ImportDialog* dialogOf(const MainWindow& window) {
    const bool opened = QTest::qWaitFor(
        [&] { return window.findChild<ImportDialog*>() != nullptr; }, test::kPatience);
    auto* dialog = window.findChild<ImportDialog*>();
    return opened && isSettled(*dialog) ? dialog : nullptr;
}

} // namespace

class ImportDialogTest : public QObject {
    Q_OBJECT

private slots:
    void showsWhatItTookEachColumnAndRowFor() {
        const OpenDialog dialog({.text = kGrid});
        QCOMPARE(dialog.heading(1), "A · Item");
        QCOMPARE(dialog.heading(3), "C · Unit price\nAcme");
        QCOMPARE(dialog.cell(0, 0), "Headings");
        QCOMPARE(dialog.cell(1, 0), "Read");
        QCOMPARE(dialog.cell(4, 0), "A total");
        QCOMPARE(dialog.summary(), "The project will have 3 items, 3 suppliers and 8 bids.");
        const auto* findings = named<QTabWidget>(dialog, "Findings");
        QCOMPARE(findings->tabText(1), "Prices to check (1)");
        QCOMPARE(findings->tabText(2), "Skipped rows (1)");
        QVERIFY(named<QListWidget>(dialog, "Warnings")->item(1)->text().contains("zero price"));
    }

    void showsTheOutcomeBeforeItIsImported() {
        const OpenDialog dialog(
            {.text =
                 "Item,Qty,Acme,Borg,Weight\nBolts,100,4/100,0.05,7\nNuts,20,3,4,8\nTotal,,64,95"});
        const auto textOf = [&](const char* table, int row, int column) {
            return named<TableView>(dialog, table)->model()->index(row, column).data().toString();
        };
        QCOMPARE(textOf("Suppliers found", 1, 0), "Borg");
        QCOMPARE(textOf("Suppliers found", 1, 2), "85.00");
        QCOMPARE(textOf("Suppliers found", 1, 3), "95.00");
        named<QTabWidget>(dialog, "Views")->setCurrentIndex(1);
        QCOMPARE(textOf("Resulting prices", 0, 2), "4.00 per 100");
        named<QTabWidget>(dialog, "Findings")->setCurrentIndex(3);
        QVERIFY(named<QListWidget>(dialog, "Left out")->item(0)->text().contains("Weight"));
    }

    void remembersACorrectedLayoutUntilItIsToldNotTo() {
        const io::ImportSource source{.text = "Item,Qty,Acme,Borg,Aisle\nPens,5,3,4,2"};
        const OpenDialog first(source);
        first.preview().selectSourceRow(1, 5);
        first.pick("Holds", "Ignored");
        first.press("Import");

        const OpenDialog second(source);
        QCOMPARE(second.project().suppliers.size(), 2U);
        second.press("Read it afresh");
        second.press("Import");
        QCOMPARE(OpenDialog(source).project().suppliers.size(), 3U);
    }

    void letsTheUserCorrectItAndTakeThatBack() {
        const OpenDialog dialog({.text = kGrid});
        dialog.preview().selectSourceRow(3, 5);
        dialog.pick("Holds", "Ignored");
        dialog.press("Read this row");
        QCOMPARE(dialog.cell(3, 0), "Skipped by you");
        dialog.press("Count prices of zero");
        QCOMPARE(dialog.summary(), "The project will have 2 items, 2 suppliers and 4 bids.");

        dialog.preview().selectSourceRow(1, 3);
        test::typeInto(named<QLineEdit>(dialog, "Supplier"), "<b>Acme</b> Ltd");
        dialog.settle();
        QVERIFY(dialog.isVisible());
        QCOMPARE(dialog.project().suppliers[0].name, "<b>Acme</b> Ltd");
        dialog.press("Take back the last choice");
        QCOMPARE(dialog.project().suppliers[0].name, "Acme");
    }

    void tellsOfWithdrawnAndExpiredBidsAndLetsTheUserDecide() {
        const OpenDialog dialog({.text =
                                     "Item,Vendor,Qty,Price,Status,Valid until\nPens,Acme,5,3,,\n"
                                     "Pens,Borg,5,2,Withdrawn,\nPens,Cole,5,1,,2001-03-31"});
        const auto* warnings = named<QListWidget>(dialog, "Warnings");
        QVERIFY(warnings->item(0)->text().startsWith("Row 3, column Status: left out 1 bid"));
        QVERIFY(
            warnings->item(1)->text().startsWith("Row 4, column Valid until: \"Cole\" can win"));
        QCOMPARE(dialog.cell(2, 0), "Withdrawn or rejected");
        QCOMPARE(bidCount(dialog.project()), 2U);

        dialog.press("Only if valid on");
        QCOMPARE(dialog.cell(3, 0), "Not valid on the date");
        named<QDateEdit>(dialog, "Valid on")->setDate({2001, 3, 31});
        dialog.settle();
        dialog.press("Count withdrawn or rejected bids");
        QCOMPARE(bidCount(dialog.project()), 3U);
        dialog.press("Take back the last choice");
        dialog.press("Take back the last choice");
        QCOMPARE(bidCount(dialog.project()), 1U);
    }

    void asksEachQuestionInTurn() {
        const OpenDialog dialog({.text = "Item;Qty;Acme (USD);Borg (EUR)\nBolts;4;1,250;2"});
        QVERIFY(named<QLabel>(dialog, "Question")->text().contains("\"1,250\" can be"));
        QVERIFY(!button(dialog, "Import")->isEnabled());
        QVERIFY(!button(dialog, "Continue")->isEnabled());
        dialog.pick("Answer", "The decimal mark is a comma");
        dialog.press("Continue");

        QVERIFY(named<QLabel>(dialog, "Question")->text().contains("exchange rate"));
        auto* rate = named<QLineEdit>(dialog, "Value for the answer");
        rate->setText("0");
        dialog.press("Continue");
        QVERIFY(!dialog.session().isReady());
        rate->setText("0.8");
        dialog.press("Continue");
        QVERIFY(button(dialog, "Import")->isEnabled());
        const Bid bid = dialog.project().suppliers[0].bids[0];
        QCOMPARE(dialog.project().exchangeRates.at(bid.currency).convert(bid.unitPrice),
                 Money(1_d));
    }

    void pointsAtAnErrorAndGoesOnOnceItsRowIsSkipped() {
        const OpenDialog dialog({.text = "Item,Vendor,Qty,Price\nBolts,Acme,4,2\nNuts,Acme,few,3"});
        QCOMPARE(dialog.notice(), "Row 3, column Qty: \"few\" is not a number.");
        QCOMPARE(dialog.preview().currentIndex().data().toString(), "few");
        QVERIFY(!button(dialog, "Import")->isEnabled());
        dialog.press("Read this row");
        QCOMPARE(dialog.summary(), "The project will have 1 item, 1 supplier and 1 bid.");
    }

    void choosesAmongSheets() {
        const test::TemporaryFolder folder;
        io::writeFile(folder / "bids.xlsx",
                      test::zipped(test::workbookParts(
                          {{"North", test::sheetData("Item,Qty,Acme,Borg\nBolts,1,2,3")},
                           {"South", test::sheetData("Item,Qty,Acme,Borg\nNuts,1,2,3")}})));
        const OpenDialog dialog({.paths = {folder / "bids.xlsx"}});
        dialog.pick("Answer", "South");
        dialog.press("Continue");
        QCOMPARE(dialog.cell(1, 1), "Nuts");
        dialog.pick("Sheet", "North: not chosen");
        dialog.press("Read this sheet");
        QCOMPARE(dialog.project().orders.size(), 2U);
    }

    void showsThePageOfThePdfBesideTheCurrentRow() {
        std::vector<test::PdfPageDrawing> pages;
        for (const char* item : {"Bolts", "Nuts"}) {
            test::PdfPageDrawing& page = pages.emplace_back();
            const std::array cells{"Item", "Acme", "Borg", item, "1.50", "2.50"};
            for (int cell = 0; cell < 6; ++cell) {
                page.text(50 + 100 * (cell % 3), cell < 3 ? 100 : 116, cells.at(cell));
            }
        }
        const test::TemporaryFolder folder;
        io::writeFile(folder / "quotes.pdf", test::pdfOf(pages));
        const OpenDialog dialog({.paths = {folder / "quotes.pdf"}});
        auto* page = dialog.findChild<PdfPageView*>();
        QVERIFY(page->isVisible());
        QVERIFY(QTest::qWaitFor([&] { return page->shownPage() == 1; }, test::kPatience));
        named<TableView>(dialog, "Preview")->selectSourceRow(2, 1);
        QVERIFY(QTest::qWaitFor([&] { return page->shownPage() == 2; }, test::kPatience));
        const OpenDialog pasted({.text = kGrid});
        QVERIFY(!pasted.findChild<PdfPageView*>()->isVisible());
    }

    void saysWhyAFileCannotBeRead() {
        const test::TemporaryFolder folder;
        io::writeFile(folder / "old.xls", "\xD0\xCF\x11\xE0");
        const OpenDialog dialog({.paths = {folder / "old.xls"}});
        QVERIFY(dialog.notice().contains("is damaged"));
        QVERIFY(!button(dialog, "Import")->isEnabled());
    }

    void copiedCellsAreAddedAsOneUndoStep() {
        MainWindow window;
        Document& document = window.workspace().document();
        document.edit("Set up", [](Project& project) { project = test::smallProject(); });
        window.show();
        QApplication::clipboard()->setText("Item\tDorn\tEmil\nBolts\t0.5\t0.6\n");
        test::action(window, "Import copied cells…")->trigger();
        const ImportDialog* dialog = dialogOf(window);
        QVERIFY(dialog != nullptr);
        button(*dialog, "Import")->click();
        QTRY_VERIFY_WITH_TIMEOUT(!window.workspace().document().isBusy(), test::kPatience);
        QCOMPARE(document.project().suppliers.size(), 5U);
        QCOMPARE(document.undoName(), "Import pasted cells");
        QVERIFY(test::settle(window.workspace().rounds()));
        QCOMPARE(window.workspace().rounds().round()->award.totalCost, 365_d);
        document.undo();
        QVERIFY(document.project() == test::smallProject());
    }

    void droppedFilesReplaceAnUntouchedExample() {
        const test::TemporaryFolder folder;
        QList<QUrl> urls;
        for (const char* name : {"Dorn.csv", "Emil.csv"}) {
            io::writeFile(folder / name, "Item,Qty,Price\nPens,5,2");
            urls += QUrl::fromLocalFile(QString::fromStdString(folder / name));
        }
        MainWindow window;
        window.files().start(test::smallProject());
        window.show();
        QMimeData files;
        files.setUrls(urls);
        QDragEnterEvent enter({9, 9}, Qt::CopyAction, &files, Qt::LeftButton, {});
        QDropEvent drop({9, 9}, Qt::CopyAction, &files, Qt::LeftButton, {});
        QApplication::sendEvent(&window, &enter);
        QApplication::sendEvent(&window, &drop);
        const ImportDialog* dialog = dialogOf(window);
        QVERIFY(dialog != nullptr);
        button(*dialog, "Import")->click();
        QTRY_VERIFY_WITH_TIMEOUT(!window.workspace().document().isBusy(), test::kPatience);
        QCOMPARE(window.workspace().project().orders.size(), 1U);
        QCOMPARE(window.workspace().project().suppliers[1].name, "Emil");
    }

    void cancellingWhileItReadsChangesNothing() {
        const test::TemporaryFolder folder;
        io::writeFile(folder / "grid.csv", kGrid);
        MainWindow window;
        window.files().start(test::smallProject());
        window.files().openPath(QString::fromStdString(folder / "grid.csv"));
        const QPointer<ImportDialog> dialog = window.findChild<ImportDialog*>();
        QVERIFY(dialog->session().isReading());
        button(*dialog, "Cancel")->click();
        QTRY_VERIFY_WITH_TIMEOUT(dialog.isNull(), test::kPatience);
        QVERIFY(!window.workspace().document().canUndo());
    }
};

BIDWRIGHT_UI_TEST(ImportDialogTest)

} // namespace bidwright::ui

#include "import_dialog_test.moc"
