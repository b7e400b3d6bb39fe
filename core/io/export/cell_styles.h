#pragma once

#include "core/io/export/table.h"

#include <xlsxwriter.h>

#include <map>
#include <string_view>
#include <tuple>

namespace bidwright::io {

enum class CellRole { Title, Label, FactValue, Note, Heading, Body, Marked, Sum, Total, ToFill };

/// A spreadsheet's format code for the datum, such as "#,##0.00", or "@" for text.
const char* numberFormat(const Datum& datum, Shown shown);

/// How a workbook's cells look. Each style is made once, and the workbook owns it.
class CellStyles {
public:
    explicit CellStyles(lxw_workbook* workbook) : workbook_(workbook) {}

    /// `numbers` comes from numberFormat().
    lxw_format* of(CellRole role, const char* numbers, bool wraps);

private:
    lxw_workbook* workbook_;
    std::map<std::tuple<CellRole, std::string_view, bool>, lxw_format*> formats_;
};

} // namespace bidwright::io
