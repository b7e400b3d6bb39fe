#pragma once

#include <algorithm>
#include <atomic>
#include <future>
#include <vector>

namespace bidwright::optimize {

/// Calls task(0) to task(count − 1), each once, on this thread and up to threads − 1 others.
template <typename Task>
void runInParallel(int count, int threads, const Task& task) {
    std::atomic<int> next = 0;
    const auto work = [&] {
        for (int index = next++; index < count; index = next++) {
            task(index);
        }
    };
    std::vector<std::future<void>> helpers;
    for (int helper = 1; helper < std::min(threads, count); ++helper) {
        helpers.push_back(std::async(std::launch::async, work));
    }
    work();
    for (std::future<void>& helper : helpers) {
        helper.get();
    }
}

} // namespace bidwright::optimize
