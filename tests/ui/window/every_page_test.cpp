#include "core/domain/edits.h"
#include "tests/ui/support/table_driver.h"
#include "ui/window/examples.h"
#include "ui/window/main_window.h"

#include <QAccessible>
#include <QButtonGroup>
#include <QLabel>
#include <QTabWidget>
#include <QTextDocumentFragment>

namespace bidwright::ui {

/// What must hold on each tab of each page.
class EveryPageTest : public QObject {
    Q_OBJECT

    void open(const Project& project) const {
        window_->files().file().start(project);
        QVERIFY(test::settle(window_->workspace().rounds()));
    }

    void visit(const std::function<void()>& check) const {
        const auto look = [&] {
            QCoreApplication::processEvents();
            check();
        };
        for (const PageEntry& page : pageEntries()) {
            window_->showPage(page.id);
            for (QTabWidget* tabs : window_->currentPage()->findChildren<QTabWidget*>()) {
                for (int tab = tabs->count() - 1; tab >= 0; --tab) {
                    tabs->setCurrentIndex(tab);
                    look();
                }
            }
            look();
        }
    }

    QList<QWidget*> controls() const {
        QList<QWidget*> all = window_->findChildren<QWidget*>();
        all.removeIf([](const QWidget* widget) {
            return !widget->isVisible() || (widget->focusPolicy() & Qt::TabFocus) == 0 ||
                   widget->focusProxy() != nullptr;
        });
        return all;
    }

    QString describe(QWidget* widget) const {
        return window_->currentPage()->accessibleName() + ": " + widget->metaObject()->className() +
               " " + QAccessible::queryAccessibleInterface(widget)->text(QAccessible::Name);
    }

    QSet<const QWidget*> reachedByTab() const {
        QSet<const QWidget*> reached;
        while (!reached.contains(window_->focusWidget())) {
            const QWidget* widget = window_->focusWidget();
            reached << widget;
            // In a table it goes along the row first.
            const auto* table = qobject_cast<const TableView*>(widget);
            int presses = 1 + (table != nullptr ? table->model()->columnCount() : 0);
            while (presses-- > 0 && window_->focusWidget() == widget) {
                QTest::keyClick(window_->focusWidget(), Qt::Key_Tab);
            }
        }
        return reached;
    }

    std::unique_ptr<MainWindow> window_;

private slots:
    void init() {
        window_ = std::make_unique<MainWindow>();
        test::showActive(*window_);
    }

    void cleanup() { window_.reset(); }

    void fitsASmallScreenAndNamesItsControls() {
        open(sampleProject());
        QStringList unnamed;
        visit([&] {
            QVERIFY(window_->minimumSizeHint().width() <= 1366);
            QVERIFY(window_->minimumSizeHint().height() <= 700);
            for (QWidget* control : controls()) {
                if (!control->inherits("QTabBar") && describe(control).endsWith(u' ')) {
                    unnamed << describe(control);
                }
            }
        });
        QCOMPARE(unnamed.join(", "), "");
    }

    void tabReachesEveryControl() {
        open(sampleProject());
        QStringList missed;
        visit([&] {
            const QSet<const QWidget*> reached = reachedByTab();
            for (QWidget* control : controls()) {
                // Tab stops once in a group of buttons, and the arrow keys move within it.
                const auto* button = qobject_cast<QAbstractButton*>(control);
                const bool grouped =
                    button != nullptr && button->group() != nullptr && !button->isChecked();
                if (control->isEnabled() && !grouped && !reached.contains(control)) {
                    missed << describe(control);
                }
            }
        });
        QCOMPARE(missed.join(", "), "");
    }

    void aShortcutLeadsIntoThePageAndNotIntoItsTools() {
        open(sampleProject());
        for (const auto& [key, name] :
             {std::pair(Qt::Key_6, "Award by item"), std::pair(Qt::Key_2, "Unit prices"),
              std::pair(Qt::Key_3, "Who passes")}) {
            QTest::keyClick(window_->focusWidget(), key, Qt::ControlModifier);
            QCOMPARE(window_->focusWidget()->accessibleName(), name);
        }
    }

    void theArrowKeysStayInTheStripOfPages() {
        test::button(*window_, "Suppliers")->setFocus();
        QTest::keyClick(window_->focusWidget(), Qt::Key_Down);
        QTest::keyClick(window_->focusWidget(), Qt::Key_Down);
        QCOMPARE(window_->currentPage()->accessibleName(), "Rules");
    }

    void survivesAnEmptyProject() {
        const auto paint = [this] { QVERIFY(!window_->grab().isNull()); };
        open(test::smallProject());
        visit(paint);
        open({});
        visit(paint);
        window_->workspace().rounds().run();
        QVERIFY(test::settle(window_->workspace().rounds()));
        visit(paint);
    }

    void showsNamesAsTextAndNeverAsMarkup() {
        const std::string mark = "<b>Odd</b>";
        Project project = test::smallProject();
        project.title = project.currency = mark;
        for (std::size_t index = 0; index < project.suppliers.size(); ++index) {
            renameSupplier(project, index, mark + std::to_string(index));
            renameOrder(project, index, mark + std::to_string(index));
        }
        renameScenario(project, 0, mark);
        renameRuleSet(project, 0, mark);
        open(project);

        int shown = 0;
        const auto checkToolTip = [&](const QString& tip) {
            const QString read = QTextDocumentFragment::fromHtml(tip).toPlainText();
            QCOMPARE(read.count("Odd"), read.count(mark.c_str()));
        };
        visit([&] {
            for (const QWidget* widget : window_->findChildren<QWidget*>()) {
                checkToolTip(widget->toolTip());
                if (const auto* label = qobject_cast<const QLabel*>(widget);
                    label && label->text().contains("Odd")) {
                    QCOMPARE(label->textFormat(), Qt::PlainText);
                    ++shown;
                }
            }
            for (const TableModel* model : window_->findChildren<TableModel*>()) {
                checkToolTip(model->headerData(0, Qt::Vertical, Qt::ToolTipRole).toString());
                for (int column = 0; column < model->columnCount(); ++column) {
                    checkToolTip(
                        model->headerData(column, Qt::Horizontal, Qt::ToolTipRole).toString());
                    checkToolTip(model->index(0, column).data(Qt::ToolTipRole).toString());
                }
            }
        });
        QVERIFY(shown > 0);
    }
};

BIDWRIGHT_UI_TEST(EveryPageTest)

} // namespace bidwright::ui

#include "every_page_test.moc"
