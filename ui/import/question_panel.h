#pragma once

#include "ui/widgets/cards.h"

#include <optional>

class QComboBox;
class QLabel;
class QLineEdit;
class QPushButton;

namespace bidwright::ui {

class ImportSession;

/// Puts the session's question, if it has one, and passes on the answer.
class QuestionPanel : public Card {
    Q_OBJECT

public:
    explicit QuestionPanel(ImportSession& session, QWidget* parent = nullptr);

    /// The button that Enter presses while there is a question.
    QPushButton* answerButton() const { return answer_; }

private:
    void follow();
    void showWhatIsNeeded();
    void submit();
    /// Nothing if the user gave nothing. Throws InputError for a number that is none.
    std::optional<std::string> supplied();

    ImportSession& session_;
    QLabel* cause_;
    QComboBox* answers_;
    QLineEdit* value_;
    QPushButton* answer_;
    QLabel* refusal_;
};

} // namespace bidwright::ui
