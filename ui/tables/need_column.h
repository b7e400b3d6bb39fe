#pragma once

#include "core/domain/project.h"
#include "ui/tables/record_table.h"

#include <span>

// How much to buy, in each table where that can be typed.
namespace bidwright::ui {

RecordColumn<Order> needColumn();

/// Throws InputError if a bid's total is out of range for an order in one of the edited rows.
void requireTotalsInRange(const Project& project, std::span<const CellEdit> edits);

} // namespace bidwright::ui
