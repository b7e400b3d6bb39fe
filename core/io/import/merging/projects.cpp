#include "core/io/import/merging/projects.h"

#include "core/domain/text.h"
#include "core/io/import/layout/headings.h"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

namespace bidwright::io {
namespace {

constexpr std::size_t kMostProjectsOffered = 500;

struct ProjectRows {
    std::string_view name;
    std::string_view firstSupplier;
    std::size_t rows = 0;
};

} // namespace

void requireOneProject(TableReader& reader) {
    TableReading& table = reader.table();
    const Column column = reader.column(Role::Project);
    const auto isAboutIt = [&](const RowFilter& filter) {
        return columnCalled(table, filter.column) == column;
    };
    if (!column || std::ranges::any_of(reader.context().options.where, isAboutIt)) {
        return;
    }
    std::vector<ProjectRows> projects;
    std::unordered_map<std::string_view, std::size_t> indices;
    std::unordered_map<std::string_view, std::string_view> projectOfItem;
    bool hasRivals = !reader.column(Role::Supplier);
    bool sharesItems = false;
    const Column supplierColumn = reader.column(Role::Supplier);
    const Column orderColumn = reader.column(Role::Order);
    for (std::size_t row = table.headerRow + 1; row < table.endRow; ++row) {
        const std::string_view name = reader.cell(row, column).text;
        const std::string_view supplier = reader.cell(row, supplierColumn).text;
        if (name.empty() || name == table.columns[*column].heading || !reader.passesFilters(row)) {
            continue;
        }
        if (indices.try_emplace(name, projects.size()).second) {
            projects.push_back({name, supplier});
        }
        ProjectRows& project = projects[indices[name]];
        ++project.rows;
        hasRivals = hasRivals || project.firstSupplier != supplier;
        sharesItems =
            sharesItems ||
            projectOfItem.emplace(reader.cell(row, orderColumn).text, name).first->second != name;
    }
    // A contract number that each supplier has for itself names no project.
    if (!hasRivals && projects.size() > 1 && !table.columns[*column].isChosen) {
        table.columns[*column].role = Role::Ignored;
        return;
    }
    // One purchase may be split over several requests for quotation.
    if (projects.size() < 2 ||
        (readHeading(table.columns[*column].heading).isVague && !sharesItems)) {
        return;
    }
    const std::string heading = table.columnName(*column);
    std::vector<Answer> answers;
    for (const ProjectRows& project : projects) {
        if (answers.size() < kMostProjectsOffered) {
            answers.push_back({fmt::format("{}: {}", project.name, countOf(project.rows, "row")),
                               "where",
                               {fmt::format("{}={}", heading, project.name)}});
        }
    }
    answers.push_back({"All of them, each with its own orders", "where", {heading + "=*"}});
    throw ImportQuestion({table.sheet->file(), table.sheet->name(), 0, heading},
                         fmt::format("the table holds bids for {} projects", projects.size()),
                         std::move(answers));
}

} // namespace bidwright::io
