#pragma once

#include "core/io/export/export_files.h"
#include "core/io/files/csv_writer.h"
#include "core/lab/table_one.h"

#include <optional>
#include <string>
#include <vector>

namespace bidwright::io {

/// A study with all that is concluded from it.
struct StudyReport {
    lab::Study study;
    lab::Results results = lab::analyse(study);
    std::optional<lab::TableOne> tableOne = lab::tableOneOf(study, results);
    std::vector<std::string> warnings = results.failures;
};

/// For a terminal.
std::string studyText(const StudyReport& report);
std::string studyJson(const StudyReport& report);

/// runs.csv, summary.csv, comparisons.csv and improvements.csv, and for the paper's experiment
/// table1.csv and claims.csv.
ExportFiles studyTables(const StudyReport& report, Separator separator = Separator::Comma);

struct NamedPlot {
    std::string path; ///< Relative, and without a suffix: "charts/tai50a-100-convergence".
    lab::Plot plot;
};

std::vector<NamedPlot> studyPlots(const StudyReport& report);

} // namespace bidwright::io
