#pragma once

#include "core/io/import/layout/header_row.h"

#include <span>
#include <string>
#include <vector>

namespace bidwright::io {

/// The columns from `first` up to, but without, `end`.
struct ColumnSpan {
    std::size_t first;
    std::size_t end;
};

/// "Ltd", "GmbH" and the like.
bool hasLegalForm(std::string_view text);

/// "Bidder 2" or "Apparent low bidder", which stands in for a name only if there is no other.
bool isPlaceholderName(std::string_view text);

/// The name that stands over each span, in whichever of the rows around the header holds names
/// and not addresses, ranks or totals. Empty where there is none.
std::vector<std::string> bidderNames(const HeaderRow& header, std::span<const ColumnSpan> spans);

} // namespace bidwright::io
