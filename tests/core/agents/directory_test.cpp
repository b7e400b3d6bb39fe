#include "core/agents/directory_agent.h"
#include "tests/core/agents/probe.h"

#include <gmock/gmock.h>

namespace bidwright::agents {
namespace {

class Directory : public testing::Test {
protected:
    using Action = DirectoryChange::Action;

    std::string change(Action action, const Description& description) {
        return summaryOf(
            acme.say("df", Performative::Request, DirectoryChange{action, description}));
    }
    std::vector<std::string> find(const Search& search) {
        return std::get<SearchResult>(acme.say("df", Performative::Request, search).content).agents;
    }

    Transport transport;
    DirectoryAgent directory{"df", transport};
    Probe acme{"Acme", transport};
    Description entry{"Acme", "Supply", {"Bolts"}, {{"distance_km", 80_d}}};
};

TEST_F(Directory, RefusesASecondRegistrationAndChangesToUnknownAgents) {
    EXPECT_EQ(change(Action::Modify, entry), "not-registered");
    EXPECT_EQ(change(Action::Deregister, entry), "not-registered");
    EXPECT_EQ(change(Action::Register, entry), "done");
    EXPECT_EQ(change(Action::Register, entry), "already-registered");
    EXPECT_EQ(change(Action::Deregister, {"Borg"}), "unauthorised");
}

TEST_F(Directory, SearchIgnoresCaseAndFollowsChanges) {
    change(Action::Register, entry);
    EXPECT_THAT(find({"SUPPLY", {"nuts", "BOLTS"}}), testing::ElementsAre("Acme"));
    EXPECT_THAT(find({"transport"}), testing::IsEmpty());
    EXPECT_THAT(find({.rules = {parseRule("distance_km", "max", "50")}}), testing::IsEmpty());

    entry.products = {"Washers"};
    change(Action::Modify, entry);
    EXPECT_THAT(find({.products = {"Bolts"}}), testing::IsEmpty());
    EXPECT_THAT(find({}), testing::ElementsAre("Acme"));
    change(Action::Deregister, entry);
    EXPECT_THAT(find({}), testing::IsEmpty());
}

} // namespace
} // namespace bidwright::agents
