#pragma once

#include <cstdlib>
#include <filesystem>

namespace bidwright::test {

/// The checkout. CTest names it; a test run by hand is run from there.
inline std::filesystem::path sourceDir() {
    const char* named = std::getenv("BIDWRIGHT_SOURCE_DIR");
    return named != nullptr ? std::filesystem::path(named) : std::filesystem::current_path();
}

/// The public benchmarks and bid files. It may be absent, and then its tests skip.
inline std::filesystem::path dataDir() {
    const char* named = std::getenv("BIDWRIGHT_DATA_DIR");
    return named != nullptr ? std::filesystem::path(named) : sourceDir() / "../shared/data";
}

} // namespace bidwright::test
