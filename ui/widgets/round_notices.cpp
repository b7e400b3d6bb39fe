#include "ui/widgets/round_notices.h"

#include "core/domain/exchange_rates.h"
#include "core/domain/text.h"
#include "core/sourcing/pricing/unit_questions.h"
#include "ui/document/workspace.h"
#include "ui/widgets/plain_text.h"
#include "ui/widgets/simulation_notice.h"

namespace bidwright::ui {

RoundNotice::RoundNotice(Workspace& workspace, QWidget* parent)
    : Notice(parent), workspace_(workspace) {
    connect(&workspace.rounds(), &RoundController::stateChanged, this, &RoundNotice::follow);
    // Posting now would show a banner that has no parent yet as a window of its own.
    QMetaObject::invokeMethod(this, &RoundNotice::follow, Qt::QueuedConnection);
}

void RoundNotice::follow() {
    RoundController& rounds = workspace_.rounds();
    const auto runAgain = [&rounds] { rounds.runWithPrograms(); };
    if (!rounds.error().isEmpty()) {
        const QString text = tr("The round could not run. %1").arg(asSentence(rounds.error()));
        const Project& project = workspace_.project();
        if (!currenciesWithoutRate(project).empty()) {
            post(Kind::Error, text,
                 project.currency.empty() ? tr("Enter the currency") : tr("Enter the rate"),
                 [this] { workspace_.showRates(); });
        } else if (!sourcing::unitQuestions(project).empty()) {
            post(Kind::Error, text, tr("Go to the bids"),
                 [this] { workspace_.showPage(PageId::Orders); });
        } else {
            post(Kind::Error, text, tr("Try again"), runAgain);
        }
    } else if (rounds.isOutdated() && rounds.isBusy()) {
        post(Kind::Outdated, tr("These results are out of date. New ones are on their way."));
    } else if (rounds.isOutdated()) {
        post(Kind::Outdated, tr("These results are out of date: the project has changed since."),
             tr("Run again"), runAgain);
    } else if (!postSimulation(*this, workspace_)) {
        clear();
    }
}

TaxNotice::TaxNotice(RoundController& rounds, QWidget* parent) : Notice(parent) {
    addAnswer(tr("I get the tax back"),
              [&rounds] { rounds.answerTaxQuestion(TaxTreatment::Recoverable); });
    addAnswer(tr("I do not get it back"),
              [&rounds] { rounds.answerTaxQuestion(TaxTreatment::Cost); });
    connect(&rounds, &RoundController::stateChanged, this, [this, &rounds] {
        if (rounds.taxQuestion().isEmpty()) {
            clear();
        } else {
            post(Kind::Warning, asSentence(rounds.taxQuestion()));
        }
    });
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
         tr("Offer every item"), [this] {
             document_.edit(tr("Offer every item"),
                            [](Project& project) { project.announcement.offerEverything(); });
         });
}

} // namespace bidwright::ui
