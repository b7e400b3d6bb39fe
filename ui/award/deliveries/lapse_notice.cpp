#include "ui/award/deliveries/lapse_notice.h"

#include "ui/award/award_parts.h"
#include "ui/award/award_text.h"
#include "ui/award/deliveries/closing_dialog.h"
#include "ui/document/workspace.h"
#include "ui/widgets/plain_text.h"

#include <algorithm>
#include <span>

namespace bidwright::ui {

LapseNotice::LapseNotice(Workspace& workspace, QWidget* parent)
    : Notice(parent), workspace_(workspace) {
    addAnswer(tr("Release it"), [this] { releaseAndRun(this, workspace_); });
}

void LapseNotice::refresh() {
    constexpr std::size_t kMostShown = 3;
    constexpr std::size_t kMostInToolTip = 30;
    const RoundController& rounds = workspace_.rounds();
    if (!rounds.signatureHasLapsed() || workspace_.project().contracts.empty()) {
        clear();
        return;
    }
    const std::span<const std::string> changes = rounds.round()->award.lapses;
    const auto first = [&](std::size_t most) {
        return AwardText::sentences(changes.first(std::min(changes.size(), most)));
    };
    QString text = tr("This is not the award that you signed, which no longer holds. %1")
                       .arg(first(kMostShown).replace(u'\n', u' '));
    if (changes.size() > kMostShown) {
        text += tr(" Point here for more of the %L1 changes.").arg(changes.size());
    }
    setToolTip(changes.size() > kMostShown ? plainToolTip(first(kMostInToolTip)) : QString());
    post(Kind::Warning, text, rounds.roundToClose() ? tr("File it as a past order…") : QString(),
         [this] { file(); });
}

void LapseNotice::file() {
    if (const auto round = workspace_.rounds().roundToClose();
        round &&
        ClosingDialog::closeRound(this, workspace_, round, ClosingDialog::Purpose::Close)) {
        workspace_.rounds().run();
    }
}

} // namespace bidwright::ui
