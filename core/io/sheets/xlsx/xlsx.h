#pragma once

#include "core/io/sheets/progress.h"
#include "core/io/sheets/sheet.h"

#include <string>
#include <string_view>
#include <vector>

namespace bidwright::io {

/// The worksheets of an .xlsx file, in the order of their tabs. `file` names it in errors.
std::vector<Sheet> readXlsx(std::string_view bytes, const std::string& file,
                            const Progress& progress = {});

} // namespace bidwright::io
