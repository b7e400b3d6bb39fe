#pragma once

#include "core/domain/rules.h"

#include <QWidget>

#include <vector>

class QLabel;
class QPushButton;
class QVBoxLayout;

namespace bidwright::ui {

class RuleRow;

/// Edits conditions such as "distance at most 300 km", one to a line. It needs about 400 pixels.
class RuleListEditor : public QWidget {
    Q_OBJECT

public:
    /// The fields that it offers. Suppliers have all but the price, which belongs to their bids.
    enum class Offers { OfSuppliers, Requirements, Scored };

    explicit RuleListEditor(Catalogue catalogue, Offers offers = Offers::OfSuppliers,
                            QWidget* parent = nullptr);

    /// A different one removes all lines, and emits nothing.
    void setCatalogue(const Catalogue& catalogue);

    /// Without the lines that have no value yet.
    std::vector<Rule> rules() const;
    /// Emits nothing, and leaves the lines alone if they already say this.
    void setRules(const std::vector<Rule>& rules);
    /// Shown when there are no lines.
    void setPlaceholderText(const QString& text);

    /// Adds a line as the menu of the "Add" button does.
    void addRule(const Field& field);

signals:
    /// The user changed rules().
    void edited();

private:
    void fillMenu();
    RuleRow* addRow(const Rule& rule);
    void removeRow(RuleRow* row);
    void showPlaceholder();

    Catalogue catalogue_;
    Offers offers_;
    std::vector<RuleRow*> rows_;
    QVBoxLayout* lines_;
    QLabel* placeholder_;
    QPushButton* add_;
};

} // namespace bidwright::ui
