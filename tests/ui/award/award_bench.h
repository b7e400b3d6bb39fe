#pragma once

#include "tests/ui/support/page_bench.h"
#include "ui/award/award_page.h"
#include "ui/widgets/cards.h"

namespace bidwright::test {

struct AwardBench : PageBench<ui::AwardPage> {
    explicit AwardBench(Project project, ui::AwardPage::Tab tab = ui::AwardPage::Tab::Result)
        : PageBench(std::move(project)) {
        page.showTab(tab);
    }

    [[nodiscard]] bool run() {
        workspace.rounds().run();
        return settled();
    }
    [[nodiscard]] bool settled() { return settle(workspace.rounds()); }
    const sourcing::Round& round() { return *workspace.rounds().round(); }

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
};

} // namespace bidwright::test
