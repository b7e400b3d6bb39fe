#pragma once

#include "core/io/export/table.h"
#include "core/lab/table_one.h"

// An experiment's results as tidy tables for CSV and JSON. Errors and rates are shares of 1.
namespace bidwright::io {

/// A row for each run that finished or failed, with all that is needed to repeat it.
ExportTable runTable(const lab::Study& study, const lab::Results& results);
/// A row for each time that a run found a better award.
ExportTable improvementTable(const lab::Study& study);
ExportTable cellTable(const lab::Study& study, const lab::Results& results);
ExportTable testTable(const lab::Study& study, const lab::Results& results);
ExportTable tableOneTable(const lab::TableOne& table);
ExportTable claimTable(const lab::TableOne& table);

} // namespace bidwright::io
