#pragma once

#include "core/io/export/purchase_orders.h"

#include <span>
#include <string>

namespace bidwright::ui {

/// The bytes of a PDF that can be sent as it is. It needs a QGuiApplication, and may be called on
/// any thread.
std::string orderDocument(const io::PurchaseOrder& order);

/// A PDF and a workbook for each, under names that hold its date and number.
io::ExportFiles orderFiles(std::span<const io::PurchaseOrder> orders);

} // namespace bidwright::ui
