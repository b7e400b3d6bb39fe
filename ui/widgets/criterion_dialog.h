#pragma once

#include "core/domain/criteria.h"

#include <QDialog>

#include <optional>

class QCheckBox;
class QComboBox;
class QFormLayout;
class QLineEdit;
class QPlainTextEdit;
class QPushButton;

namespace bidwright::ui {

class Notice;

/// Adds or changes one of the buyer's criteria. It says what that would cost as the user types.
class CriterionDialog : public QDialog {
    Q_OBJECT

public:
    /// With no `index`, the criterion is a new one.
    CriterionDialog(Project project, std::optional<std::size_t> index, QWidget* parent = nullptr);

    /// Throws InputError.
    Consequences applyTo(Project& project) const;

private:
    Criterion criterion() const;
    void follow();

    Project project_;
    std::optional<std::size_t> index_;
    QFormLayout* form_;
    QLineEdit* name_;
    QComboBox* type_;
    QLineEdit* unit_;
    QPlainTextEdit* choices_;
    QCheckBox* rated_;
    Notice* notice_;
    QPushButton* accept_ = nullptr;
};

/// Each as a sentence on a line of its own.
QString inSentences(const Consequences& consequences);

} // namespace bidwright::ui
