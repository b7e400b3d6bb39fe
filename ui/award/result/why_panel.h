#pragma once

#include "core/sourcing/explain/choice.h"
#include "core/sourcing/round/round.h"
#include "ui/document/job.h"
#include "ui/widgets/cards.h"

#include <memory>
#include <optional>
#include <vector>

class QTextCursor;
class QTextEdit;

namespace bidwright::ui {

class ContestsDialog;

/// "Why this supplier?" for one order, worked out in the background, with the prices to win once
/// they have been asked for.
class WhyPanel : public Card {
    Q_OBJECT

public:
    explicit WhyPanel(QWidget* parent = nullptr);

    void explain(const std::shared_ptr<const sourcing::Round>& round,
                 std::optional<std::size_t> order);

private:
    void showContests();
    void write();
    static void writeLine(QTextCursor& cursor, const Project& project,
                          const sourcing::AwardLine& line);
    void writeChoice(QTextCursor& cursor, const sourcing::Choice& choice) const;
    void writePriceToWin(QTextCursor& cursor, std::size_t supplier) const;

    std::shared_ptr<const sourcing::Round> round_;
    std::size_t order_ = 0;
    std::vector<sourcing::Choice> choices_; ///< Of that order, once they are worked out.
    QTextEdit* text_;
    ContestsDialog* contests_ = nullptr; ///< Made when it is first asked for.
    Job job_;
};

} // namespace bidwright::ui
