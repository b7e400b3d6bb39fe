#include "ui/tables/record_table.h"

#include "ui/tables/table_view.h"

#include <QAction>

#include <algorithm>
#include <limits>

namespace bidwright::ui {

std::vector<std::size_t> selectedRecords(const TableView& view) {
    std::vector<std::size_t> rows = view.selectedSourceRows();
    if (!rows.empty()) {
        std::erase(rows, view.sourceModel()->rowCount() - 1);
    }
    return rows;
}

void addRowActions(TableView& view, QAction* add, QAction* remove) {
    for (const auto& [action, keys] : {std::pair(add, "Ctrl++"), std::pair(remove, "Ctrl+-")}) {
        if (action != nullptr) {
            action->setShortcut(QKeySequence(keys));
            action->setShortcutContext(Qt::WidgetShortcut);
            view.addAction(action);
        }
    }
}

Cell invitationCell(const QString& text) {
    return {.text = text,
            .exact = QStringLiteral(""),
            .rank = std::numeric_limits<double>::quiet_NaN(),
            .toolTip = TableModel::tr("Type here, or paste rows from a spreadsheet."),
            .tone = Tone::Muted,
            .alignedLeft = true,
            .icon = Icon::Add};
}

std::vector<CellEdit>
renameFirst(std::vector<CellEdit> edits, const std::vector<std::string>& names, bool hasBids,
            const std::function<void(std::size_t, const std::string&)>& rename) {
    const auto renames = [&](const CellEdit& edit) {
        return edit.column == 0 && edit.row < std::ssize(names) &&
               edit.text.trimmed().toStdString() != names[edit.row];
    };
    const auto count = std::ranges::count_if(edits, renames);
    if (count > 1 && hasBids) {
        throw InputError(TableModel::tr("that would change %1 names at once, and leave their bids "
                                        "behind. To add rows, paste into the last one")
                             .arg(count)
                             .toStdString());
    }
    if (count == 1) {
        const auto edit = std::ranges::find_if(edits, renames);
        rename(edit->row, edit->text.toStdString());
        edits.erase(edit);
    }
    return edits;
}

} // namespace bidwright::ui
