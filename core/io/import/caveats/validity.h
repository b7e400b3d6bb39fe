#pragma once

#include "core/io/import/caveats/caveats.h"

namespace bidwright::io {

/// Objects to the prices that are not valid on the chosen date, and to those that a later one from
/// the same supplier supersedes. With no date chosen, today's date leaves nothing out and only
/// brings warnings, so that a file gives the same bids on every day.
void checkValidity(const Quotes& quotes, const ImportOptions& options, Caveats& caveats);

} // namespace bidwright::io
