#include "tests/app/cli/command_line.h"

#include <QThread>

#include <csignal>

namespace bidwright::test {
namespace {

class AgentFlag : public CommandLine {
protected:
    AgentFlag() {
        write("in/orders.csv", "order,quantity\nBolts,100\n");
        write("in/suppliers.csv", "supplier\nA=1\nBorg\n");
        write("prices.csv", "order,price\nBolts,1.5\n");
    }

    const std::string example = "A=1=python3 '" + sourceDir().string() +
                                "/resources/agents/price_list_agent.py' prices.csv --capacity=500";
};

TEST_F(AgentFlag, TheSavedProjectRepeatsTheAwardAndStartsNothing) {
    const Finished live = run({"compete", "in", "--json", "--agent", example, "--agent",
                               "Borg=touch started", "--save", "p.bidwright"});
    EXPECT_EQ(live.status, 0) << live.errors;
    EXPECT_EQ(live.number("total_cost"), 150);
    ASSERT_TRUE(std::filesystem::remove(folder / "started"));

    const Finished again = run({"compete", "p.bidwright", "--json"});
    EXPECT_EQ(again["awards"], live["awards"]);
    EXPECT_EQ(again["suppliers"], live["suppliers"]);
    EXPECT_THAT(again.errors, testing::HasSubstr("only --agent starts a program"));
    run({"compete", "p.bidwright", "--agent", example});
    EXPECT_FALSE(exists(folder / "started"));
}

TEST_F(AgentFlag, AMistakeIsRefusedBeforeAnythingRuns) {
    expectRefusal({"compete", "in", "--agent", "Borg"}, "SUPPLIER=COMMAND");
    expectRefusal({"compete", "in", "--agent", "Bord=true"}, "no supplier \"Bord\"");
    expectRefusal({"compete", "in", "--agent", "Borg=./absent"}, "no program \"./absent\"");
    expectRefusal({"compete", "in", "--agent", "Borg=./prices.csv"}, "not executable");
    expectRefusal({"compete", "in", "--agent", "Borg=true", "--agent-timeout", "0"}, "above 0");
}

TEST_F(AgentFlag, NoProcessOutlivesBidwrightEvenIfThatIsKilled) {
    QProcess process;
    start(process, {"compete", "in", "--agent-timeout", "3600", "--agent",
                    "Borg=sh -c 'setsid sleep 600 & echo $! > new; mv new id; wait'"});
    while (!exists(folder / "id")) {
        ASSERT_FALSE(process.waitForFinished(5));
    }
    process.kill();
    process.waitForFinished();
    const pid_t descendant = std::stoi(read("id"));
    for (int wait = 0; wait < 6000 && kill(descendant, 0) == 0; ++wait) {
        QThread::msleep(5);
    }
    EXPECT_NE(kill(descendant, 0), 0);
}

} // namespace
} // namespace bidwright::test
