#pragma once

#include "ui/import/sheet_preview.h"

#include <QWidget>

#include <optional>

class QCheckBox;
class QComboBox;
class QLabel;
class QLineEdit;
class QPushButton;
class QVBoxLayout;

namespace bidwright::ui {

class ImportSession;

/// Shows what the preview's current column and row were taken for, and lets the user say
/// otherwise.
class CorrectionPanel : public QWidget {
    Q_OBJECT

public:
    explicit CorrectionPanel(ImportSession& session, QWidget* parent = nullptr);

    /// `sheet` is null when nothing could be read.
    void showCell(const SheetPreview* sheet, std::size_t row, std::optional<std::size_t> column);

private:
    void addColumnPart(QVBoxLayout* layout);
    void addRowPart(QVBoxLayout* layout);
    void showColumn();
    void showRow();
    void chooseRole(const QString& supplier);

    ImportSession& session_;
    std::optional<SheetPreview> sheet_;
    std::size_t row_ = 0;
    std::optional<std::size_t> column_;

    QLabel* columnTitle_;
    QComboBox* role_;
    QLineEdit* supplier_;
    QLabel* rowTitle_;
    QCheckBox* readRow_;
    QPushButton* headings_;
};

} // namespace bidwright::ui
