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
    /// Offers every field that a supplier has.
    explicit RuleListEditor(QWidget* parent = nullptr);
    /// Offers the fields of characteristics `first` to `last`.
    RuleListEditor(int first, int last, QWidget* parent = nullptr);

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
    RuleRow* addRow(const Rule& rule);
    void removeRow(RuleRow* row);
    void showPlaceholder();

    std::vector<RuleRow*> rows_;
    QVBoxLayout* lines_;
    QLabel* placeholder_;
    QPushButton* add_;
};

} // namespace bidwright::ui
