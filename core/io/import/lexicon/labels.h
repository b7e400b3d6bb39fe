#pragma once

#include "core/io/import/lexicon/words.h"
#include "core/io/import/reading.h"

// What a heading, a name or a row's label means by the topics of its words.
namespace bidwright::io {

bool isYear(const Word& word);
/// Estimate for "Budget price", MaxPrice for "Ceiling price", and so on.
std::optional<Role> referenceRole(Words words);
/// Remarks for "Bid status", ValidUntil for "Quotation expiry date", and so on.
std::optional<Role> qualifyingRole(Words words);
/// One that buyers work out or keep beside the bids.
bool isWorkingColumn(Words words);

/// "Bidder 2" or "Apparent low bidder", which stands in for a name only if there is no other.
bool isPlaceholderName(std::string_view text);
/// "Ltd", "GmbH" and the like.
bool hasLegalForm(std::string_view text);

/// For a name where a bidder's would stand: Estimate for "Engineer's Estimate", LastPrice for
/// "Last year", Ignored for "Lowest bid". Empty for what may be a real bidder.
std::optional<Role> roleOfNonBidder(std::string_view name);

enum class TotalLabel {
    None,
    Possible, ///< "Total Station" or "Total fasteners": only the numbers can tell.
    Plain,    ///< "Subtotal" or "Total amount bid", with no other words.
};

TotalLabel totalLabelIn(std::string_view text);

} // namespace bidwright::io
