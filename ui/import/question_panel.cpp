#include "ui/import/question_panel.h"

#include "ui/import/import_session.h"
#include "ui/import/import_words.h"
#include "ui/widgets/decimal_edit.h"
#include "ui/widgets/file_dialogs.h"
#include "ui/widgets/plain_text.h"

#include <QComboBox>
#include <QFile>
#include <QHBoxLayout>
#include <QLabel>
#include <QPushButton>

namespace bidwright::ui {
namespace {

const io::Answer* chosenAnswer(const ImportSession& session, int index) {
    const std::optional<io::ImportQuestion>& question = session.attempt()->question;
    const bool exists = question && index >= 0 && index < std::ssize(question->answers());
    return exists ? &question->answers()[static_cast<std::size_t>(index)] : nullptr;
}

} // namespace

QuestionPanel::QuestionPanel(ImportSession& session, QWidget* parent)
    : Card({}, parent),
      session_(session),
      cause_(plainLabel()),
      answers_(new QComboBox),
      value_(new QLineEdit),
      answer_(new QPushButton),
      refusal_(plainLabel()) {
    cause_->setWordWrap(true);
    cause_->setFont(theme::font(1, QFont::DemiBold));
    cause_->setAccessibleName(tr("Question"));
    answers_->setAccessibleName(tr("Answer"));
    answers_->setPlaceholderText(tr("Choose an answer"));
    answers_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    answers_->setMaxVisibleItems(14);
    value_->setAccessibleName(tr("Value for the answer"));
    value_->setMaximumWidth(220);
    refusal_->setWordWrap(true);
    makePrimary(answer_);

    auto* row = new QHBoxLayout;
    row->addWidget(answers_, 1);
    row->addWidget(value_);
    row->addWidget(answer_);
    body()->addWidget(cause_);
    body()->addLayout(row);
    body()->addWidget(refusal_);

    connect(answers_, &QComboBox::currentIndexChanged, this, &QuestionPanel::showWhatIsNeeded);
    connect(answer_, &QPushButton::clicked, this, &QuestionPanel::submit);
    connect(&session, &ImportSession::changed, this, &QuestionPanel::follow);
    hide();
}

void QuestionPanel::follow() {
    setEnabled(!session_.isReading());
    if (session_.isReading()) {
        return;
    }
    const auto attempt = session_.attempt();
    setVisible(attempt->question.has_value());
    if (!attempt->question) {
        return;
    }
    const InputError asked(attempt->question->place(), attempt->question->cause());
    cause_->setText(ImportWords::shortened(asked.what(), attempt->result.tables) + '.');
    answers_->clear();
    for (const io::Answer& answer : attempt->question->answers()) {
        answers_->addItem(toQString(answer.label).simplified());
    }
    // Nothing is chosen for the user, so that a hasty Enter cannot settle a real question.
    answers_->setCurrentIndex(answers_->count() == 1 ? 0 : -1);
    showWhatIsNeeded();
    (value_->isVisibleTo(this) ? static_cast<QWidget*>(value_) : answers_)->setFocus();
}

void QuestionPanel::showWhatIsNeeded() {
    using enum io::Answer::Needs;
    const io::Answer* answer = chosenAnswer(session_, answers_->currentIndex());
    const io::Answer::Needs needs = answer != nullptr ? answer->needs : Nothing;
    value_->clear();
    value_->setVisible(needs == Number || needs == Text);
    value_->setPlaceholderText(needs == Number ? tr("Number") : tr("Name"));
    answer_->setText(needs == File ? tr("Choose the &file…") : tr("&Continue"));
    answer_->setEnabled(answer != nullptr);
    refusal_->hide();
}

void QuestionPanel::submit() {
    try {
        if (const std::optional<std::string> given = supplied()) {
            session_.answer(*chosenAnswer(session_, answers_->currentIndex()), *given);
        } else {
            value_->setFocus();
        }
    } catch (const InputError& error) {
        refusal_->setText(asSentence(toQString(error.cause())));
        refusal_->show();
    }
}

std::optional<std::string> QuestionPanel::supplied() {
    std::string given;
    switch (chosenAnswer(session_, answers_->currentIndex())->needs) {
    case io::Answer::Needs::Nothing:
        return given;
    case io::Answer::Needs::Number:
        if (const std::optional<Decimal> number = readDecimal(value_->text())) {
            given = number->toString();
        }
        break;
    case io::Answer::Needs::Text:
        given = value_->text().trimmed().toStdString();
        break;
    case io::Answer::Needs::File:
        given = QFile::encodeName(
                    askOpenPath(this, tr("Choose the table of items"), ImportWords::fileFilters()))
                    .toStdString();
        break;
    }
    return given.empty() ? std::nullopt : std::optional(given);
}

} // namespace bidwright::ui
