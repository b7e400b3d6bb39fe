#include "app/cli/console.h"

#include "core/domain/input_error.h"
#include "core/io/export/table.h"

#include <fmt/core.h>
#include <semaphore.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <system_error>

namespace bidwright::cli {
namespace {

constexpr std::string_view kClearLine = "\r\033[K";

/// Posting a semaphore is one of the few things that a signal handler may do.
sem_t signalsReceived;

void handleSignalsWith(void (*handler)(int)) {
    for (const int signal : {SIGINT, SIGTERM}) {
        std::signal(signal, handler);
    }
}

void toStandardError(std::string_view text) {
    std::fwrite(text.data(), 1, text.size(), stderr);
}

} // namespace

void printResult(std::string_view text) {
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() ||
        std::fflush(stdout) != 0) {
        throw InputError("the result cannot be written to standard output: " +
                         std::generic_category().message(errno));
    }
}

void tell(std::string_view message) {
    std::string text;
    while (!message.empty()) {
        const std::size_t end = std::min(message.find('\n'), message.size());
        text += io::oneLine(message.substr(0, end)) + '\n';
        message.remove_prefix(std::min(end + 1, message.size()));
    }
    toStandardError(text);
}

void warn(std::span<const std::string> warnings) {
    for (const std::string& warning : warnings) {
        tell("warning: " + io::oneLine(warning));
    }
}

ProgressLine::ProgressLine(bool always)
    : onTerminal_(isatty(STDERR_FILENO) != 0), wanted_(always || onTerminal_) {}

ProgressLine::~ProgressLine() {
    if (drawn_ && onTerminal_) {
        toStandardError(kClearLine);
    }
}

void ProgressLine::show(std::string_view text) {
    if (due()) {
        toStandardError(onTerminal_ ? fmt::format("{}{}", kClearLine, text)
                                    : fmt::format("{}\n", text));
        drawn_ = true;
        last_ = std::chrono::steady_clock::now();
    }
}

optimize::Control ProgressLine::follow(std::stop_token stop) {
    const auto showIteration = [this](const optimize::Iteration& iteration) {
        if (due()) {
            show(fmt::format("{:.0f} s: {}. Ctrl-C stops the search.", iteration.seconds,
                             iteration.feasible
                                 ? "best so far " + shownText(iteration.best, io::Shown::AsMoney)
                                 : "no award yet"));
        }
    };
    return {std::move(stop), showIteration};
}

bool ProgressLine::due() const {
    const std::chrono::milliseconds pause(onTerminal_ ? 200 : 1000);
    return wanted_ && std::chrono::steady_clock::now() - last_ >= pause;
}

Interrupt::Interrupt() {
    sem_init(&signalsReceived, 0, 0);
    listener_ = std::jthread([this](const std::stop_token& finished) { listen(finished); });
    handleSignalsWith([](int) { sem_post(&signalsReceived); });
}

Interrupt::~Interrupt() {
    handleSignalsWith(SIG_DFL);
    listener_.request_stop();
    sem_post(&signalsReceived);
}

void Interrupt::listen(const std::stop_token& finished) {
    // timeout(1) sends its one signal twice, which must not count as impatience.
    constexpr std::chrono::milliseconds kEcho(500);
    std::chrono::steady_clock::time_point first;
    while (!finished.stop_requested()) {
        if (sem_wait(&signalsReceived) != 0 || finished.stop_requested()) {
            continue;
        }
        if (source_.request_stop()) {
            first = std::chrono::steady_clock::now();
        } else if (std::chrono::steady_clock::now() - first > kEcho) {
            _exit(128 + SIGINT);
        }
    }
}

} // namespace bidwright::cli
