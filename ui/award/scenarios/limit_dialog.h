#pragma once

#include "core/domain/project.h"

#include <QDialog>

class QLabel;

namespace bidwright::ui {

class LimitForm;

/// Edits one limit, and reads it back as a sentence. It can be accepted only while that is valid.
class LimitDialog : public QDialog {
    Q_OBJECT

public:
    LimitDialog(const Project& project, const Limit& limit, QWidget* parent = nullptr);

    void accept() override;

signals:
    void limitAccepted(const bidwright::Limit& limit);

private:
    std::optional<Limit> readBack();

    LimitForm* form_;
    QLabel* sentence_;
    QPushButton* accept_ = nullptr;
};

} // namespace bidwright::ui
