#include "ui/optimiser/trials.h"

#include "core/sourcing/round/signing.h"
#include "ui/document/workspace.h"
#include "ui/optimiser/search_feed.h"

#include <utility>

namespace bidwright::ui {
namespace {

constexpr std::size_t kMostRuns = 30;

bool isUnfinished(const Trial& run) {
    return run.award == nullptr;
}

} // namespace

Trials::Trials(Workspace& workspace, QObject* parent) : QObject(parent), workspace_(workspace) {
    connect(&workspace.document(), &Document::replaced, this, &Trials::forget);
    connect(&workspace.document(), &Document::changed, this, &Trials::followOptions);
    connect(&workspace.rounds(), &RoundController::searchFinished, this, &Trials::addRoundsSearch);
    connect(&job_, &Job::ticked, this, &Trials::drainFeed);
    connect(&job_, &Job::runningChanged, this, &Trials::changed);
    connect(&job_, &Job::failed, this, [this](const QString& cause) {
        std::erase_if(runs_, isUnfinished);
        error_ = cause;
    });
    followOptions();
    // A page is made when it is first opened, which may be after a search.
    addRoundsSearch();
}

void Trials::setOptions(optimize::ParameterValues options) {
    options_ = std::move(options);
    emit optionsChanged();
}

bool Trials::isOutdated() const {
    return !runs_.empty() && !sourcing::sameAwardInputs(problem_, workspace_.project());
}

void Trials::clear() {
    std::erase_if(runs_, [](const Trial& run) { return !isUnfinished(run); });
    emit changed();
}

void Trials::start(bool paused) {
    std::erase_if(runs_, isUnfinished);
    turnTo(workspace_.project());
    error_.clear();
    paused_ = paused;
    feed_ = std::make_shared<SearchFeed>();
    feed_->setPace(pace_);
    feed_->setPaused(paused);
    add({.options = options_});
    job_.start(
        [project = problem_, options = options_, feed = feed_](const JobContext& context) {
            return sourcing::runRound(project, optimize::settingsFrom(options),
                                      feed->control(context.stopToken()))
                .award;
        },
        [this](sourcing::Award award) {
            runs_.back().award = std::make_shared<const sourcing::Award>(std::move(award));
        });
}

void Trials::setPaused(bool paused) {
    if (isRunning()) {
        paused_ = paused;
        feed_->setPaused(paused);
        emit changed();
    }
}

void Trials::step() {
    if (!isRunning()) {
        start(true);
        return;
    }
    paused_ = true;
    feed_->step();
    emit changed();
}

void Trials::setPace(double iterationsPerSecond) {
    pace_ = iterationsPerSecond;
    if (isRunning()) {
        feed_->setPace(pace_);
    }
}

QString Trials::whyNotAdopt(const Trial& run) const {
    if (isUnfinished(run) || !run.award->found()) {
        return tr("This run has no award.");
    }
    if (isOutdated()) {
        return tr("The project has changed since this run.");
    }
    if (!workspace_.project().contracts.empty()) {
        return tr("The signed award stands until you release it.");
    }
    return isAdopted(run) ? tr("This is the round's award.") : QString();
}

void Trials::adopt(const Trial& run) {
    const auto takeOptions = [&](Project& project) { project.solverOptions = run.options; };
    if (whyNotAdopt(run).isEmpty() &&
        workspace_.document().edit(tr("Adopt a run's settings"), takeOptions)) {
        adopted_ = run.number;
        workspace_.rounds().adopt(*run.award);
        emit changed();
    }
}

void Trials::turnTo(Project project) {
    sourcing::releaseAward(project);
    if (!sourcing::sameAwardInputs(problem_, project)) {
        runs_.clear();
        lastNumber_ = adopted_ = 0;
        job_.abandon();
    }
    problem_ = std::move(project);
}

void Trials::add(Trial run) {
    run.number = ++lastNumber_;
    if (runs_.size() == kMostRuns) {
        runs_.pop_front();
    }
    const bool behind = !runs_.empty() && isUnfinished(runs_.back());
    const auto place = runs_.insert(runs_.end() - (behind ? 1 : 0), std::move(run));
    emit runAdded(static_cast<int>(place - runs_.begin()));
}

void Trials::addRoundsSearch() {
    const std::shared_ptr<const sourcing::Round>& round = workspace_.rounds().round();
    if (round && !round->award.asSigned) {
        turnTo(round->project());
        adopted_ = lastNumber_ + 1;
        add({.options = optimize::toValues(round->award.settings),
             .iterations = round->award.solution.history,
             .award = std::make_shared<const sourcing::Award>(round->award)});
    }
}

void Trials::followOptions() {
    const optimize::ParameterValues& options = workspace_.project().solverOptions;
    if (std::exchange(projectOptions_, options) != options) {
        setOptions(options);
    }
}

void Trials::drainFeed() {
    SearchFeed::News news = feed_->take();
    Trial& run = runs_.back();
    if (news.population) {
        run.population = std::move(*news.population);
    }
    if (!news.iterations.empty()) {
        run.iterations.insert(run.iterations.end(), news.iterations.begin(), news.iterations.end());
        emit changed();
    }
}

void Trials::forget() {
    runs_.clear();
    problem_ = {};
    error_.clear();
    lastNumber_ = adopted_ = 0;
    job_.abandon();
    setOptions(workspace_.project().solverOptions);
    emit changed();
}

} // namespace bidwright::ui
