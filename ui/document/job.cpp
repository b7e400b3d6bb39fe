#include "ui/document/job.h"

#include "core/domain/notation.h"

#include <QCoreApplication>
#include <QPointer>
#include <QThreadPool>

#include <mutex>
#include <optional>
#include <utility>
#include <vector>

namespace bidwright::ui {

/// All that the two threads share. It lives as long as either needs it.
struct JobChannel {
    std::stop_source stop;
    std::mutex mutex;
    Job* receiver = nullptr; ///< Null once the run is dropped.
    std::optional<std::pair<double, QString>> progress;
    std::vector<std::function<void()>> posted;
};

namespace {

constexpr int kTickMilliseconds = 40;

/// Not the global pool, where a paused search could keep a save waiting. As a child of the
/// application it waits for the last workers when the program ends.
QThreadPool& jobPool() {
    static QPointer<QThreadPool> pool;
    if (pool.isNull()) {
        pool = new QThreadPool(QCoreApplication::instance());
        pool->setMaxThreadCount(32);
        qAddPostRoutine([] { delete pool.data(); });
    }
    return *pool;
}

} // namespace

std::stop_token JobContext::stopToken() const {
    return channel_->stop.get_token();
}

void JobContext::report(double fraction, const QString& text) const {
    const std::scoped_lock lock(channel_->mutex);
    channel_->progress.emplace(fraction, text);
}

void JobContext::post(std::function<void()> partialResult) const {
    const std::scoped_lock lock(channel_->mutex);
    channel_->posted.push_back(std::move(partialResult));
}

Job::Job(QObject* parent) : QObject(parent) {
    ticker_.setInterval(kTickMilliseconds);
    connect(&ticker_, &QTimer::timeout, this, &Job::drain);
}

Job::~Job() {
    detach();
}

void Job::stop() {
    if (channel_) {
        channel_->stop.request_stop();
    }
}

void Job::abandon() {
    if (isRunning()) {
        detach();
        emit runningChanged(false);
    }
}

void Job::launch(std::function<Delivery(const JobContext&)> work) {
    const bool wasRunning = isRunning();
    detach();
    channel_ = std::make_shared<JobChannel>();
    channel_->receiver = this;
    jobPool().start([channel = channel_, work = std::move(work)]() mutable {
        Delivery delivery;
        try {
            delivery = work(JobContext(channel));
        } catch (const std::exception& error) {
            const bool outOfMemory = dynamic_cast<const std::bad_alloc*>(&error) != nullptr;
            const QString cause = outOfMemory ? tr("there is not enough memory")
                                              : QString::fromStdString(screenText(error.what()));
            delivery = [channel, cause] { emit channel->receiver->failed(cause); };
        }
        // Whoever hears that the work is over may rely on its locks and memory being released.
        work = nullptr;
        const std::scoped_lock lock(channel->mutex);
        if (Job* job = channel->receiver) {
            QMetaObject::invokeMethod(
                job, [job, channel, delivery] { job->finish(channel, delivery); },
                Qt::QueuedConnection);
        }
    });
    ticker_.start();
    if (!wasRunning) {
        emit runningChanged(true);
    }
}

void Job::detach() {
    ticker_.stop();
    if (const std::shared_ptr<JobChannel> channel = std::exchange(channel_, nullptr)) {
        channel->stop.request_stop();
        const std::scoped_lock lock(channel->mutex);
        channel->receiver = nullptr;
    }
}

void Job::drain() {
    // Any receiver may abandon the run, start another or delete this job.
    const std::shared_ptr<JobChannel> channel = channel_;
    std::unique_lock lock(channel->mutex);
    const auto progress = std::exchange(channel->progress, std::nullopt);
    const auto posted = std::exchange(channel->posted, {});
    lock.unlock();
    for (const std::function<void()>& partialResult : posted) {
        if (channel->receiver != nullptr) {
            partialResult();
        }
    }
    if (progress && channel->receiver != nullptr) {
        emit progressed(progress->first, progress->second);
    }
    if (channel->receiver != nullptr) {
        emit ticked();
    }
}

void Job::finish(const std::shared_ptr<JobChannel>& channel, const Delivery& delivery) {
    if (channel != channel_) {
        return;
    }
    drain();
    if (channel->receiver == nullptr) {
        return;
    }
    ticker_.stop();
    channel_.reset();
    const QPointer<Job> alive(this);
    delivery();
    if (!alive.isNull() && !isRunning()) {
        emit runningChanged(false);
    }
}

} // namespace bidwright::ui
