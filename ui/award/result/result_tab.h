#pragma once

#include "core/sourcing/round/round.h"
#include "ui/award/award_parts.h"
#include "ui/award/award_tab.h"

#include <memory>
#include <vector>

class QButtonGroup;
class QLabel;
class QStackedWidget;

namespace bidwright::ui {

class AwardHeadline;
class AwardRemarks;
class EmptyState;
class ObstaclePanel;
class RemedyNotice;
class WhyPanel;

/// The contracted award: its figures and its tables, or why there is none.
class ResultTab : public AwardTab {
    Q_OBJECT

public:
    explicit ResultTab(Workspace& workspace, QWidget* parent = nullptr);

    void refresh() override;

signals:
    void limitsRequested();

private:
    enum View { ByOrder, BySupplier, Unawarded };

    QWidget* createAwardView();
    QLayout* createViewButtons();
    void displayAward();
    /// Without the rows of charges.
    std::vector<const sourcing::AwardLine*> selectedLines() const;
    void ruleOutSelection();
    void showView(int view);
    void explainSelection();
    /// Adds a Lock or a Ban for each selected line.
    template <typename Kind>
    void limitSelection();

    std::shared_ptr<const sourcing::Round> round_;
    QStackedWidget* states_;
    EmptyState* empty_;
    QPushButton* run_;
    ObstaclePanel* obstacles_;
    QWidget* awardView_ = nullptr;
    AwardHeadline* headline_;
    AwardRemarks* remarks_;
    RemedyNotice* remedy_;
    bool current_ = false;
    QLabel* tax_;
    QPushButton* source_;
    QButtonGroup* views_;
    QStackedWidget* tables_;
    AwardTable byOrder_;
    AwardTable bySupplier_;
    AwardTable unawarded_;
    WhyPanel* why_;
    QAction* ruleOut_ = nullptr;
};

} // namespace bidwright::ui
