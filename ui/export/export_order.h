#pragma once

#include "core/io/export/export_files.h"
#include "core/io/files/csv_writer.h"
#include "core/sourcing/round/round.h"
#include "ui/document/job.h"

#include <filesystem>
#include <map>
#include <memory>

namespace bidwright::ui {

enum class ExportKind { Report, Workbook, PurchaseOrders, Results, BidForms, Tables };

/// The others are made from the project alone.
constexpr bool needsRound(ExportKind kind) {
    return kind != ExportKind::BidForms && kind != ExportKind::Tables;
}

/// "Award report" in the first round, and then "Award report 2", so that none replaces the last.
QString namedForRound(const QString& name, const Project& project);

/// What the user asked to have exported.
struct ExportOrder {
    /// A file for the report and the workbook, and a folder for the rest.
    std::map<ExportKind, std::filesystem::path> places;
    io::Separator separator = io::Separator::Comma;
    /// Adds the scenarios side by side and the cost of each limit, which takes further searches.
    bool withComparison = false;

    bool needsRound() const;
};

/// A snapshot of what it is made from.
struct ExportSource {
    Project project;
    std::shared_ptr<const sourcing::Round> round;
    bool outdated = false; ///< The documents then say so.
};

/// For a worker thread. Throws InputError.
io::ExportFiles makeExports(const ExportOrder& order, const ExportSource& source,
                            const JobContext& job);

} // namespace bidwright::ui
