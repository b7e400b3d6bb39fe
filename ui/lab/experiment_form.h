#pragma once

#include "core/lab/definition.h"

#include <QWidget>

class QComboBox;
class QLineEdit;

namespace bidwright::ui {

class DecimalEdit;
class EntryList;

/// Edits an experiment's definition. Its lines are written as on the command line.
class ExperimentForm : public QWidget {
    Q_OBJECT

public:
    explicit ExperimentForm(QWidget* parent = nullptr);

    /// Throws InputError for a line that cannot be read. The rest is checked when it is prepared.
    lab::Definition definition() const;
    void setDefinition(const lab::Definition& definition);

signals:
    void changed();

private:
    void fillMenus();
    void addFiles();
    void addGenerated();

    EntryList* instances_;
    EntryList* methods_;
    EntryList* values_;
    EntryList* bestKnown_;
    QComboBox* budgetKind_;
    QLineEdit* budgets_;
    DecimalEdit* seeds_;
    QLineEdit* firstSeed_;
    DecimalEdit* target_;
    QComboBox* sense_;
};

} // namespace bidwright::ui
