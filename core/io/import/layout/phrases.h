#pragma once

#include "core/io/import/layout/words.h"
#include "core/io/import/reading.h"

#include <optional>
#include <span>
#include <string_view>

// Headings and names that are known by the kind of words in them, and not word for word.
namespace bidwright::io {

/// Whether none of the words could name anybody, as in "Total excl. VAT".
bool allQualify(std::span<const Word> words);

/// Estimate for "Budget price", LastPrice for "Prior year", and so on.
std::optional<Role> referenceRole(std::span<const Word> words);

/// Remarks for "Bid status", ValidUntil for "Quotation expiry date", and so on.
std::optional<Role> qualifyingRole(std::span<const Word> words);

/// Columns that buyers work out or keep beside the bids.
bool isWorkingColumn(std::span<const Word> words);

/// For a name where a bidder's would stand: Estimate for "Engineer's Estimate", LastPrice for
/// "Last year", Ignored for "Lowest bid". Empty for what may be a real bidder.
std::optional<Role> roleOfNonBidder(std::string_view name);

/// "Market" or "Landed cost", which hardly any supplier is called.
bool namesAKindOfPrice(std::string_view name);

/// Freight, tax and the like, which a price may or may not include.
bool namesAnExtraCost(std::string_view heading);

} // namespace bidwright::io
