#pragma once

#include "core/domain/bidding_step.h"

#include <QDialog>

class QButtonGroup;
class QComboBox;
class QSpinBox;

namespace bidwright::ui {

class Document;

/// Asks what suppliers are to be told, before their forms are written.
class AskDialog : public QDialog {
    Q_OBJECT

public:
    /// `caution` may be empty.
    AskDialog(Feedback feedback, const QString& caution, QWidget* parent);

    Feedback feedback() const;

private:
    QButtonGroup* choices_;
};

/// Sets simulated suppliers up. Their strategies are edited in the project itself.
class SimulateDialog : public QDialog {
    Q_OBJECT

public:
    SimulateDialog(Document& document, Feedback feedback, QWidget* parent);

    Feedback feedback() const;
    std::size_t steps() const;

private:
    QComboBox* feedback_;
    QSpinBox* steps_;
};

} // namespace bidwright::ui
