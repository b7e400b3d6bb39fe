#include "core/domain/text.h"
#include "core/io/import/checks/checks.h"
#include "core/io/import/layout/roles.h"
#include "core/io/import/sources/dialect.h"

#include <fmt/core.h>

namespace bidwright::io {
namespace {

constexpr std::size_t kMostProjectsOffered = 500;
constexpr std::size_t kMostColumnsOffered = 40;

std::string withExample(const TableReading& table, std::size_t column) {
    for (std::size_t row = table.headerRow + 1; row < table.endRow; ++row) {
        if (const Cell cell = table.sheet->at(row, column);
            !cell.empty() && cell.text.size() < 60) {
            return fmt::format("{}, which holds {}", table.columnName(column), inQuotes(cell.text));
        }
    }
    return table.columnName(column);
}

bool mayHoldPrices(const TableReading& table, std::size_t column, bool acceptsZero) {
    const ColumnReading& reading = table.columns[column];
    const Heading heading = readHeading(reading.heading);
    const bool isMoney = !heading.isKnown || isPrice(heading.role) ||
                         anyIs(heading.words, Topic::Price, Topic::Charge, Topic::Extended);
    if (!isPrice(reading.role) && (reading.isChosen || !isMoney)) {
        return false;
    }
    // A formula with no result, or words such as "about 2", get an error of their own.
    return table.holdsFigures(column) ||
           (isPrice(reading.role) &&
            std::ranges::any_of(
                std::views::iota(table.headerRow + 1, table.endRow), [&](std::size_t row) {
                    const Cell cell = table.sheet->at(row, column);
                    return cell.type == CellType::Uncalculated ||
                           cell.text.find_first_of(acceptsZero ? "0123456789" : "123456789") !=
                               std::string_view::npos;
                }));
}

/// Asks about a heading that is one slip away from a known one, and warns of other unknown ones.
void reviewUnknownHeadings(const TableReader& reader) {
    const TableReading& table = reader.table();
    std::vector<std::string> unknown;
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        const ColumnReading& reading = table.columns[column];
        if (reading.role != Role::Ignored || reading.isChosen || reading.heading.empty()) {
            continue;
        }
        const Heading heading = readHeading(reading.heading);
        const Place place = reader.place(table.headerRow, column);
        if (heading.isExact() &&
            std::ranges::count(table.columns, reading.heading, &ColumnReading::heading) > 1) {
            throw InputError(place, fmt::format("two columns are headed {}", reading.heading));
        }
        for (const ColumnRole& role :
             heading.isKnown ? std::span<const ColumnRole>() : columnRoles()) {
            const bool isOfTheTables = role.role != Role::Ignored && role.role != Role::Variant &&
                                       role.role != Role::Detail && role.role != Role::Location &&
                                       !qualifiesBids(role.role);
            if (isOfTheTables && role.key.size() > 5 &&
                isNearMiss(heading.key, headingKey(role.key)) &&
                std::ranges::count(table.columns, role.key, &ColumnReading::roleKey) == 0) {
                throw ImportQuestion(
                    place, fmt::format("the heading is not known, and looks like {}", role.key),
                    {columnAnswer(fmt::format("Read it as {}", role.key), table, column, role.key),
                     columnAnswer("Ignore it", table, column, "ignore")});
            }
        }
        if (!holdsBids(table.kind) || !table.holdsFigures(column)) {
            unknown.push_back(inQuotes(reading.heading));
        }
    }
    if (!unknown.empty()) {
        reader.notes().add(reader.place(table.headerRow),
                           fmt::format("ignored the column{} {}", unknown.size() > 1 ? "s" : "",
                                       listInWords(unknown)),
                           {Notes::Kind::LeftOut});
    }
}

void reviewBidColumns(const TableReader& reader, const NameIndex& knownSuppliers) {
    const TableReading& table = reader.table();
    std::vector<std::string> guessed;
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        const ColumnReading& reading = table.columns[column];
        if (table.sheet->isColumnHidden(column) && isPrice(reading.role)) {
            reader.notes().add(reader.place(table.headerRow, column),
                               "the column is hidden, and its prices were read");
        }
        // A firm may be called Target or Budget.
        if (table.kind == TableKind::Grid && reading.role == Role::Estimate && !reading.isChosen &&
            wordsIn(reading.heading).size() == 1 && !sameName(reading.heading, "estimate")) {
            reader.notes().add(reader.place(table.headerRow, column),
                               "the column was taken as a reference, not as a bidder");
        }
        if (reading.isGuess && !knownSuppliers.find(table.bidderOf(column))) {
            guessed.emplace_back(table.bidderOf(column));
        }
        for (std::size_t row = table.titleRow;
             row <= table.headerRow && table.ownerOf(column) != ColumnReading::kShared; ++row) {
            if (table.sheet->at(row, column).strike == Strike::Whole) {
                reader.notes().add(table.sheet->place(row, columnLetters(column)),
                                   "this is struck out, but the prices below it were read",
                                   {Notes::Kind::Doubt, std::string(table.bidderOf(column))});
            }
        }
    }
    if (!guessed.empty()) {
        reader.notes().add(
            reader.place(table.headerRow),
            fmt::format("took {} for {}. Ignore any column that holds something else",
                        listInWords(guessed, "and", 50),
                        guessed.size() > 1 ? "suppliers" : "a supplier"));
    }
}

