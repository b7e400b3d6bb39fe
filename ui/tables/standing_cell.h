#pragma once

#include "core/domain/supplier.h"
#include "ui/tables/table_model.h"

namespace bidwright::ui {

/// "New", "Trusted" or "Rejected", with its icon, its tone and what it means.
Cell standingCell(Standing standing);

} // namespace bidwright::ui
