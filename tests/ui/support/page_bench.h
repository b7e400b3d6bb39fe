#pragma once

#include "tests/ui/support/table_driver.h"
#include "ui/document/workspace.h"

#include <QLabel>
#include <QLineEdit>

#include <algorithm>

namespace bidwright::test {

/// A real page on show, with a workspace of its own and its tables' models under test.
template <typename PageType>
struct PageBench {
    explicit PageBench(Project project = smallProject()) : workspace(std::move(project)) {
        for (const ui::TableView* view : page.template findChildren<ui::TableView*>()) {
            new QAbstractItemModelTester(view->sourceModel(), view->sourceModel());
            new QAbstractItemModelTester(view->model(), view->model());
        }
        showActive(page);
    }

    const Project& project() const { return workspace.project(); }

    void click(const QString& text) const { QTest::mouseClick(button(page, text), Qt::LeftButton); }
    QLineEdit* box(const QString& name) const { return named<QLineEdit>(page, name); }
    void type(const QString& name, const QString& text) const { typeInto(box(name), text); }

    bool says(const QString& text) const {
        return std::ranges::any_of(page.template findChildren<QLabel*>(), [&](const QLabel* label) {
            return label->isVisibleTo(&page) && label->text().contains(text);
        });
    }

    ui::Workspace workspace;
    PageType page{workspace};
};

} // namespace bidwright::test
