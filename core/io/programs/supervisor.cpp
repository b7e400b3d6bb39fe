#include "core/io/programs/supervisor.h"

#include <dirent.h>
#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <charconv>
#include <csignal>
#include <cstring>
#include <string_view>
#include <system_error>
#include <tuple>

namespace bidwright::io {
namespace {

/// In the supervising process, after the three standard streams.
constexpr int kLifeline = 3;

/// What comes back over the lifeline. Nothing does if the program had to be killed.
struct Fate {
    enum class Kind { NotStarted, Exited, Signalled };

    Kind kind = Kind::Exited;
    int code = 0;
};

void throwUnless(bool succeeded) {
    if (!succeeded) {
        throw std::system_error(errno, std::generic_category());
    }
}

/// The end to read from, and the end to write to.
std::pair<FileHandle, FileHandle> openPipe() {
    std::array ends{-1, -1};
    throwUnless(pipe2(ends.data(), O_CLOEXEC) == 0);
    return {FileHandle(ends[0]), FileHandle(ends[1])};
}

// From here to the end of the namespace, all runs after fork() in a program with threads, where
// only async-signal-safe calls are allowed.

void tellFate(Fate fate) {
    send(kLifeline, &fate, sizeof fate, MSG_NOSIGNAL);
}

[[noreturn]] void giveUp() {
    tellFate({Fate::Kind::NotStarted, errno});
    _exit(1);
}

[[noreturn]] void execute(const char* program, char* const* words, const char* folder) {
    setsid();
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    signal(SIGPIPE, SIG_DFL);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, nullptr);
    if (chdir(folder) == 0) {
        execv(program, words);
    }
    giveUp();
}

/// Also true for a child that has ended. It stays unreaped, so its id cannot pass to another.
bool isChild(pid_t id, siginfo_t& end) {
    end = {};
    return waitid(P_PID, id, &end, WEXITED | WNOHANG | WNOWAIT) == 0;
}

/// False if there was none that could be killed.
bool killChildren() {
    const int processes = open("/proc", O_RDONLY | O_DIRECTORY);
    alignas(dirent64) std::array<char, 8192> entries{};
    bool killed = false;
    for (ssize_t size = 0; (size = getdents64(processes, entries.data(), entries.size())) > 0;) {
        for (ssize_t at = 0; at < size;) {
            const auto* entry = reinterpret_cast<const dirent64*>(&entries[at]);
            const std::string_view name = entry->d_name;
            pid_t id = 0;
            std::from_chars(name.begin(), name.end(), id);
            if (siginfo_t end; id > 0 && isChild(id, end) && kill(id, SIGKILL) == 0) {
                waitpid(id, nullptr, 0);
                killed = true;
            }
            at += entry->d_reclen;
        }
    }
    close(processes);
    return killed;
}

/// Until the program ends, or the lifeline is cut.
void watch(pid_t program) {
    sigset_t childEnded;
    sigemptyset(&childEnded);
    sigaddset(&childEnded, SIGCHLD);
    std::array<pollfd, 2> events{
        {{kLifeline, POLLIN, 0}, {signalfd(-1, &childEnded, SFD_NONBLOCK), POLLIN, 0}}};
    siginfo_t end;
    while (isChild(program, end) && end.si_pid == 0 && events[0].revents == 0) {
        poll(events.data(), events.size(), -1);
        for (signalfd_siginfo unused; read(events[1].fd, &unused, sizeof unused) > 0;) {
        }
    }
    if (end.si_pid != 0) {
        tellFate({end.si_code == CLD_EXITED ? Fate::Kind::Exited : Fate::Kind::Signalled,
                  end.si_status});
    }
}

[[noreturn]] void supervise(const std::array<int, 4>& descriptors, const char* program,
                            char* const* words, const char* folder) {
    // Neither Ctrl-C nor a signal to Bidwright's group may end it before it has tidied up.
    sigset_t all;
    sigfillset(&all);
    sigprocmask(SIG_SETMASK, &all, nullptr);
    signal(SIGCHLD, SIG_DFL);
    setsid();
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    for (int number = 0; number <= kLifeline; ++number) {
        dup2(descriptors[number], number);
    }
    fcntl(kLifeline, F_SETFD, FD_CLOEXEC);
    close_range(kLifeline + 1, ~0U, 0);

    const pid_t child = _Fork();
    if (child < 0) {
        giveUp();
    }
    if (child == 0) {
        execute(program, words, folder);
    }
    // The outputs stay open here, so that their end tells that all is over.
    close(STDIN_FILENO);
    watch(child);
    kill(-child, SIGKILL);
    if (kill(child, SIGKILL) == 0) {
        waitpid(child, nullptr, 0);
    }
    while (waitpid(-1, nullptr, WNOHANG) > 0 || killChildren()) {
    }
    _exit(0);
}

} // namespace

FileHandle::FileHandle(int number) : number_(fcntl(number, F_DUPFD_CLOEXEC, kLifeline + 1)) {
    const int error = errno;
    close(number);
    if (number_ < 0) {
        throw std::system_error(error, std::generic_category());
    }
}

FileHandle::~FileHandle() {
    if (isOpen()) {
        close(number_);
    }
}

Supervisor::Supervisor(const std::filesystem::path& program, std::vector<std::string> words,
                       const std::filesystem::path& folder) {
    std::vector<char*> pointers(words.size() + 1);
    for (std::size_t index = 0; index < words.size(); ++index) {
        pointers[index] = words[index].data();
    }
    Streams theirs;
    std::tie(theirs.input, streams_.input) = openPipe();
    std::tie(streams_.output, theirs.output) = openPipe();
    std::tie(streams_.errors, theirs.errors) = openPipe();
    for (const FileHandle* ours : {&streams_.input, &streams_.output, &streams_.errors}) {
        fcntl(ours->number(), F_SETFL, O_NONBLOCK);
    }
    std::array ends{-1, -1};
    throwUnless(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) == 0);
    lifeline_ = FileHandle(ends[0]);
    const FileHandle theirLifeline(ends[1]);

    id_ = fork();
    throwUnless(id_ >= 0);
    if (id_ == 0) {
        supervise({theirs.input.number(), theirs.output.number(), theirs.errors.number(),
                   theirLifeline.number()},
                  program.c_str(), pointers.data(), folder.c_str());
    }
}

std::string Supervisor::finish() {
    if (id_ == 0) {
        return {};
    }
    shutdown(lifeline_.number(), SHUT_WR);
    // A program can stop its parent, which would then never end.
    for (int status = 0;;) {
        const pid_t changed = waitpid(id_, &status, WUNTRACED);
        if (changed > 0 && WIFSTOPPED(status)) {
            kill(id_, SIGCONT);
        } else if (changed > 0 || errno != EINTR) {
            break;
        }
    }
    id_ = 0;

    Fate fate;
    recv(lifeline_.number(), &fate, sizeof fate, MSG_DONTWAIT);
    switch (fate.kind) {
    case Fate::Kind::NotStarted:
        return "could not be started: " + std::generic_category().message(fate.code);
    case Fate::Kind::Signalled: {
        const char* name = sigabbrev_np(fate.code);
        return name != nullptr ? fmt::format("was ended by the signal SIG{}", name)
                               : fmt::format("was ended by signal {}", fate.code);
    }
    case Fate::Kind::Exited:
        break;
    }
    return fate.code == 0 ? std::string() : fmt::format("ended with status {}", fate.code);
}

} // namespace bidwright::io
