#pragma once

#include "core/io/import/layout/header_row.h"

// Tables that give the currency sign a cell of its own, as those taken from a PDF do: | $ | 2.50 |
namespace bidwright::io {

/// Finds the columns of signs, and moves a heading that stands over one to the numbers beside it.
void findSignColumns(HeaderRow& header);

/// Makes each the currency of the prices beside it, once those have their roles.
void attachSignColumns(HeaderRow& header);

} // namespace bidwright::io
