#pragma once

#include "core/io/sheets/sheet_builder.h"
#include "core/io/sheets/xlsx/number_format.h"
#include "core/io/sheets/xlsx/xml_package.h"

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace bidwright::io {

/// What a workbook's cells refer to.
struct CellContext {
    std::vector<SheetBuilder::Stored> sharedStrings;
    std::vector<NumberFormat> styles;
    bool datesFrom1904 = false;
};

/// Empty unless the text is all digits.
std::optional<std::size_t> wholeNumberIn(std::string_view text);

std::vector<SheetBuilder::Stored> readSharedStrings(XmlPackage& package, const std::string& part,
                                                    SheetBuilder& builder);

/// Adds the part's cells to the sheet that the builder has begun.
void readWorksheet(XmlPackage& package, const std::string& part, const CellContext& context,
                   SheetBuilder& builder);

} // namespace bidwright::io
