#pragma once

#include "tests/ui/support/ui_test.h"
#include "ui/award/award_page.h"
#include "ui/document/workspace.h"
#include "ui/widgets/cards.h"
#include "ui/widgets/table_model.h"
#include "ui/widgets/table_view.h"

#include <QAbstractItemModelTester>

namespace bidwright::test {

/// The real Award page on show, with every one of its models under test.
struct AwardBench {
    explicit AwardBench(Project project, ui::AwardPage::Tab tab = ui::AwardPage::Tab::Result)
        : workspace(std::move(project)) {
        for (const ui::TableView* view : page.findChildren<ui::TableView*>()) {
            QAbstractItemModel* source = view->findChild<ui::TableModel*>();
            for (QAbstractItemModel* model : {source, view->model()}) {
                new QAbstractItemModelTester(model, model);
            }
        }
        page.resize(1170, 680);
        page.showTab(tab);
        page.show();
    }

    [[nodiscard]] bool run() {
        workspace.rounds().run();
        return settled();
    }
    [[nodiscard]] bool settled() { return settle(workspace.rounds()); }
    const sourcing::Round& round() { return *workspace.rounds().round(); }

    void click(const QString& text) const { QTest::mouseClick(button(page, text), Qt::LeftButton); }
    ui::TableView* table(const QString& name) const { return named<ui::TableView>(page, name); }

    QStringList column(const QString& tableName, int index) const {
        const QAbstractItemModel* model = table(tableName)->model();
        QStringList texts;
        for (int row = 0; row < model->rowCount(); ++row) {
            texts.append(model->index(row, index).data().toString());
        }
        return texts;
    }

    QString figure(int index) const {
        return page.findChildren<ui::FigureCard*>().at(index)->figure();
    }

    ui::Workspace workspace;
    ui::AwardPage page{workspace};
};

} // namespace bidwright::test
