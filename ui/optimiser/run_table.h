#pragma once

#include "ui/tables/table_model.h"

namespace bidwright::ui {

class Trials;
struct Trial;

/// A row for each search, with its settings, its effort and its result.
class RunTable : public TableModel {
    Q_OBJECT

public:
    using TableModel::TableModel;

    void display(const Trials& trials);

private:
    static Cell settingsCell(const Trial& run);
    static std::vector<Cell> resultCells(const Trial& run);
};

} // namespace bidwright::ui
