#pragma once

#include "core/sourcing/round/round.h"
#include "ui/document/job.h"

#include <memory>

namespace bidwright::sourcing {
struct Programs;
}

namespace bidwright::ui {

class Document;

/// Runs the document's round in the background, and keeps the latest result.
class RoundController : public QObject {
    Q_OBJECT

public:
    explicit RoundController(Document& document, QObject* parent = nullptr);

    /// Null until a round has run. Its indices refer to its own project(), not to the document's.
    const std::shared_ptr<const sourcing::Round>& round() const { return round_; }
    /// An edit since has a bearing on the award. Other edits, such as a recorded delivery, refresh
    /// the round by themselves, with no search.
    bool isOutdated() const { return outdated_; }
    /// The award before the latest search or adopt(), or null.
    const std::shared_ptr<const sourcing::Round>& previous() const { return previous_; }
    /// The project has signed contracts that no longer hold, so the round made another award.
    bool signatureHasLapsed() const;
    /// What closing would file: the signed award, even if the project has moved on since, or else
    /// the current one. Null if it is not at hand.
    std::shared_ptr<const sourcing::Round> roundToClose() const;
    /// Why the last attempt gave no round, or empty.
    const QString& error() const { return error_; }

    /// Why the last attempt needs to know whether tax is a cost, or empty.
    const QString& taxQuestion() const { return taxQuestion_; }
    /// Keeps the answer in the project, and runs the round again.
    void answerTaxQuestion(TaxTreatment tax);

    bool isRunning() const { return search_.isRunning(); }
    /// Running, or refreshing the round around a known award.
    bool isBusy() const { return isRunning() || replay_.isRunning(); }

    /// Single ones or bundles. Without any, there is no point in running unasked.
    bool hasBids() const;
    /// Runs the whole round, with the project's solver options.
    void run();
    /// The same, with the suppliers' programs that the user has approved. It is only for when they
    /// ask for a round in so many words.
    void runWithPrograms();
    /// Ends the search, and completes the round with the best award so far.
    void stop();
    /// Builds the round around an award that was found for the document's project as it is now,
    /// under its contracted scenario.
    void adopt(sourcing::Award award);

    /// How far the search has got, in a few words.
    const QString& progress() const { return progress_; }

signals:
    /// round() is another, or null.
    void roundChanged();
    /// Any of isRunning(), isBusy(), isOutdated(), error() and taxQuestion() may have changed.
    void stateChanged();
    void searchStarted();
    /// progress() is another. At most 25 times a second.
    void searchAdvanced();
    /// After roundChanged(), when the round comes from a search and not from a refresh.
    void searchFinished();

private:
    void start(const sourcing::Programs& programs);
    void retire();
    void accept(sourcing::Round round);
    void fail(const QString& cause);
    void followDocument();
    void replay(std::shared_ptr<const sourcing::Award> award);
    void forget();

    Document& document_;
    std::shared_ptr<const sourcing::Round> round_;
    std::shared_ptr<const sourcing::Round> previous_;
    std::shared_ptr<const sourcing::Round> signed_; ///< The latest round that was.
    QString progress_;
    QString error_;
    QString taxQuestion_;
    bool outdated_ = false;
    bool withPrograms_ = false; ///< The latest search was.
    Job search_;
    Job replay_;
};

} // namespace bidwright::ui
