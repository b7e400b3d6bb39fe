#pragma once

#include "core/io/import/layout/header_row.h"

#include <string_view>

// From what each heading says to one role for each column. None of these overrules the user.
namespace bidwright::io {

/// Of the columns that all bidders share, the one with the best claim to the role, or null.
HeaderColumn* bestFor(HeaderRow& header, Role role);
HeaderColumn* withKey(HeaderRow& header, std::string_view key);
void reassign(HeaderColumn* column, Role role);
/// Whether each of the bidders side by side may have a column for it.
bool canBeBiddersOwn(Role role);

/// Settles the headings that can mean two things by what stands below and beside them.
void resolveVagueHeadings(HeaderRow& header);
/// A line number names an order only if nothing else does; a second name describes it.
void settleOrderColumns(HeaderRow& header);
/// Leaves one shared column for each role, but any number of remarks.
void settleSharedColumns(HeaderRow& header);

} // namespace bidwright::io
