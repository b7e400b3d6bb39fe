#pragma once

#include "core/lab/table_one.h"

#include <QWidget>

class QLabel;
class QScrollArea;

namespace bidwright::ui {

class TableModel;

/// The paper's table beside the rerun's, Figure 3, and a verdict on each claim.
class TableOneView : public QWidget {
    Q_OBJECT

public:
    explicit TableOneView(QWidget* parent = nullptr);

    void setTable(const lab::TableOne& table);

private:
    QLabel* conclusion_;
    TableModel* model_;
    QScrollArea* claims_;
};

} // namespace bidwright::ui
