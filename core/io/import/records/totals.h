#pragma once

#include <string_view>

namespace bidwright::io {

enum class TotalLabel {
    None,
    Possible, ///< "Total Station" or "Total fasteners": only the numbers can tell.
    Plain,    ///< "Subtotal" or "Total amount bid", with no other words.
};

TotalLabel totalLabelIn(std::string_view text);

} // namespace bidwright::io
