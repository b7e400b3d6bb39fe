#pragma once

#include "core/domain/rules.h"

#include <QDialog>

class QFormLayout;
class QPushButton;

namespace bidwright::ui {

class DecimalEdit;

/// The points that each characteristic of one rule set earns, and the points needed.
class WeightsDialog : public QDialog {
    Q_OBJECT

public:
    WeightsDialog(Catalogue catalogue, RuleSet rules, QWidget* parent = nullptr);

    const RuleSet& rules() const { return rules_; }

private:
    void addWeightRow(QFormLayout* form, const Characteristic& characteristic);
    void showTotal();

    Catalogue catalogue_;
    RuleSet rules_;
    DecimalEdit* needed_;
    QPushButton* accept_ = nullptr;
};

} // namespace bidwright::ui
