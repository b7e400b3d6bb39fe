#include "ui/award/award_tab.h"

#include "ui/document/workspace.h"
#include "ui/look/theme.h"

#include <QVBoxLayout>

namespace bidwright::ui {

AwardTab::AwardTab(Workspace& workspace, QWidget* parent)
    : QWidget(parent), workspace_(workspace), body_(new QVBoxLayout(this)) {
    body_->setContentsMargins(0, theme::kWideGap, 0, 0);
    body_->setSpacing(theme::kGap);
}

bool AwardTab::roundIsCurrent() const {
    const RoundController& rounds = workspace_.rounds();
    return rounds.round() && !rounds.isOutdated() && !rounds.isRunning();
}

bool AwardTab::roundIsSettled() const {
    return roundIsCurrent() && !workspace_.rounds().isBusy();
}

} // namespace bidwright::ui
