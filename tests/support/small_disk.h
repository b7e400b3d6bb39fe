#pragma once

#include <gtest/gtest.h>
#include <sched.h>
#include <sys/mount.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdio>
#include <filesystem>
#include <fstream>
#include <functional>
#include <string>

namespace bidwright::test {

/// Covers the folder with an empty file system that only this process sees. False where the system
/// does not allow that.
inline bool mountSmallDisk(const std::filesystem::path& folder, int kilobytes) {
    const auto set = [](const std::string& name, const std::string& line) {
        return (std::ofstream("/proc/self/" + name) << line << std::flush).good();
    };
    const std::string user = "0 " + std::to_string(geteuid()) + " 1";
    const std::string group = "0 " + std::to_string(getegid()) + " 1";
    const std::string size = "size=" + std::to_string(kilobytes) + "k";
    return unshare(CLONE_NEWUSER | CLONE_NEWNS) == 0 && set("setgroups", "deny") &&
           set("uid_map", user) && set("gid_map", group) &&
           mount("small", folder.c_str(), "tmpfs", 0, size.c_str()) == 0;
}

/// Makes the checks in a child process for which the folder is a disk that really fills up. Skips
/// the test where there can be no such disk.
inline void onSmallDisk(const std::filesystem::path& folder, int kilobytes,
                        const std::function<void()>& checks) {
    constexpr int kNotAllowed = 77;
    std::fflush(nullptr);
    const pid_t child = fork();
    ASSERT_NE(child, -1);
    if (child == 0) {
        if (!mountSmallDisk(folder, kilobytes)) {
            _exit(kNotAllowed);
        }
        EXPECT_NO_THROW(checks());
        std::fflush(nullptr);
        _exit(testing::Test::HasFailure() ? 1 : 0);
    }
    int status = -1;
    waitpid(child, &status, 0);
    if (WIFEXITED(status) && WEXITSTATUS(status) == kNotAllowed) {
        GTEST_SKIP() << "This system allows no private mounts.";
    }
    EXPECT_EQ(status, 0);
}

} // namespace bidwright::test
