#pragma once

#include "ui/export/export_order.h"

#include <QDialog>

#include <map>
#include <optional>

class QCheckBox;
class QComboBox;
class QGridLayout;
class QLineEdit;
class QPushButton;

namespace bidwright::ui {

class Workspace;

/// Chooses what to export and into which folder, and remembers the choices.
class ExportDialog : public QDialog {
    Q_OBJECT

public:
    /// With `only`, just that kind starts out ticked.
    ExportDialog(Workspace& workspace, std::optional<ExportKind> only, QWidget* parent);

    ExportOrder order() const;
    QString folder() const;

    void accept() override;

private:
    struct Choice {
        QCheckBox* box;
        QString place; ///< Within the folder.
    };

    void addChoice(QGridLayout* grid, ExportKind kind, const QString& title, const QString& place,
                   const QString& purpose);
    QLayout* createOptions(const Project& project);
    bool ticked(ExportKind kind) const;
    void follow();

    std::map<ExportKind, Choice> choices_;
    QString projectName_;
    bool canCompare_;
    QCheckBox* comparison_;
    QComboBox* separator_;
    QLineEdit* folder_;
    QPushButton* proceed_ = nullptr;
};

} // namespace bidwright::ui