void requireOneProject(const TableReader& reader) {
    const TableReading& table = reader.table();
    const Column column = reader.column(Role::Project);
    if (!column || std::ranges::any_of(reader.options().where, [&](const RowFilter& filter) {
            return table.columnCalled(filter.column) == column;
        })) {
        return;
    }
    std::vector<std::string_view> projects;
    std::unordered_map<std::string_view, std::size_t> rows;
    std::unordered_map<std::string_view, std::string_view> projectOfItem;
    bool sharesItems = false;
    const Column orders = reader.column(Role::Order);
    for (std::size_t row = table.headerRow + 1; row < table.endRow; ++row) {
        const std::string_view name = reader.cell(row, column).text;
        if (!name.empty() && name != table.columns[*column].heading && reader.passesFilters(row)) {
            projects.resize(projects.size() + (rows[name]++ == 0 ? 1 : 0), name);
            sharesItems =
                sharesItems ||
                projectOfItem.emplace(reader.cell(row, orders).text, name).first->second != name;
        }
    }
    // One purchase may be split over several requests for quotation.
    if (projects.size() < 2 || (table.columns[*column].isVague && !sharesItems)) {
        return;
    }
    const std::string heading = table.columnName(*column);
    std::vector<Answer> answers;
    for (const std::string_view project : projects | std::views::take(kMostProjectsOffered)) {
        answers.push_back({fmt::format("{}: {}", project, countOf(rows[project], "row")),
                           "where",
                           {fmt::format("{}={}", heading, project)}});
    }
    answers.push_back({"All of them, each with its own orders", "where", {heading + "=*"}});
    throw ImportQuestion({table.sheet->file(), table.sheet->name(), 0, heading},
                         fmt::format("the table holds bids for {} projects", projects.size()),
                         std::move(answers));
}

} // namespace

void requirePrices(std::span<const TableReading> tables, const ImportOptions& options) {
    for (const TableReading& table : tables) {
        if (table.kind == TableKind::Bundles ||
            std::ranges::any_of(std::views::iota(std::size_t{0}, table.columns.size()),
                                [&](std::size_t column) {
                                    return mayHoldPrices(table, column, options.acceptZeroPrices);
                                })) {
            return;
        }
    }
    throw InputError({tables.front().sheet->file()},
                     "there are no prices in it, so there are no bids to compare");
}

void askForMissingColumn(const TableReading& table, TableKind expected) {
    const std::vector<Role> needed = rolesNeededBy(expected);
    const auto missing = std::ranges::find_if(needed, [&](Role role) {
        return std::ranges::count(table.columns, role, &ColumnReading::role) == 0;
    });
    if (missing == needed.end() || table.headerRow + 1 >= table.endRow) {
        throw InputError(table.sheet->place(), "there are no bids below its headings");
    }
    const ColumnRole& role = columnRole(*missing);
    std::vector<Answer> answers;
    for (std::size_t column = 0;
         column < table.columns.size() && answers.size() < kMostColumnsOffered; ++column) {
        const Role taken = table.columns[column].role;
        const bool isFigure =
            canBeBiddersOwn(taken) && table.holdsFigures(column) && role.role != Role::UnitPrice;
        const bool isFree = std::ranges::count(needed, taken) == 0 && taken != Role::Quantity &&
                            !isFigure && !table.columns[column].isChosen;
        if (isFree && !table.columns[column].heading.empty() &&
            (role.role != Role::UnitPrice || table.holdsFigures(column))) {
            answers.push_back(columnAnswer(withExample(table, column), table, column, role.key));
        }
    }
    const Place place = table.sheet->place(table.headerRow);
    const std::string cause = fmt::format("no column is headed {} or the like", role.key);
    if (answers.empty()) {
        throw InputError(place, cause);
    }
    throw ImportQuestion(
        place, fmt::format("{}, so it is not clear which holds the {}", cause, role.label),
        std::move(answers));
}

void reviewTable(TableReader& reader, const NameIndex& knownSuppliers) {
    const TableReading& table = reader.table();
    if (table.dialect->isStrict() || (!holdsBids(table.kind) && table.kind != TableKind::Rules &&
                                      table.kind != TableKind::Answers)) {
        reviewUnknownHeadings(reader);
    }
    for (const Query& query : table.queries) {
        const bool isKnown = query.column && table.columns[*query.column].isGuess &&
                             knownSuppliers.find(table.bidderOf(*query.column));
        std::vector<Answer> answers;
        std::ranges::transform(
            query.readings, std::back_inserter(answers),
            [&](const Reading& reading) { return columnAnswer(table, reading); });
        if (answers.empty()) {
            reader.notes().add(reader.place(table.headerRow, query.column), query.cause);
        } else if (!isKnown) {
            throw ImportQuestion(reader.place(table.headerRow, query.column), query.cause,
                                 std::move(answers));
        }
    }
    if (holdsBids(table.kind)) {
        reviewBidColumns(reader, knownSuppliers);
        requireOneProject(reader);
    }
}

} // namespace bidwright::io
