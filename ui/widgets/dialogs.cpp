#include "ui/widgets/dialogs.h"

#include "ui/widgets/cards.h"
#include "ui/widgets/forms.h"
#include "ui/widgets/plain_text.h"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QMessageBox>
#include <QPushButton>

namespace bidwright::ui {

void showError(QWidget* parent, const QString& headline, const QString& cause) {
    auto* box = new QMessageBox(parent);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setIcon(QMessageBox::Warning);
    // Informative text does not follow the box's text format, so it is all one text.
    box->setTextFormat(Qt::PlainText);
    box->setText(headline + "\n\n" + asSentence(cause));
    box->open();
}

bool confirm(QWidget* parent, const QString& question, const QString& detail,
             const QString& action) {
    QMessageBox box(parent);
    box.setIcon(QMessageBox::Question);
    box.setTextFormat(Qt::PlainText);
    box.setText(detail.isEmpty() ? question : question + "\n\n" + detail);
    const QPushButton* proceed = box.addButton(action, QMessageBox::AcceptRole);
    box.setDefaultButton(box.addButton(QMessageBox::Cancel));
    box.exec();
    return box.clickedButton() == proceed;
}

Answer ask(QWidget* parent, const QString& question, const Answers& answers) {
    QMessageBox box(parent);
    box.setIcon(answers.risky.isEmpty() ? QMessageBox::Question : QMessageBox::Warning);
    box.setTextFormat(Qt::PlainText);
    box.setText(question);
    QPushButton* safe = box.addButton(answers.safe, QMessageBox::AcceptRole);
    makePrimary(safe);
    box.setDefaultButton(safe);
    if (!answers.risky.isEmpty()) {
        box.addButton(answers.risky, QMessageBox::DestructiveRole);
    }
    QPushButton* cancel = box.addButton(QMessageBox::Cancel);
    if (!answers.cancel.isEmpty()) {
        cancel->setText(answers.cancel);
    }
    box.exec();
    switch (box.buttonRole(box.clickedButton())) {
    case QMessageBox::AcceptRole:
        return Answer::Safe;
    case QMessageBox::DestructiveRole:
        return Answer::Risky;
    default:
        return Answer::Cancel;
    }
}

std::optional<QString> askText(QWidget* parent, const QString& title, const QString& label,
                               const QString& text, const QString& action) {
    QDialog dialog(parent);
    auto* box = new QLineEdit(text);
    box->setMinimumWidth(box->fontMetrics().averageCharWidth() * 48);
    box->selectAll();
    QFormLayout* form = createForm();
    addFormRow(form, label, box);
    createDialogColumn(dialog, title)->addLayout(form);
    addDialogButtons(dialog, action);
    return dialog.exec() == QDialog::Accepted ? std::optional(box->text()) : std::nullopt;
}

QVBoxLayout* createDialogColumn(QDialog& dialog, const QString& title) {
    dialog.setWindowTitle(title);
    auto* column = new QVBoxLayout(&dialog);
    column->setContentsMargins(QMargins() + theme::kPageMargin);
    column->setSpacing(theme::kWideGap);
    column->setSizeConstraint(QLayout::SetFixedSize);
    return column;
}

QPushButton* addDialogButtons(QDialog& dialog, const QString& action) {
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    QPushButton* proceed = buttons->addButton(action, QDialogButtonBox::AcceptRole);
    dialog.layout()->addWidget(buttons);
    makePrimary(proceed);
    proceed->setDefault(true);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    return proceed;
}

} // namespace bidwright::ui
