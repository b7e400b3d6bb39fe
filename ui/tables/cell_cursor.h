#pragma once

#include <QObject>

class QTableView;

namespace bidwright::ui {

/// Tab and Enter as in a spreadsheet. Tab moves along the row, and Enter moves down to the column
/// in which the Tabs began.
class CellCursor : public QObject {
public:
    explicit CellCursor(QTableView& view);

    /// False at the end of the row, where nothing moves.
    bool moveAlong(bool forward);
    void moveDown();

private:
    QTableView& view_;
    int firstColumn_ = -1; ///< Of the present run of Tabs, if there is one.
};

} // namespace bidwright::ui
