#pragma once

#include <string_view>

namespace bidwright::io {

/// An option that is set by name, on the command line or through the library.
struct OptionSpec {
    std::string_view name;      ///< Without the dashes.
    std::string_view valueName; ///< Empty for a switch.
    std::string_view help;
    bool repeatable = false;
};

} // namespace bidwright::io
