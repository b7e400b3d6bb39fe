#include "tests/ui/support/table_driver.h"
#include "ui/document/document.h"
#include "ui/tables/cell_clipboard.h"
#include "ui/tables/table_model.h"

#include <QLineEdit>

#include <fmt/core.h>

namespace bidwright::ui {

class TableViewTest : public QObject {
    Q_OBJECT

    struct Table {
        Table() {
            view.setSourceModel(&model);
            view.setSelectionBehavior(TableView::SelectItems);
            // The project's title serves as a record of the edits.
            const auto record = [](Project& project, const std::vector<CellEdit>& made) {
                for (const CellEdit& edit : made) {
                    project.title +=
                        fmt::format("{},{}={};", edit.row, edit.column, edit.text.toStdString());
                }
                return QString();
            };
            model.setEditor({&document, "Edit", record});
            fill({{"Item 10", 1200_d}, {"item 2", {}}, {"Écrou", 90_d}});
        }

        void fill(const std::vector<std::pair<std::string, std::optional<Money>>>& rows) {
            model.setTable({{"Name"}, {"Price", true}}, rows.size(), [rows](int row, int column) {
                Cell cell = column == 0 ? Cell::plain(rows.at(row).first)
                                        : Cell::money(rows.at(row).second);
                cell.editable = column == 1;
                return cell;
            });
        }

        QStringList edits() const {
            return QString::fromStdString(document.project().title).split(u';', Qt::SkipEmptyParts);
        }

        Document document;
        TableModel model;
        TableView view{"Table"};
    };

private slots:
    void sortsNamesNaturallyAndNumbersByValueWithBlanksLast() {
        Table table;
        const test::TableDriver driver(&table.view);
        driver->sortByColumn(0, Qt::AscendingOrder);
        QCOMPARE(driver.texts("Name"), QStringList({"Écrou", "item 2", "Item 10"}));
        driver->sortByColumn(1, Qt::AscendingOrder);
        QCOMPARE(driver.texts("Price"), QStringList({"90.00", "1,200.00", ""}));
        driver.select(0, "Price");
        driver.press(Qt::Key_S, Qt::AltModifier);
        QCOMPARE(driver.texts("Price"), QStringList({"1,200.00", "90.00", ""}));
    }

    void newContentKeepsTheSortAndTheSelection() {
        Table table;
        const test::TableDriver driver(&table.view);
        const QAbstractItemModelTester sorterTester(driver->model());
        driver->sortByColumn(1, Qt::AscendingOrder);
        driver->selectSourceRow(0);
        table.fill({{"a", 5_d}, {"b", 1_d}, {"c", 9_d}, {"d", 2_d}});
        QCOMPARE(driver.texts("Name"), QStringList({"b", "d", "a", "c"}));
        table.fill({{"a", 0.5_d}, {"b", 1_d}});
        QCOMPARE(driver.texts("Name"), QStringList({"a", "b"}));
        QCOMPARE(driver->currentSourceRow(), 0);
    }

    void newContentKeepsWhatIsBeingTyped() {
        Table table;
        test::showActive(table.view);
        const test::TableDriver driver(&table.view);
        driver.select(1, "Price");
        driver.press(Qt::Key_F2);
        auto* editor = qobject_cast<QLineEdit*>(driver->indexWidget(driver->currentIndex()));
        QVERIFY(editor != nullptr);
        QTest::keyClicks(editor, "12");
        table.fill({{"Item 10", 5_d}, {"item 2", {}}, {"Écrou", 90_d}});
        const QString typed = editor->text();
        QTest::keyClick(editor, Qt::Key_Escape);
        QCOMPARE(typed, "12");
    }

    void paintingMakesOnlyTheCellsInViewWhateverIsSelected() {
        constexpr int kRows = 2000;
        Table table;
        bool wentFar = false;
        table.model.setTable({{"A"}, {"B"}}, kRows, [&wentFar](int row, int /*column*/) {
            wentFar = wentFar || row == kRows / 2;
            return Cell();
        });
        test::showActive(table.view);
        table.view.selectAll();
        wentFar = false;
        QVERIFY(!table.view.grab().isNull() && !wentFar);
    }

