#include "core/agents/transport.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace bidwright::agents {
namespace {

Duration fromFractionalHours(double hours) {
    // A century stands for anything longer, which keeps every date within four digits.
    constexpr double kLongest = 100 * 365 * 24;
    constexpr double kMillisecondsPerHour = 3'600'000;
    return Duration(std::llround(std::clamp(hours, 0.0, kLongest) * kMillisecondsPerHour));
}

} // namespace

Duration fromSeconds(Decimal seconds) {
    return fromFractionalHours(seconds.toDouble() / 3600);
}

Duration fromHours(Decimal hours) {
    return fromFractionalHours(hours.toDouble());
}

Duration fromDays(Days days) {
    return fromFractionalHours(days.toDouble() * 24);
}

std::string inHours(Duration duration) {
    const double hours = std::chrono::duration<double, std::ratio<3600>>(duration).count();
    const Decimal shown = std::max(Decimal::fromDouble(hours).rounded(2), 0.01_d);
    return formatNumber(shown) + (shown == 1_d ? " hour" : " hours");
}

void Transport::attach(const std::string& name, Receiver receiver) {
    if (!receivers_.emplace(name, std::move(receiver)).second) {
        throw std::logic_error("two agents are called " + name);
    }
}

void Transport::send(Message message, Time arrival) {
    if (!receivers_.contains(message.receiver)) {
        throw std::logic_error("no agent is called " + message.receiver);
    }
    message.received = std::max(arrival, now_ + kLatency);
    message.sent = message.received - kLatency;
    message.replyWith = message.garbled ? "" : "m" + std::to_string(++sentCount_);

    const std::pair when(message.received, Kind::Arrival);
    events_.emplace(when, Event{.happen = [this, message = std::move(message)]() mutable {
                        receivers_.at(message.receiver)(message);
                        if (!message.garbled) {
                            log_.push_back(std::move(message));
                        }
                    }});
}

void Transport::setAlarm(Time time, std::function<bool()> wanted, std::function<void()> ring) {
    events_.emplace(std::pair(std::max(time, now_), Kind::Alarm),
                    Event{std::move(wanted), std::move(ring)});
}

void Transport::runUntil(const std::function<bool()>& done) {
    while (!events_.empty() && !done()) {
        const auto next = events_.extract(events_.begin());
        const Event& event = next.mapped();
        if (!event.wanted || event.wanted()) {
            now_ = next.key().first;
            event.happen();
        }
    }
}

void Transport::runUntilIdle() {
    runUntil([] { return false; });
}

} // namespace bidwright::agents
