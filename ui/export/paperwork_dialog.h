#pragma once

#include "core/domain/project.h"

#include <QDialog>

#include <string>
#include <vector>

class QComboBox;
class QLineEdit;
class QPlainTextEdit;

namespace bidwright::ui {

class DecimalEdit;
class Workspace;

/// Asks for what purchase orders say besides the award, and keeps it as one step to undo.
class PaperworkDialog : public QDialog {
    Q_OBJECT

public:
    PaperworkDialog(Workspace& workspace, QWidget* parent);

    void accept() override;

private:
    void listSuppliers();
    void showSuppliersAddress();
    void keepSuppliersAddress();

    Workspace& workspace_;
    Paperwork paperwork_;
    std::vector<std::string> suppliers_; ///< As the list has them: the winners first.
    QLineEdit* buyer_;
    QPlainTextEdit* buyerAddress_;
    QPlainTextEdit* deliveryAddress_;
    QComboBox* supplier_;
    QPlainTextEdit* supplierAddress_;
    DecimalEdit* deliverWithin_;
    QPlainTextEdit* note_;
    QLineEdit* prefix_;
    DecimalEdit* nextNumber_;
};

} // namespace bidwright::ui