    void filtersByEveryWordAndRevealsAChosenRow() {
        Table table;
        const test::TableDriver driver(&table.view);
        driver->setFilterText("2 ITEM");
        QCOMPARE(driver.texts("Name"), QStringList{"item 2"});
        driver->selectSourceRow(2);
        QCOMPARE(driver.rows(), 3);
    }

    void copiesExactNumbersAndNoFormula() {
        Table table;
        table.fill({{"=1+1", 1200.505_d}, {"two\nlines", -3_d}});
        table.view.selectAll();
        table.view.copy(true);
        const QString copied = QApplication::clipboard()->text();
        QCOMPARE(copied, "Name\tPrice\n'=1+1\t1200.505\n\"two\nlines\"\t-3\n");
        QCOMPARE(fromClipboardText(copied),
                 CellBlock({{"Name", "Price"}, {"=1+1", "1200.505"}, {"two\nlines", "-3"}}));
    }

    void pastesOntoTheRowsAsTheyAreShown() {
        Table table;
        const test::TableDriver driver(&table.view);
        driver->sortByColumn(0, Qt::AscendingOrder);
        driver.paste(0, "Name", "x\t1\r\ny\t\r\nz\t\r\n");
        // The second row's price is empty already.
        QCOMPARE(table.edits(), QStringList({"2,1=1", "0,1="}));
    }

    void theSelectionFollowsAJumpWithCtrl() {
        Table table;
        const test::TableDriver driver(&table.view);
        driver.select(0, "Price");
        driver.press(Qt::Key_End, Qt::ControlModifier);
        driver.press(Qt::Key_Delete);
        QCOMPARE(table.edits(), QStringList{"2,1="});
    }

    void textGivesWaySoThatNumbersStayInView() {
        using Widths = std::vector<int>;
        const std::vector<ColumnNeed> needs{{300, true}, {200, true}, {150, false}};
        QCOMPARE(shareWidth(needs, 1300, -1), (Widths{600, 400, 300}));
        QCOMPARE(shareWidth(needs, 700, 1), (Widths{300, 250, 150}));
        QCOMPARE(shareWidth(needs, 600, -1), (Widths{250, 200, 150}));
        QCOMPARE(shareWidth(needs, 450, -1), (Widths{150, 150, 150}));
        // It must scroll anyway.
        QCOMPARE(shareWidth(needs, 300, -1), (Widths{300, 200, 150}));
    }

    void oneCopiedCellFillsTheSelection() {
        Table table;
        table.view.selectAll();
        QApplication::clipboard()->setText("7\n");
        table.view.paste();
        QCOMPARE(table.edits(), QStringList({"0,1=7", "1,1=7", "2,1=7"}));
    }

    void aBlockThatDoesNotFitIsRefusedWhole() {
        Table table;
        test::TableDriver(&table.view).paste(2, "Price", "1\n2\n");
        QVERIFY(table.edits().isEmpty());
        QVERIFY(table.document.refusal().contains("run past the edge"));
    }

    void manyCellsAreCopiedAndPastedOffTheWindowsThread() {
        Table table;
        std::vector<std::pair<std::string, std::optional<Money>>> rows;
        rows.reserve(kManyCells);
        while (rows.size() < kManyCells) {
            rows.emplace_back("Item", Decimal::whole(std::ssize(rows)));
        }
        table.fill(rows);
        table.view.sortByColumn(1, Qt::DescendingOrder);
        table.view.selectAll();
        QApplication::clipboard()->setText("copied earlier");
        table.view.copy();
        QCOMPARE(QApplication::clipboard()->text(), "");
        QTRY_VERIFY_WITH_TIMEOUT(
            QApplication::clipboard()->text().startsWith("Item\t1999\nItem\t1998\n"),
            test::kPatience);

        table.view.paste();
        // What is shown afterwards must not change where the cells land.
        table.view.sortByColumn(1, Qt::AscendingOrder);
        QVERIFY(table.edits().isEmpty());
        QTRY_COMPARE_WITH_TIMEOUT(table.edits().size(), qsizetype{kManyCells}, test::kPatience);
        QCOMPARE(table.edits().first(2), QStringList({"1999,1=1999", "1998,1=1998"}));
    }
};

BIDWRIGHT_UI_TEST(TableViewTest)

} // namespace bidwright::ui

#include "table_view_test.moc"
