#pragma once

#include "core/domain/order.h"
#include "core/domain/supplier.h"
#include "ui/tables/table_model.h"

// How the project's things read in any table.
namespace bidwright::ui {

/// A code alone says little, so the start of the description follows it.
QString titleOf(const Order& order, qsizetype longest);
/// It shows the title, and is copied as the name.
Cell orderCell(const Order& order);

/// "New", "Trusted" or "Rejected", with its icon, its tone and what it means.
Cell standingCell(Standing standing);

} // namespace bidwright::ui
