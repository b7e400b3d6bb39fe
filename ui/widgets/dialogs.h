#pragma once

#include <QString>

#include <optional>

class QDialog;
class QPushButton;
class QVBoxLayout;
class QWidget;

// The questions and the frame that all dialogs share. Their text is plain.
namespace bidwright::ui {

/// `headline` says what could not be done, and `cause` why. It returns at once.
void showError(QWidget* parent, const QString& headline, const QString& cause);
/// `action` is the verb on the button that goes ahead: "Remove".
bool confirm(QWidget* parent, const QString& question, const QString& detail,
             const QString& action);

enum class Answer { Safe, Risky, Cancel };

/// The buttons of a question. One that has no text is left out, but for Cancel.
struct Answers {
    QString safe; ///< The default.
    QString risky;
    QString cancel;
};

Answer ask(QWidget* parent, const QString& question, const Answers& answers);
/// Empty if cancelled.
std::optional<QString> askText(QWidget* parent, const QString& title, const QString& label,
                               const QString& text, const QString& action);

/// Titles the dialog, and gives it a column that it is kept just large enough for.
QVBoxLayout* createDialogColumn(QDialog& dialog, const QString& title);
/// Ends the dialog's column with Cancel and the button that accepts it, which is returned.
QPushButton* addDialogButtons(QDialog& dialog, const QString& action);

} // namespace bidwright::ui
