#pragma once

#include "core/domain/supplier.h"
#include "ui/widgets/cards.h"

#include <functional>
#include <vector>

class QFormLayout;
class QLineEdit;
class QScrollArea;
class QTabWidget;

namespace bidwright::ui {

class RecordPanel;
class SupplierTermsForm;
class Workspace;

/// Everything about one supplier. Each box edits the document as soon as it is left.
class SupplierForm : public Card {
    Q_OBJECT

public:
    explicit SupplierForm(Workspace& workspace, QWidget* parent = nullptr);

    /// Shows the supplier as it is now. With an index that is no supplier's, it is disabled.
    void showSupplier(int index);

private:
    QLayout* createHeading();
    /// Makes the boxes afresh, for the fields of `catalogue_`.
    void createCharacteristics();
    void addFieldRows(QFormLayout* form);
    QWidget* createBehaviour();
    void addTermsRow(QFormLayout* form);
    void addPriceRow(QFormLayout* form);
    void addFieldRow(QFormLayout* form, const Field& field);
    template <typename Number>
    void addBehaviourRow(QFormLayout* form, const QString& label, const QString& unit,
                         Number Behaviour::* member);
    void change(const QString& name, const std::function<void(Supplier&)>& apply);

    Workspace& workspace_;
    int index_ = -1;
    QLineEdit* name_;
    QTabWidget* tabs_;
    SupplierTermsForm* terms_;
    QScrollArea* characteristics_;
    RecordPanel* record_;
    Catalogue catalogue_;
    bool termsAsked_ = false;
    /// Each puts one part of a supplier into its box. The first so many outlast a catalogue.
    std::vector<std::function<void(const Supplier&)>> displays_;
    std::size_t lastingDisplays_ = 0;
};

} // namespace bidwright::ui
