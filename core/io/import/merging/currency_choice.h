#pragma once

#include "core/io/import/records/quotes.h"

namespace bidwright::io {

/// Gives the project its currency and the rates that the quotes need, and clears the currency of
/// the quotes that are in it. Throws ImportQuestion for a rate that nobody has given.
void settleCurrencies(Quotes& quotes, Project& project, ImportContext& context);

} // namespace bidwright::io
