#pragma once

#include "core/domain/supplier_record.h"
#include "ui/tables/table_model.h"

#include <span>
#include <vector>

// How a supplier's delivery record reads in any table.
namespace bidwright::ui {

/// Until then, tables leave the record's columns out.
bool hasAnyDeliveries(std::span<const DeliveryRecord> records);

std::vector<Column> deliveryRecordColumns();
/// One for each of those columns, with its counts: "75 % (3 of 4)".
std::vector<Cell> deliveryRecordCells(const DeliveryRecord& record);

} // namespace bidwright::ui
