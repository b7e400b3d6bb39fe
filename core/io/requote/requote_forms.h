#pragma once

#include "core/domain/project.h"
#include "core/io/export/export_files.h"

#include <string_view>

namespace bidwright::io {

/// A workbook for each supplier that the project's last step asks. Each is made from that
/// supplier's part of the step, and so says nothing of a rival.
ExportFiles requoteForms(const Project& project);

// The words of options, forms and results. An unknown one throws InputError.
std::string_view wordFor(Feedback feedback);
Feedback feedbackNamed(std::string_view word);
Strategy strategyNamed(std::string_view word);

} // namespace bidwright::io
