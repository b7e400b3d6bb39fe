#include "ui/document/round_controller.h"

#include "core/domain/notation.h"
#include "core/optimize/parameters.h"
#include "core/sourcing/round/signing.h"
#include "core/sourcing/round/tax_question.h"
#include "ui/document/document.h"
#include "ui/document/program_approvals.h"

#include <algorithm>
#include <variant>

namespace bidwright::ui {

RoundController::RoundController(Document& document, QObject* parent)
    : QObject(parent), document_(document) {
    connect(&document, &Document::replaced, this, &RoundController::forget);
    connect(&document, &Document::changed, this, &RoundController::followDocument);
    connect(&search_, &Job::progressed, this, [this](double /*fraction*/, const QString& text) {
        progress_ = text;
        emit searchAdvanced();
    });
    for (const Job* job : {&search_, &replay_}) {
        connect(job, &Job::runningChanged, this, &RoundController::stateChanged);
        connect(job, &Job::failed, this, &RoundController::fail);
    }
}

bool RoundController::signatureHasLapsed() const {
    return round_ && !round_->project().contracts.empty() && !sourcing::isSigned(*round_);
}

std::shared_ptr<const sourcing::Round> RoundController::roundToClose() const {
    const Project& project = document_.project();
    if (project.contracts.empty()) {
        return round_ && !outdated_ && !isBusy() && !round_->contracts.empty() ? round_ : nullptr;
    }
    return signed_ && sourcing::isRecordOf(*signed_, project) ? signed_ : nullptr;
}

void RoundController::answerTaxQuestion(TaxTreatment tax) {
    if (document_.edit(tr("Change tax"), [tax](Project& project) { project.tax = tax; })) {
        start(withPrograms_ ? approvedPrograms() : sourcing::Programs());
    }
}

bool RoundController::hasBids() const {
    return std::ranges::any_of(document_.project().suppliers, [](const Supplier& supplier) {
        return !supplier.bids.empty() || !supplier.bundles.empty();
    });
}

void RoundController::stop() {
    search_.stop();
}

void RoundController::adopt(sourcing::Award award) {
    search_.abandon();
    taxQuestion_.clear();
    retire();
    replay(std::make_shared<const sourcing::Award>(std::move(award)));
}

void RoundController::run() {
    start({});
}

void RoundController::runWithPrograms() {
    start(approvedPrograms());
}

void RoundController::start(const sourcing::Programs& programs) {
    error_.clear();
    taxQuestion_.clear();
    withPrograms_ = programs.open != nullptr;
    progress_ = tr("Collecting proposals");
    using Outcome = std::variant<sourcing::Round, sourcing::TaxQuestion>;
    search_.start(
        [project = document_.project(), programs](const JobContext& context) -> Outcome {
            const auto report = [context](const optimize::Iteration& iteration) {
                context.report(-1, tr("Iteration %L1").arg(iteration.number));
            };
            try {
                return sourcing::runRound(project, optimize::settingsFrom(project.solverOptions),
                                          {.stop = context.stopToken(), .onIteration = report},
                                          programs);
            } catch (const sourcing::TaxQuestion& question) {
                return question;
            }
        },
        [this](Outcome outcome) {
            if (const auto* question = std::get_if<sourcing::TaxQuestion>(&outcome)) {
                taxQuestion_ = QString::fromStdString(screenText(question->cause()));
                followDocument();
                return;
            }
            if (const auto& answers = std::get<sourcing::Round>(outcome).programAnswers;
                !answers.empty()) {
                document_.edit(tr("Keep what the programs said"),
                               [&](Project& project) { sourcing::keepAnswers(project, answers); });
            }
            replay_.abandon();
            retire();
            accept(std::get<sourcing::Round>(std::move(outcome)));
            emit searchFinished();
        });
    emit searchStarted();
    emit stateChanged();
}

void RoundController::retire() {
    if (round_ && !round_->contracts.empty()) {
        previous_ = round_;
    }
}

void RoundController::accept(sourcing::Round round) {
    round_ = std::make_shared<const sourcing::Round>(std::move(round));
    if (sourcing::isSigned(*round_)) {
        signed_ = round_;
    }
    error_.clear();
    // The user may have gone on editing meanwhile.
    followDocument();
    emit roundChanged();
}

void RoundController::fail(const QString& cause) {
    error_ = cause;
    outdated_ = round_ && round_->project() != sourcing::asAnnounced(document_.project());
    emit stateChanged();
}

void RoundController::followDocument() {
    const Project& project = document_.project();
    error_.clear();
    if (project.tax != TaxTreatment::Undecided) {
        taxQuestion_.clear();
    }
    outdated_ = round_ && !sourcing::awardStillHolds(*round_, project);
    if (round_ && !outdated_ && round_->project() != sourcing::asAnnounced(project)) {
        replay({round_, &round_->award});
    } else {
        replay_.abandon();
    }
    emit stateChanged();
}

void RoundController::replay(std::shared_ptr<const sourcing::Award> award) {
    replay_.start([project = document_.project(), award = std::move(award)](
                      const JobContext&) { return sourcing::replayRound(project, *award); },
                  [this](sourcing::Round round) { accept(std::move(round)); });
}

void RoundController::forget() {
    round_ = previous_ = signed_ = nullptr;
    outdated_ = false;
    error_.clear();
    taxQuestion_.clear();
    search_.abandon();
    replay_.abandon();
    emit roundChanged();
}

} // namespace bidwright::ui
