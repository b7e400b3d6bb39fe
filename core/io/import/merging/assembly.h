#pragma once

#include "core/domain/project.h"
#include "core/io/import/import.h"
#include "core/io/import/records/table_reader.h"
#include "core/io/import/sources/source.h"

#include <optional>
#include <span>
#include <string>

namespace bidwright::io {

/// The one that the project will have, which says how to read the source's other tables.
Catalogue catalogueAfter(const LoadedSource& source, const Project& base, ImportMode mode);

/// The project that the used tables make of `base`. `settings` is the project from which a folder
/// that Bidwright wrote starts.
Project assembleProject(std::span<TableReading> tables, const Project& base,
                        const std::optional<Project>& settings, ImportContext& context,
                        std::vector<SupplierTotal>& totals);

} // namespace bidwright::io
