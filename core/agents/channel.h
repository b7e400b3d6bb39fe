#pragma once

#include <chrono>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>

namespace bidwright::agents {

/// The standard streams of a program. It is started by the first write, and ended at the latest by
/// the destructor.
class Channel {
public:
    using Deadline = std::chrono::steady_clock::time_point;

    struct Ending {
        std::string fault; ///< Such as "ended with status 3". Empty after a good end or a kill.
        std::string errorOutput; ///< The last of it.
    };

    Channel() = default;
    Channel(const Channel&) = delete;
    Channel& operator=(const Channel&) = delete;
    virtual ~Channel() = default;

    /// Never waits, whether or not the program reads.
    virtual void write(std::string_view bytes) = 0;
    /// All that has come, as soon as there is any. It is empty at the deadline or a stop, and
    /// nothing once the output has ended.
    virtual std::optional<std::string> read(Deadline deadline, const std::stop_token& stop) = 0;

    /// Ends the program's input, after what has been written.
    virtual void hangUp() = 0;
    /// Lets the program end by itself until the deadline. Then nothing of it is left running.
    virtual Ending close(Deadline deadline) = 0;
};

} // namespace bidwright::agents
