#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string_view>

// Each target may refuse its input with an InputError. Anything else is a finding: another
// exception, a sanitizer's report, a hang, or a result that breaks a promise.
namespace bidwright::fuzz {

/// Each target defines it.
void tryInput(std::string_view input);

inline void expect(bool promise, const char* what) {
    if (!promise) {
        throw std::logic_error(what);
    }
}

} // namespace bidwright::fuzz

// NOLINTNEXTLINE(misc-definitions-in-headers): a program holds one target.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    bidwright::fuzz::tryInput({reinterpret_cast<const char*>(data), size});
    return 0;
}

// By default the sanitizer records a stack at each allocation and holds back 256 MB of freed
// memory, which costs more than the parsers do. Set ASAN_OPTIONS=malloc_context_size=30 to study a
// finding.
// NOLINTNEXTLINE(misc-definitions-in-headers,bugprone-reserved-identifier,readability-identifier-naming)
extern "C" const char* __asan_default_options() {
    return "malloc_context_size=0:quarantine_size_mb=16";
}
