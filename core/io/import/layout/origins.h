#pragma once

#include "core/io/import/layout/header_row.h"

// What the exports of Odoo and ERPNext, and Bidwright's own tables, mean by their headings.
namespace bidwright::io {

Origin originOf(const HeaderRow& header);
void applyConventions(HeaderRow& header, Origin origin);

} // namespace bidwright::io
