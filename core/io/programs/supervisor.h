#pragma once

#include <sys/types.h>

#include <filesystem>
#include <string>
#include <utility>
#include <vector>

namespace bidwright::io {

/// Owns a file descriptor.
class FileHandle {
public:
    FileHandle() = default;
    /// Moves it clear of the low numbers that a child's streams take. Throws std::system_error.
    explicit FileHandle(int number);
    FileHandle(FileHandle&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
    FileHandle& operator=(FileHandle&& other) noexcept {
        std::swap(number_, other.number_);
        return *this;
    }
    ~FileHandle();

    int number() const { return number_; }
    bool isOpen() const { return number_ >= 0; }

private:
    int number_ = -1;
};

/// Runs a program that is not trusted to end, or to end what it starts. A process stands between
/// the two and inherits every orphan. When the program ends, or this object or all of Bidwright
/// does, that process kills the program's group and then each descendant that has left the group.
class Supervisor {
public:
    struct Streams {
        FileHandle input;
        FileHandle output;
        FileHandle errors;
    };

    /// Throws std::system_error.
    Supervisor(const std::filesystem::path& program, std::vector<std::string> words,
               const std::filesystem::path& folder);
    Supervisor(const Supervisor&) = delete;
    Supervisor& operator=(const Supervisor&) = delete;
    ~Supervisor() { finish(); }

    /// Our ends of the pipes, which never block. Outputs end when the program has.
    Streams takeStreams() { return std::move(streams_); }

    /// Kills whatever is left. Returns how the program had failed by then, if it had: "ended with
    /// status 3".
    std::string finish();

private:
    Streams streams_;
    FileHandle lifeline_;
    pid_t id_ = 0;
};

} // namespace bidwright::io
