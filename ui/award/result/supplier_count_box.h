#pragma once

#include <QComboBox>

namespace bidwright::ui {

class Workspace;

/// Sets the contracted scenario's most winners, and runs the round again.
class SupplierCountBox : public QComboBox {
    Q_OBJECT

public:
    explicit SupplierCountBox(Workspace& workspace, QWidget* parent = nullptr);

private:
    void follow();
    void choose();

    Workspace& workspace_;
};

} // namespace bidwright::ui
