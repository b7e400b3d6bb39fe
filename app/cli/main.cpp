#include "app/cli/command.h"
#include "app/cli/console.h"
#include "app/cli/man_page.h"
#include "core/domain/input_error.h"
#include "core/optimize/solve.h"

#include <algorithm>
#include <array>
#include <new>
#include <stdexcept>

namespace bidwright::cli {
namespace {

ExitStatus runProgram(int argc, char** argv) {
    CLI::App program("Bidwright: supplier competitions and order allocation", "bidwright-cli");
    program.set_version_flag("--version", "Bidwright " BIDWRIGHT_VERSION, "Print the version");
    program.footer("Each command has its own --help. The exit status is 0 with a feasible result,\n"
                   "1 when there is none, and 2 for bad input or usage.");
    program.get_formatter()->column_width(34);
    // Not listed: the build makes the installed page with it.
    const CLI::Option* asksForManPage = program.add_flag("--man-page")->group("");
    program.require_subcommand(0, 1);
    const std::array commands{addCompete(program), addSolve(program), addPrepare(program),
                              addExperiment(program)};
    try {
        program.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return program.exit(error) == 0 ? ExitStatus::Success : ExitStatus::BadInput;
    }
    if (*asksForManPage) {
        printResult(manPage(program));
        return ExitStatus::Success;
    }
    const auto* const chosen = std::ranges::find_if(
        commands, [](const Command& command) { return command.flags->parsed(); });
    if (chosen == commands.end()) {
        tell(program.help());
        return ExitStatus::BadInput;
    }
    const Interrupt interrupt;
    return chosen->run(interrupt.token());
}

ExitStatus failWith(ExitStatus status, const std::string& cause) {
    tell("error: " + cause);
    return status;
}

ExitStatus runGuarded(int argc, char** argv) {
    try {
        return runProgram(argc, argv);
    } catch (const InputError& error) {
        return failWith(ExitStatus::BadInput, error.what());
    } catch (const std::invalid_argument& error) {
        return failWith(ExitStatus::BadInput, error.what());
    } catch (const optimize::MethodUnavailable& error) {
        return failWith(ExitStatus::BadInput, error.what());
    } catch (const std::bad_alloc&) {
        return failWith(ExitStatus::Fault, "there is not enough memory");
    } catch (const std::exception& error) {
        return failWith(ExitStatus::Fault, std::string("a fault in Bidwright: ") + error.what());
    }
}

} // namespace

} // namespace bidwright::cli

int main(int argc, char** argv) {
    return static_cast<int>(bidwright::cli::runGuarded(argc, argv));
}
