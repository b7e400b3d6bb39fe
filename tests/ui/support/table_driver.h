#pragma once

#include "tests/ui/support/ui_test.h"
#include "ui/tables/table_model.h"
#include "ui/tables/table_view.h"

#include <QAbstractItemModelTester>
#include <QApplication>
#include <QClipboard>

namespace bidwright::test {

/// Uses a table as a person does, and keeps its model under QAbstractItemModelTester. Rows are
/// counted as they are shown.
class TableDriver {
public:
    explicit TableDriver(ui::TableView* view) : view_(view), tester_(view->sourceModel()) {}
    TableDriver(const QWidget& page, const QString& name)
        : TableDriver(named<ui::TableView>(page, name)) {}

    ui::TableView* operator->() const { return view_; }
    int rows() const { return view_->model()->rowCount(); }

    int column(const QString& title) const {
        for (int index = 0; index < view_->model()->columnCount(); ++index) {
            if (view_->model()->headerData(index, Qt::Horizontal).toString().simplified() ==
                title) {
                return index;
            }
        }
        giveUp("No column is called " + title);
    }

    QString text(int row, const QString& title, int role = Qt::DisplayRole) const {
        return view_->model()->index(row, column(title)).data(role).toString();
    }

    QStringList texts(const QString& title, int role = Qt::DisplayRole) const {
        QStringList all;
        for (int row = 0; row < rows(); ++row) {
            all << text(row, title, role);
        }
        return all;
    }

    void select(int row, const QString& title) const {
        view_->setFocus();
        view_->selectSourceRow(view_->toSource(view_->model()->index(row, 0)).row(), column(title));
    }

    void type(int row, const QString& title, const QString& text) const {
        select(row, title);
        QTest::keyClick(view_, Qt::Key_F2);
        QWidget* editor = view_->indexWidget(view_->currentIndex());
        QVERIFY(editor != nullptr);
        typeInto(editor, text);
        QCoreApplication::processEvents();
    }

    void paste(int row, const QString& title, const QString& cells) const {
        select(row, title);
        QApplication::clipboard()->setText(cells);
        press(Qt::Key_V, Qt::ControlModifier);
    }

    void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {}) const {
        QTest::keyClick(view_, key, modifiers);
    }

private:
    ui::TableView* view_;
    QAbstractItemModelTester tester_;
};

/// Shows a widget at the size of a page, with the keyboard in it.
inline void showActive(QWidget& widget) {
    widget.resize(1190, 700);
    widget.show();
    widget.activateWindow();
    QVERIFY(QTest::qWaitForWindowActive(&widget, kPatience));
}

} // namespace bidwright::test
