#pragma once

#include "ui/import/import_session.h"
#include "ui/import/sheet_preview.h"

#include <QDialog>

#include <vector>

class QCheckBox;
class QComboBox;
class QLabel;
class QProgressBar;
class QTabWidget;

namespace bidwright::ui {

class CorrectionPanel;
class FindingsTabs;
class MatchNotice;
class Notice;
class PdfPageView;
class QuestionPanel;
class TableView;

/// Previews an import and lets the user correct it. Once it is accepted, project() is the result.
class ImportDialog : public QDialog {
    Q_OBJECT

public:
    ImportDialog(io::ImportSource source, Project base, io::ImportMode mode,
                 QWidget* parent = nullptr);

    const ImportSession& session() const { return session_; }
    const Project& project() const { return session_.attempt()->result.project; }

    void accept() override;

signals:
    /// The files hold nothing else, so the dialog has closed.
    void onlyFormsFound(const bidwright::io::ReturnedForms& forms);

private:
    QLayout* createSheetBar();
    QWidget* createPreview();
    QWidget* createSide();
    QLayout* createFooter();

    void follow();
    void showAttempt();
    void showOutcome(const io::ImportAttempt& attempt);
    int sheetToShow(const QString& shownBefore) const;
    void showSheet();
    void showCurrentCell();
    void goTo(int sheet, std::size_t row, std::size_t column);
    const SheetPreview* currentSheet() const;

    QString sourceName_;
    ImportSession session_;
    std::vector<SheetPreview> sheets_;
    std::shared_ptr<const io::Sheet> shownSheet_;

    MatchNotice* matching_;
    QuestionPanel* question_;
    Notice* error_;
    Notice* remembered_;
    QComboBox* sheet_ = nullptr;
    QCheckBox* readSheet_ = nullptr;
    QPushButton* takeBack_ = nullptr;
    TableView* preview_ = nullptr;
    TableModel* cells_ = nullptr;
    PdfPageView* page_ = nullptr;
    QTabWidget* views_ = nullptr;
    TableModel* prices_ = nullptr;
    TableModel* suppliers_ = nullptr;
    QWidget* outcome_ = nullptr; ///< The suppliers and the findings.
    CorrectionPanel* corrections_;
    FindingsTabs* findings_;
    QLabel* summary_ = nullptr;
    QProgressBar* progress_ = nullptr;
    QComboBox* mode_ = nullptr;
    QPushButton* import_ = nullptr;
};

} // namespace bidwright::ui
