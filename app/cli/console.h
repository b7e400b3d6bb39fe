#pragma once

#include "core/optimize/run.h"

#include <chrono>
#include <span>
#include <stop_token>
#include <string>
#include <string_view>
#include <thread>

namespace bidwright::cli {

/// To standard output. Throws InputError if that cannot be written.
void printResult(std::string_view text);

/// Lines to standard error, without any control characters from the user's files.
void tell(std::string_view message);
void warn(std::span<const std::string> warnings);

/// A line on standard error that keeps changing, when that is a terminal. With `always`, anything
/// else gets a line each second.
class ProgressLine {
public:
    explicit ProgressLine(bool always = false);
    ProgressLine(const ProgressLine&) = delete;
    ProgressLine& operator=(const ProgressLine&) = delete;
    ~ProgressLine();

    void show(std::string_view text);
    /// Shows a search's best so far. The control must not outlive this line.
    optimize::Control follow(std::stop_token stop);

private:
    bool due() const;

    bool onTerminal_;
    bool wanted_;
    bool drawn_ = false;
    std::chrono::steady_clock::time_point last_ = std::chrono::steady_clock::now();
};

/// While it lives, Ctrl-C or SIGTERM requests a stop, and a later one ends the program.
class Interrupt {
public:
    Interrupt();
    Interrupt(const Interrupt&) = delete;
    Interrupt& operator=(const Interrupt&) = delete;
    ~Interrupt();

    std::stop_token token() const { return source_.get_token(); }

private:
    void listen(const std::stop_token& finished);

    std::stop_source source_;
    std::jthread listener_;
};

} // namespace bidwright::cli
