#pragma once

#include "core/optimize/parameters.h"
#include "core/sourcing/round/round.h"
#include "ui/document/job.h"

#include <deque>
#include <memory>
#include <vector>

namespace bidwright::ui {

class SearchFeed;
class Workspace;

/// One search of the project's orders.
struct Trial {
    int number = 0; ///< From 1.
    optimize::ParameterValues options;
    std::vector<optimize::Iteration> iterations;
    /// After the latest iteration, best member first. Only a search that was watched has one.
    std::vector<optimize::Assignment> population;
    std::shared_ptr<const sourcing::Award> award; ///< Null while it runs.
};

/// Searches for a person to watch, with settings of their own, beside those that the round has
/// made. Only adopt() changes the project or its award.
class Trials : public QObject {
    Q_OBJECT

public:
    explicit Trials(Workspace& workspace, QObject* parent = nullptr);

    /// For the next search. They are the project's, until they are set here.
    const optimize::ParameterValues& options() const { return options_; }
    void setOptions(optimize::ParameterValues options);

    /// Oldest first, and all on problem(). A search of another problem starts the list afresh.
    const std::deque<Trial>& runs() const { return runs_; }
    /// Without signed contracts, which would leave nothing to search for.
    const Project& problem() const { return problem_; }
    /// The project has changed since.
    bool isOutdated() const;
    /// Keeps the run that is under way.
    void clear();
    /// Why the last search gave no result, or empty.
    const QString& error() const { return error_; }

    bool isRunning() const { return job_.isRunning(); }
    bool isPaused() const { return isRunning() && paused_; }
    /// It may start paused, after the first iteration.
    void start(bool paused = false);
    void stop() { job_.stop(); }
    void setPaused(bool paused);
    /// One more iteration and then a pause. With no search under way it starts one.
    void step();
    double pace() const { return pace_; }
    /// Iterations per second; zero is full speed.
    void setPace(double iterationsPerSecond);

    /// The round's award came from this run.
    bool isAdopted(const Trial& run) const { return run.number == adopted_; }
    /// Empty if it can be.
    QString whyNotAdopt(const Trial& run) const;
    /// Makes its award the round's, and its settings the project's.
    void adopt(const Trial& run);

signals:
    void optionsChanged();
    /// The run at this index is new.
    void runAdded(int index);
    /// Anything else. While a search runs, at most 25 times a second.
    void changed();

private:
    void turnTo(Project project);
    void add(Trial run);
    void addRoundsSearch();
    void followOptions();
    void drainFeed();
    void forget();

    Workspace& workspace_;
    optimize::ParameterValues options_;
    optimize::ParameterValues projectOptions_;
    Project problem_;
    std::deque<Trial> runs_; ///< One that is under way is the last.
    std::shared_ptr<SearchFeed> feed_;
    QString error_;
    int lastNumber_ = 0;
    int adopted_ = 0;
    double pace_ = 20;
    bool paused_ = false;
    Job job_;
};

} // namespace bidwright::ui
