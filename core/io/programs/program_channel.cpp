#include "core/io/programs/program_channel.h"

#include "core/domain/input_error.h"
#include "core/io/programs/command.h"
#include "core/io/programs/supervisor.h"

#include <poll.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <condition_variable>
#include <csignal>
#include <mutex>
#include <optional>
#include <system_error>
#include <thread>
#include <utility>

namespace bidwright::io {
namespace {

/// Beyond this much unread output, the program is made to wait.
constexpr std::size_t kMostUnread = std::size_t{17} << 20;
constexpr std::size_t kErrorBytesKept = 2000;

/// Adds what the pipe holds, and closes it at its end. False if there was nothing.
bool drainInto(std::string& bytes, FileHandle& pipe) {
    std::array<char, std::size_t{1} << 16> chunk;
    const ssize_t count = pipe.isOpen() ? ::read(pipe.number(), chunk.data(), chunk.size()) : 0;
    if (count > 0) {
        bytes.append(chunk.data(), count);
    } else if (count == 0 || (errno != EAGAIN && errno != EINTR)) {
        pipe = {};
    }
    return count > 0;
}

/// A thread serves the pipes, so that each program has its full time while Bidwright waits for
/// another, or searches.
class ProgramChannel final : public agents::Channel {
public:
    ProgramChannel(std::string command, std::filesystem::path folder)
        : command_(std::move(command)), folder_(std::move(folder)) {}

    void write(std::string_view bytes) override {
        if (!std::exchange(started_, true)) {
            start();
        }
        const std::scoped_lock lock(mutex_);
        if (streams_.input.isOpen()) {
            unsent_ += bytes;
        }
        wake();
    }

    std::optional<std::string> read(Deadline deadline, const std::stop_token& stop) override {
        std::unique_lock lock(mutex_);
        changed_.wait_until(lock, stop, deadline,
                            [&] { return !unread_.empty() || !streams_.output.isOpen(); });
        if (unread_.empty() && !streams_.output.isOpen()) {
            return std::nullopt;
        }
        wake();
        return std::exchange(unread_, {});
    }

    void hangUp() override {
        const std::scoped_lock lock(mutex_);
        hungUp_ = true;
        wake();
    }

    Ending close(Deadline deadline) override {
        if (!supervisor_) {
            return {startFault_};
        }
        {
            std::unique_lock lock(mutex_);
            changed_.wait_until(lock, deadline, [&] { return !streams_.errors.isOpen(); });
        }
        pump_ = {};
        std::string fault = supervisor_->finish();
        // A bounded number of times, in case the pipe has been handed to some other process.
        for (int chunk = 0; chunk < 16 && readErrors(); ++chunk) {
        }
        return {std::move(fault), (errorsCut_ ? "…" : "") + errors_};
    }

private:
    void start() {
        try {
            alarm_ = FileHandle(eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK));
            supervisor_.emplace(programOf(command_, folder_), wordsOfCommand(command_), folder_);
            streams_ = supervisor_->takeStreams();
            pump_ = std::jthread([this](const std::stop_token& stop) { pump(stop); });
        } catch (const InputError& error) {
            startFault_ = "could not be started: " + error.cause();
        } catch (const std::system_error& error) {
            supervisor_.reset();
            streams_ = {};
            startFault_ = "could not be started: " + error.code().message();
        }
    }

    void wake() const { eventfd_write(alarm_.number(), 1); }

    void pump(const std::stop_token& stop) {
        // Writing to a program that has ended must not end Bidwright.
        sigset_t brokenPipe;
        sigemptyset(&brokenPipe);
        sigaddset(&brokenPipe, SIGPIPE);
        pthread_sigmask(SIG_BLOCK, &brokenPipe, nullptr);
        const std::stop_callback wakeToStop(stop, [this] { wake(); });
        while (!stop.stop_requested()) {
            std::array<pollfd, 4> awaited = exchangeBytes();
            changed_.notify_all();
            poll(awaited.data(), awaited.size(), -1);
            eventfd_t unused = 0;
            eventfd_read(alarm_.number(), &unused);
        }
    }

    /// Returns what to wait for before there is more to do.
    std::array<pollfd, 4> exchangeBytes() {
        const std::scoped_lock lock(mutex_);
        writeInput();
        readErrors();
        if (unread_.size() < kMostUnread) {
            drainInto(unread_, streams_.output);
        }
        return {{{alarm_.number(), POLLIN, 0},
                 {unsent_.empty() ? -1 : streams_.input.number(), POLLOUT, 0},
                 {unread_.size() < kMostUnread ? streams_.output.number() : -1, POLLIN, 0},
                 {streams_.errors.number(), POLLIN, 0}}};
    }

    void writeInput() {
        bool broken = false;
        if (!unsent_.empty()) {
            const ssize_t count = ::write(streams_.input.number(), unsent_.data(), unsent_.size());
            broken = count < 0 && errno != EAGAIN && errno != EINTR;
            unsent_.erase(0, broken ? unsent_.size() : std::max<ssize_t>(count, 0));
        }
        if (broken || (hungUp_ && unsent_.empty())) {
            streams_.input = {};
        }
    }

    bool readErrors() {
        const bool more = drainInto(errors_, streams_.errors);
        if (errors_.size() > kErrorBytesKept) {
            errors_.erase(0, errors_.size() - kErrorBytesKept);
            errorsCut_ = true;
        }
        return more;
    }

    std::string command_;
    std::filesystem::path folder_;
    bool started_ = false;
    std::string startFault_;
    std::optional<Supervisor> supervisor_;
    FileHandle alarm_; ///< Interrupts the thread's wait.

    std::mutex mutex_;
    std::condition_variable_any changed_;
    Supervisor::Streams streams_;
    std::string unsent_;
    std::string unread_;
    std::string errors_;
    bool errorsCut_ = false;
    bool hungUp_ = false;

    std::jthread pump_; ///< Last, so that it ends first.
};

} // namespace

std::unique_ptr<agents::Channel> channelTo(std::string command, std::filesystem::path folder) {
    return std::make_unique<ProgramChannel>(std::move(command), std::move(folder));
}

} // namespace bidwright::io
