#include "ui/award/result/remedy_notice.h"

#include "ui/award/award_parts.h"
#include "ui/award/award_text.h"
#include "ui/document/workspace.h"
#include "ui/widgets/plain_text.h"

namespace bidwright::ui {

RemedyNotice::RemedyNotice(Workspace& workspace, QWidget* parent)
    : Notice(parent), workspace_(workspace) {}

void RemedyNotice::display(const sourcing::Round* round) {
    using sourcing::Remedy;
    const std::vector<Remedy> remedies =
        round != nullptr ? remediesFor(*round) : std::vector<Remedy>();
    // Where there is no award at all, the page has remedies of its own for the other kinds.
    if (remedies.empty() ||
        (!round->award.found() && remedies.front().kind != Remedy::Kind::Reinstate)) {
        clear();
        return;
    }
    const Remedy& remedy = remedies.front();
    QString text = asSentence(toQString(describe(remedy)));
    if (const std::size_t more = round->award.unawarded.size() - remedy.orders.size(); more > 0) {
        text += tr(" For other reasons, %1 more went to nobody.").arg(AwardText::orders(more));
    }
    post(Kind::Error, text, actionFor(remedy), [this, remedy] { take(remedy); });
}

QString RemedyNotice::actionFor(const sourcing::Remedy& remedy) {
    constexpr qsizetype kLongestName = 30;
    using enum sourcing::Remedy::Kind;
    switch (remedy.kind) {
    case Reinstate:
        return tr("Invite %1 again")
            .arg(plainCaption(shortened(toQString(remedy.supplier), kLongestName)));
    case Divide:
        return tr("Buy from several");
    case Release:
        return tr("Release the award");
    case EaseLimits:
        return tr("Edit the limits");
    case Invite:
        return tr("Go to the competition");
    case EaseRules:
        return tr("Go to the rules");
    case GetPrices:
        break;
    }
    return tr("Enter a price");
}

void RemedyNotice::take(const sourcing::Remedy& remedy) {
    using enum sourcing::Remedy::Kind;
    switch (remedy.kind) {
    case Reinstate:
    case Divide:
        editAndRun(workspace_,
                   remedy.kind == Divide ? tr("Divide items") : tr("Reinstate supplier"),
                   [&](Project& project) { applyRemedy(project, remedy); });
        break;
    case Release:
        releaseAndRun(this, workspace_);
        break;
    case EaseLimits:
        emit limitsRequested();
        break;
    case Invite:
        workspace_.showPage(PageId::Competition);
        break;
    case EaseRules:
        workspace_.showPage(PageId::Rules);
        break;
    case GetPrices:
        workspace_.showBidsOf(0,
                              NameIndex(workspace_.project().orders).find(remedy.orders.front()));
        break;
    }
}

} // namespace bidwright::ui
