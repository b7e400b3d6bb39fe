#pragma once

#include "core/domain/project.h"
#include "ui/award/award_parts.h"
#include "ui/award/award_tab.h"

namespace bidwright::ui {

/// Stage 6: whom the buyer goes on working with, and the rounds that led there.
class StandingTab : public AwardTab {
    Q_OBJECT

public:
    explicit StandingTab(Workspace& workspace, QWidget* parent = nullptr);

    void refresh() override;

private:
    void displayStandings();
    void displayPastRounds();
    void showPastRound();
    std::vector<std::size_t> selectedRejected() const;
    void enableButtons();
    void reinstate();
    static Cell judgementCell(const Judgement& judgement, const QString& when);

    AwardTable standings_;
    AwardTable pastRounds_;
    QPushButton* reinstate_ = nullptr;
    QPushButton* contracts_ = nullptr;
};

} // namespace bidwright::ui
