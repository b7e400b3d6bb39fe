#include "app/cli/command.h"
#include "app/cli/console.h"
#include "app/cli/input_flags.h"
#include "app/cli/matching.h"
#include "app/cli/output_flags.h"
#include "app/cli/solver_flags.h"
#include "core/domain/input_error.h"
#include "core/io/export/exports.h"
#include "core/io/export/purchase_orders.h"
#include "core/io/programs/agent_options.h"
#include "core/io/requote/requote_forms.h"
#include "core/io/results/round_output.h"
#include "core/io/sheets/dates.h"
#include "core/sourcing/requote/steps.h"
#include "core/sourcing/round/closing.h"
#include "core/sourcing/round/sole_sources.h"

#include <fmt/format.h>

#include <memory>

namespace bidwright::cli {
namespace {

struct CompeteFlags {
    io::ProjectSource input;
    io::AgentOptions agents;
    SolverFlags solver;
    OutputFlags output;
    bool compareScenarios = false;
    bool costByWinners = false;
    bool limitCosts = false;
    bool pricesToWin = false;
    std::vector<std::string> whyOrders;
    bool closeRound = false;
    bool offerAgain = false;
    std::vector<std::string> overruled;
};

std::vector<std::size_t> ordersToExplain(const CompeteFlags& flags, const io::Draft& draft) {
    std::vector<std::size_t> orders;
    orders.reserve(flags.whyOrders.size());
    for (const std::string& name : flags.whyOrders) {
        orders.push_back(draft.orderIndex(name));
    }
    return orders;
}

std::vector<io::Analysis> analyse(const CompeteFlags& flags, const Project& project,
                                  const sourcing::Round& round, const std::stop_token& stop) {
    ProgressLine progress(flags.output.progress);
    const sourcing::Watch watch{stop, [&](std::size_t done, std::size_t total) {
                                    progress.show(fmt::format("Search {} of {}", done + 1, total));
                                }};
    const optimize::Settings& settings = round.award.settings;
    std::vector<io::Analysis> analyses;
    if (flags.compareScenarios) {
        const auto results = sourcing::compareScenarios(project, settings, watch, &round.award);
        analyses.push_back(io::movedOrderAnalysis(round, results));
        analyses.push_back(io::scenarioAnalysis(round, results));
    }
    if (flags.costByWinners) {
        analyses.push_back(
            io::winnerCountAnalysis(costByWinnerCount(round.tender, settings, watch)));
    }
    if (flags.limitCosts) {
        analyses.push_back(io::limitCostAnalysis(
            round, costsOfLimits(round.tender, round.award, settings, watch)));
    }
    if (flags.pricesToWin) {
        const auto showBids = [&](std::size_t done, std::size_t total) {
            progress.show(fmt::format("Prices to win: {} of {}", done, total));
        };
        analyses.push_back(io::priceToWinAnalysis(
            round.project(), pricesToWin(round.tender, round.award, settings, {stop, showBids})));
    }
    return analyses;
}

/// The project as --save, --tables and --bid-forms see it. It may add to the round's warnings.
Project afterRound(const CompeteFlags& flags, Project project, sourcing::Round& round) {
    if (!flags.closeRound && !flags.offerAgain) {
        return project;
    }
    // A refused direct contract has no award, and yet has orders to offer again.
    if (round.award.found() || (flags.offerAgain && !undeliveredOrders(round).empty())) {
        const std::string today = io::isoDate(io::today());
        (flags.offerAgain ? sourcing::offerAgain : sourcing::closeRound)(project, round, today,
                                                                         flags.overruled);
        for (const sourcing::SoleSource& source :
             soleSourcesLost(round, project.pastRounds.back().judgements)) {
            round.warnings.push_back(describe(source) + ": --overrule changes who is invited");
        }
    } else {
        round.warnings.emplace_back(
            "the round is saved without being closed, because it has no award");
    }
    return project;
}

/// Adds the next bidding step to the project, if its forms are wanted. It may add to the warnings.
io::ExportFiles formsForNextStep(const CompeteFlags& flags, const io::Draft& draft,
                                 Project& project, sourcing::Round& round,
                                 const std::stop_token& stop) {
    const std::filesystem::path& folder = flags.output.requoteForms;
    if (folder.empty()) {
        if (draft.feedback && !draft.simulatedSteps) {
            round.warnings.emplace_back("--feedback needs --requote-forms or --simulate-steps");
        }
        return {};
    }
    if (flags.closeRound || flags.offerAgain) {
        throw InputError("a round that is closed cannot be re-quoted: leave out --requote-forms");
    }
    if (!round.award.found()) {
        round.warnings.emplace_back("no forms for better prices are written, as there is no award");
        return {};
    }
    askForBetterPrices(project, {round.tender, round.award},
                       draft.feedback.value_or(Feedback::None), sourcing::Bidders::Real, {stop});
    return io::inFolder(folder, io::requoteForms(project));
}

io::ExportFiles roundFiles(const OutputFlags& output, const sourcing::Round& round,
                           std::span<const io::Analysis> analyses) {
    io::ExportFiles files;
    if (!output.out.empty()) {
        files = io::inFolder(output.out, io::resultFiles(round, output.separator, analyses));
    }
    if (!output.workbook.empty()) {
        files.push_back({output.workbook, io::awardWorkbook(round, analyses)});
    }
    if (!output.orderLists.empty()) {
        const io::ExportFiles lists = io::inFolder(output.orderLists, io::orderLists(round));
        append(files, io::earlierOrdersUnder(lists));
        append(files, lists);
    }
    if (!output.lp.empty()) {
        files.push_back({output.lp, io::tenderLp(round.tender)});
    }
    return files;
}

sourcing::Round negotiate(const CompeteFlags& flags, Project& project,
                          const std::stop_token& stop) {
    const optimize::Settings settings = optimize::settingsFrom(project.solverOptions);
    ProgressLine progress(flags.output.progress);
    const sourcing::Programs programs = flags.agents.applyTo(project);
    sourcing::Round round = flags.input.run(project, settings, progress.follow(stop), programs);
    sourcing::keepAnswers(project, round.programAnswers);
    std::ranges::copy(flags.solver.warnings(settings.method), std::back_inserter(round.warnings));
    if (round.award.asSigned) {
        round.warnings.emplace_back("the project's signed contracts stand, so nothing was "
                                    "searched: add --ignore-contracts to search again");
    }
    return round;
}

ExitStatus runCompete(const CompeteFlags& flags, const std::stop_token& stop) {
    const OutputFlags& output = flags.output;
    output.checkAgainst(flags.input.paths());
    if (!flags.overruled.empty() && !flags.closeRound && !flags.offerAgain) {
        throw InputError("--overrule needs --close-round or --offer-again");
    }
    if (!output.out.empty()) {
        io::requireRoomForResults(output.out);
    }
    std::vector<std::string> inputWarnings;
    io::Draft draft =
        loadAndSuggest(flags.input, output, inputWarnings, stop, flags.solver.given());
    Project& project = draft.project;
    project.solverOptions = optimize::toValues(flags.input.settings(project, flags.solver.given()));
    const std::vector<std::size_t> whyOrders = ordersToExplain(flags, draft);

    sourcing::Round round = negotiate(flags, project, stop);
    std::vector<io::Analysis> analyses = analyse(flags, project, round, stop);
    if (stop.stop_requested()) {
        round.warnings.emplace_back("stopped on request: this is the best that was found so far");
    }
    if (!whyOrders.empty()) {
        analyses.push_back(io::choiceAnalysis(round, whyOrders));
    }
    Project next = afterRound(flags, project, round);
    io::ExportFiles forms = formsForNextStep(flags, draft, next, round, stop);
    warn(round.warnings);
    round.warnings.insert(round.warnings.begin(), inputWarnings.begin(), inputWarnings.end());

    io::ExportFiles files = roundFiles(output, round, analyses);
    append(files, std::move(forms));
    append(files, output.projectFiles(next));
    output.deliver(std::move(files), flags.input.paths());
    printResult(output.json ? io::roundJson(round, analyses)
                            : io::roundText(round, analyses, output.mostRows));
    // Suggestions are a result too, and are most wanted where there is no award yet.
    if (round.award.found() || (!output.suggestions.empty() && round.tender.offers.empty())) {
        return ExitStatus::Success;
    }
    if (!project.allowPartialAward && !round.tender.offers.empty() &&
        round.award.conflict.empty()) {
        tell("To award as many orders as fit, add --partial.");
    }
    return ExitStatus::NoResult;
}

void addQuestions(CLI::App& command, CompeteFlags& given) {
    const std::string group = "Questions";
    command
        .add_flag("--compare-scenarios", given.compareScenarios,
                  "Solve all of the project's scenarios, side by side")
        ->group(group);
    command
        .add_flag("--cost-by-winners", given.costByWinners,
                  "The least cost with at most 1, 2, 3 ... winners")
        ->group(group);
    command.add_flag("--limit-costs", given.limitCosts, "The result without each limit in turn")
        ->group(group);
    command
        .add_flag("--prices-to-win", given.pricesToWin,
                  "The price at which each losing bid would win")
        ->group(group);
    addFlag(command, {"why", "ORDER", "Why this supplier, and what stopped a cheaper bid", true},
            [&given](const std::string& order) { given.whyOrders.push_back(order); })
        ->group(group);
}

void addAgentFlags(CLI::App& command, CompeteFlags& given) {
    addFlag(command, {"agent", "SUPPLIER=COMMAND", "That program is the supplier's agent", true},
            [&given](const std::string& agent) {
                given.agents.agents.push_back(agent);
                given.input.allowNoBids();
            })
        ->group("The round");
    addFlag(command, {"agent-timeout", "SECONDS", "The real time that it has for a reply (10)"},
            [&given](const std::string& seconds) { given.agents.timeout = seconds; })
        ->group("The round");
}

} // namespace

Command addCompete(CLI::App& program) {
    const auto flags = std::make_shared<CompeteFlags>();
    CLI::App& command =
        *program.add_subcommand("compete", "Run a competition and allocate its orders");
    flags->output.addResultFlags(command);
    flags->output.addAwardFlags(command);
    flags->output.addProjectFlags(command);
    flags->output.addSeparatorFlag(command);
    addQuestions(command, *flags);
    addInputFlags(command, flags->input);
    addAgentFlags(command, *flags);
    command
        .add_flag("--close-round", flags->closeRound,
                  "Save the project ready for its next round, with new standings")
        ->needs("--save")
        ->group("The round");
    command
        .add_flag("--offer-again", flags->offerAgain,
                  "The same, with a next round for what was not delivered")
        ->needs("--save")
        ->group("The round");
    addFlag(
        command,
        {"overrule", "SUPPLIER", "On closing, decide against the verdict on its deliveries", true},
        [given = flags.get()](const std::string& name) { given->overruled.push_back(name); })
        ->group("The round");
    flags->solver.addTo(command);
    return {&command, [flags](const std::stop_token& stop) { return runCompete(*flags, stop); }};
}

} // namespace bidwright::cli
