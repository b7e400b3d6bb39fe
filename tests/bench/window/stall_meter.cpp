#include "tests/bench/window/stall_meter.h"

#include <QCoreApplication>

#include <fmt/core.h>
#include <sys/resource.h>

#include <algorithm>
#include <ctime>
#include <utility>

namespace bidwright::bench {
namespace {

double threadMilliseconds() {
    timespec now{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return 1e3 * static_cast<double>(now.tv_sec) + static_cast<double>(now.tv_nsec) / 1e6;
}

} // namespace

StallMeter::StallMeter() {
    sinceBeat_.start();
    heartbeat_.setTimerType(Qt::PreciseTimer);
    heartbeat_.callOnTimeout([this] { beat(); });
    heartbeat_.start(1);
}

std::string StallMeter::measure(const std::function<void()>& work) {
    rest();
    wallStall_ = 0;
    cpuStall_ = 0;
    QElapsedTimer clock;
    clock.start();
    work();
    rest();
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    return fmt::format("{} | {} | {:.0f} | {}", clock.elapsed(), wallStall_, cpuStall_,
                       usage.ru_maxrss / 1024);
}

void StallMeter::rest() {
    QCoreApplication::processEvents();
    QCoreApplication::processEvents();
    beat();
}

void StallMeter::waitFor(const std::function<bool()>& done) {
    while (!done()) {
        QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
    }
}

void StallMeter::beat() {
    wallStall_ = std::max(wallStall_, sinceBeat_.restart());
    const double now = threadMilliseconds();
    cpuStall_ = std::max(cpuStall_, now - std::exchange(cpuAtBeat_, now));
}

} // namespace bidwright::bench
