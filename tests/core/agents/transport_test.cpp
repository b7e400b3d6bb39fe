#include "core/agents/transport.h"

#include <gmock/gmock.h>

namespace bidwright::agents {
namespace {

TEST(Transport, DeliversByTimeThenBySequenceAndRingsAlarmsLast) {
    Transport transport;
    std::vector<std::string> events;
    transport.attach("a", [&](const Message& message) { events.push_back(message.protocol); });
    const Time noon = kRoundStart + fromHours(12_d);
    transport.setAlarm(noon, [] { return true; }, [&] { events.emplace_back("alarm"); });
    transport.send({.receiver = "a", .protocol = "second"}, noon);
    transport.send({.receiver = "a", .protocol = "third"}, noon);
    transport.send({.receiver = "a", .protocol = "first"});
    transport.runUntilIdle();
    EXPECT_THAT(events, testing::ElementsAre("first", "second", "third", "alarm"));
    EXPECT_EQ(describe(transport.now()), "day 1, 12:00");
}

TEST(Transport, AnUnwantedAlarmLeavesTheClockAlone) {
    Transport transport;
    transport.setAlarm(kRoundStart + fromDays(2_d), [] { return false; }, [] { FAIL(); });
    transport.runUntilIdle();
    EXPECT_EQ(transport.now(), kRoundStart);
}

TEST(Transport, AnAbsurdDelayStillGivesAValidDate) {
    EXPECT_EQ(toText(kRoundStart + fromDays(9e12_d)).size(), 19U);
}

} // namespace
} // namespace bidwright::agents
