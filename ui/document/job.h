#pragma once

#include <QObject>
#include <QTimer>

#include <functional>
#include <memory>
#include <stop_token>
#include <type_traits>

namespace bidwright::ui {

struct JobChannel;

/// What work on a worker thread may use. Copies are cheap, and any thread may use them.
class JobContext {
public:
    explicit JobContext(std::shared_ptr<JobChannel> channel) : channel_(std::move(channel)) {}

    std::stop_token stopToken() const;
    /// Only the latest report reaches the window. A negative fraction is unknown.
    void report(double fraction, const QString& text = {}) const;
    /// Has the window's thread call `partialResult` at the next tick, unless the run is dropped.
    void post(std::function<void()> partialResult) const;

private:
    std::shared_ptr<JobChannel> channel_;
};

/// Runs one piece of work at a time off the window's thread. No call blocks, and neither does the
/// destructor: work that is still running is asked to stop and its result is dropped. So `work`
/// must capture copies, never `this`; `done` and posted functions may capture the job's owner.
class Job : public QObject {
    Q_OBJECT

public:
    explicit Job(QObject* parent = nullptr);
    ~Job() override;

    /// Runs `work(const JobContext&)` on a worker, and then `done(result)` here, or `done()` if it
    /// returns nothing. An exception becomes failed(). An earlier run is abandoned.
    template <typename Work, typename Done>
    void start(Work work, Done done) {
        launch([work = std::move(work),
                done = std::move(done)](const JobContext& context) mutable -> Delivery {
            using Result = std::invoke_result_t<Work&, const JobContext&>;
            if constexpr (std::is_void_v<Result>) {
                work(context);
                return done;
            } else {
                return [done, result = std::make_shared<Result>(work(context))]() mutable {
                    done(std::move(*result));
                };
            }
        });
    }

    bool isRunning() const { return channel_ != nullptr; }
    /// Asks the work to end early. What it returns is still delivered.
    void stop();
    /// Asks the work to end, and drops its result.
    void abandon();

signals:
    /// False comes after `done` or failed(), and not at all if those start another run.
    void runningChanged(bool running);
    void progressed(double fraction, const QString& text);
    /// Every 40 ms while running, and once just before the result: the time to drain a buffer.
    void ticked();
    void failed(const QString& cause);

private:
    using Delivery = std::function<void()>;

    void launch(std::function<Delivery(const JobContext&)> work);
    void detach();
    void drain();
    void finish(const std::shared_ptr<JobChannel>& channel, const Delivery& delivery);

    std::shared_ptr<JobChannel> channel_;
    QTimer ticker_;
};

} // namespace bidwright::ui
