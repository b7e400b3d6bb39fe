#pragma once

#include <QElapsedTimer>
#include <QTimer>

#include <functional>
#include <string>

namespace bidwright::bench {

/// Notes the longest gap between the ticks of a timer on the window's thread.
class StallMeter {
public:
    StallMeter();

    /// Does the work, and returns its time, stalls and peak memory as cells of a Markdown row.
    std::string measure(const std::function<void()>& work);

    /// Lets queued layouts and painting happen.
    void rest();
    static void waitFor(const std::function<bool()>& done);

private:
    void beat();

    QTimer heartbeat_;
    QElapsedTimer sinceBeat_;
    qint64 wallStall_ = 0;
    double cpuStall_ = 0;
    double cpuAtBeat_ = 0;
};

} // namespace bidwright::bench
