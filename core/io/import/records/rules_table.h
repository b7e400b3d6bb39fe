#pragma once

#include "core/domain/project.h"
#include "core/io/import/records/table_reader.h"

namespace bidwright::io {

/// The table's rows replace the set's rules.
void readRules(TableReader& reader, RuleSet& rules);

} // namespace bidwright::io
