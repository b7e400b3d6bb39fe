#include "ui/widgets/criterion_dialog.h"

#include "core/domain/input_error.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/forms.h"
#include "ui/widgets/notice.h"
#include "ui/widgets/plain_text.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPushButton>

#include <utility>

namespace bidwright::ui {

CriterionDialog::CriterionDialog(Project project, std::optional<std::size_t> index, QWidget* parent)
    : QDialog(parent),
      project_(std::move(project)),
      index_(index),
      form_(createForm()),
      name_(new QLineEdit),
      type_(new QComboBox),
      unit_(new QLineEdit),
      choices_(new QPlainTextEdit),
      rated_(new QCheckBox(tr("You &rate this yourself: suppliers are not asked"))),
      notice_(new Notice) {
    const Criterion shown = index ? project_.catalogue.criteria().at(*index) : Criterion();
    name_->setText(toQString(shown.name));
    name_->setPlaceholderText(tr("such as Warranty"));
    name_->setMinimumWidth(fontMetrics().averageCharWidth() * 54);
    // In the order of FieldType.
    type_->addItems({tr("A number"), tr("Yes or no"), tr("One of some words, from worst to best"),
                     tr("A list")});
    type_->setCurrentIndex(static_cast<int>(shown.type));
    unit_->setText(toQString(shown.unit));
    unit_->setPlaceholderText(tr("such as months, or none"));
    choices_->setPlainText(toLines(shown.choices));
    choices_->setTabChangesFocus(true);
    choices_->setFixedHeight(fontMetrics().lineSpacing() * 7);
    rated_->setChecked(shown.rated);

    form_->setVerticalSpacing(theme::kGap);
    addFormRow(form_, tr("Name"), name_);
    addFormRow(form_, tr("Answer"), type_);
    addFormRow(form_, tr("Unit"), unit_);
    addFormRow(form_, tr("Choices"), choices_);
    QVBoxLayout* column =
        createDialogColumn(*this, index ? tr("Change criterion") : tr("Add a criterion"));
    column->addWidget(hintLabel(tr("Each supplier gets a box for it. It counts in the score once "
                                   "you set a condition on it, on the Rules page.")));
    column->addLayout(form_);
    column->addWidget(rated_);
    column->addWidget(notice_);
    accept_ = addDialogButtons(*this, index ? tr("Change") : tr("Add"));

    connect(name_, &QLineEdit::textChanged, this, &CriterionDialog::follow);
    connect(type_, &QComboBox::currentIndexChanged, this, &CriterionDialog::follow);
    connect(unit_, &QLineEdit::textChanged, this, &CriterionDialog::follow);
    connect(choices_, &QPlainTextEdit::textChanged, this, &CriterionDialog::follow);
    follow();
}

Consequences CriterionDialog::applyTo(Project& project) const {
    if (index_) {
        return changeCriterion(project, *index_, criterion());
    }
    addCriterion(project, criterion());
    return {};
}

Criterion CriterionDialog::criterion() const {
    Criterion typed{.name = name_->text().simplified().toStdString(),
                    .type = static_cast<FieldType>(type_->currentIndex()),
                    .rated = rated_->isChecked()};
    if (typed.type == FieldType::Number) {
        typed.unit = unit_->text().simplified().toStdString();
    } else if (typed.type != FieldType::YesNo) {
        for (const QString& line : choices_->toPlainText().split(u'\n')) {
            if (!line.simplified().isEmpty()) {
                typed.choices.push_back(line.simplified().toStdString());
            }
        }
    }
    return typed;
}

void CriterionDialog::follow() {
    const Criterion typed = criterion();
    form_->setRowVisible(unit_, typed.type == FieldType::Number);
    form_->setRowVisible(choices_,
                         typed.type == FieldType::Ordered || typed.type == FieldType::List);
    choices_->setPlaceholderText(typed.type == FieldType::Ordered
                                     ? tr("One to a line, the worst first")
                                     : tr("One to a line, or none for any text"));
    notice_->clear();
    accept_->setEnabled(false);
    if (typed.name.empty()) {
        return;
    }
    try {
        Project trial = project_;
        if (const Consequences consequences = applyTo(trial); !consequences.empty()) {
            notice_->post(Notice::Kind::Warning, inSentences(consequences));
        }
        accept_->setEnabled(true);
    } catch (const InputError& error) {
        notice_->post(Notice::Kind::Info, asSentence(toQString(error.cause())));
    }
}

QString inSentences(const Consequences& consequences) {
    QStringList sentences;
    for (const std::string& consequence : consequences) {
        sentences << asSentence(toQString(consequence));
    }
    return sentences.join(u'\n');
}

} // namespace bidwright::ui
