#include "ui/widgets/round_notices.h"

#include "core/domain/text.h"
#include "ui/document/document.h"
#include "ui/document/round_controller.h"
#include "ui/widgets/plain_text.h"

namespace bidwright::ui {

RoundNotice::RoundNotice(RoundController& rounds, QWidget* parent)
    : Notice(parent), rounds_(rounds) {
    connect(&rounds, &RoundController::stateChanged, this, &RoundNotice::follow);
    // Posting now would show a banner that has no parent yet as a window of its own.
    QMetaObject::invokeMethod(this, &RoundNotice::follow, Qt::QueuedConnection);
}

void RoundNotice::follow() {
    const auto runAgain = [this] { rounds_.run(); };
    if (!rounds_.error().isEmpty()) {
        post(Kind::Error, tr("The round could not run. %1").arg(asSentence(rounds_.error())),
             tr("Try again"), runAgain);
    } else if (!rounds_.isOutdated()) {
        clear();
    } else if (rounds_.isBusy()) {
        post(Kind::Outdated, tr("These results are out of date. New ones are on their way."));
    } else {
        post(Kind::Outdated, tr("These results are out of date: the project has changed since."),
             tr("Run again"), runAgain);
    }
}

OfferedAgainNotice::OfferedAgainNotice(Document& document, QWidget* parent)
    : Notice(parent), document_(document) {
    connect(&document, &Document::changed, this, &OfferedAgainNotice::follow);
    QMetaObject::invokeMethod(this, &OfferedAgainNotice::follow, Qt::QueuedConnection);
}

void OfferedAgainNotice::follow() {
    constexpr std::size_t kMostNamed = 4;
    const std::vector<std::string>& only = document_.project().announcement.onlyOrders;
    if (only.empty()) {
        clear();
        return;
    }
    post(Kind::Info,
         tr("This round offers again only what was not delivered: %1.")
             .arg(toQString(listInWords(only, "and", kMostNamed))),
         tr("Offer every order"), [this] {
             document_.edit(tr("Offer every order"),
                            [](Project& project) { project.announcement.offerEverything(); });
         });
}

} // namespace bidwright::ui
