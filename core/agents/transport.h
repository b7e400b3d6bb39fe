#pragma once

#include "core/agents/message.h"

#include <functional>
#include <map>
#include <string>
#include <utility>
#include <vector>

namespace bidwright::agents {

using Duration = std::chrono::milliseconds;

Duration fromSeconds(Decimal seconds);
Duration fromHours(Decimal hours);
Duration fromDays(Days days);
/// "1.5 hours"
std::string inHours(Duration duration);

/// Carries messages between agents on a simulated clock. Nothing waits in real time, and events
/// at the same instant keep their order, so a conversation always unfolds the same way.
class Transport {
public:
    using Receiver = std::function<void(const Message&)>;

    static constexpr Duration kLatency = std::chrono::seconds(1);

    Time now() const { return now_; }

    void attach(const std::string& name, Receiver receiver);

    /// The message arrives at `arrival`, or as soon as it can.
    void send(Message message, Time arrival = {});

    /// Calls back after all the messages that arrive by `time`, unless `wanted` has become false
    /// by then. An unwanted alarm does not move the clock.
    void setAlarm(Time time, std::function<bool()> wanted, std::function<void()> ring);

    void runUntil(const std::function<bool()>& done);
    void runUntilIdle();

    /// Every message that has arrived, in order.
    std::vector<Message> takeLog() { return std::move(log_); }

private:
    enum class Kind { Arrival, Alarm };
    struct Event {
        std::function<bool()> wanted;
        std::function<void()> happen;
    };

    Time now_ = kRoundStart;
    std::multimap<std::pair<Time, Kind>, Event> events_;
    std::map<std::string, Receiver> receivers_;
    std::vector<Message> log_;
    int sentCount_ = 0;
};

} // namespace bidwright::agents
