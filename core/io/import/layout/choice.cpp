#include "core/domain/text.h"
#include "core/io/export/exports.h"
#include "core/io/import/layout/evidence.h"
#include "core/io/import/layout/tables.h"
#include "core/io/import/question.h"
#include "core/io/import/sources/dialect.h"

#include <fmt/core.h>

#include <unordered_set>

namespace bidwright::io {
namespace {

/// Sheets that price the same items, each for other suppliers.
struct Schedule {
    std::vector<std::string> sheets;
    std::unordered_set<std::string> items;
    std::unordered_set<std::string> suppliers;
};

/// A supplier's own quotation words its descriptions as it likes, so only its codes are compared.
void addTo(Schedule& schedule, const TableReading& table, bool comparesDescriptions) {
    const auto textAt = [&](std::size_t row, Column column) {
        const Cell cell = column ? table.sheet->at(row, *column) : Cell{};
        return cell.type == CellType::Error ? std::string() : nameKey(cell.text);
    };
    const Column order = table.columnFor(Role::Order);
    const Column description = comparesDescriptions ? table.columnFor(Role::Description) : Column();
    const Column supplier = table.columnFor(Role::Supplier);
    for (std::size_t row = table.headerRow + 1; row < table.endRow; ++row) {
        if (const std::string name = textAt(row, order); !name.empty()) {
            schedule.items.insert(name + '\n' + textAt(row, description));
        }
        schedule.suppliers.insert(textAt(row, supplier));
    }
    for (const std::string& bidder : table.bidders) {
        (table.kind == TableKind::SupplierGrid ? schedule.items : schedule.suppliers)
            .insert(nameKey(bidder));
    }
    schedule.suppliers.erase("");
}

std::size_t countShared(const std::unordered_set<std::string>& few,
                        const std::unordered_set<std::string>& many) {
    return static_cast<std::size_t>(
        std::ranges::count_if(few, [&](const std::string& key) { return many.contains(key); }));
}

bool hasSameItems(const Schedule& left, const Schedule& right) {
    return countShared(left.items, right.items) * 2 >=
           std::min(left.items.size(), right.items.size());
}

/// With `mayShareSuppliers`, a sheet that prices the same items again for a supplier joins as well.
std::vector<Schedule> schedulesIn(std::span<const TableReading> tables, bool mayShareSuppliers) {
    const bool comparesDescriptions = std::ranges::all_of(tables, [](const TableReading& table) {
        return !table.givesBids() ||
               (table.kind != TableKind::OneSupplier && table.columnFor(Role::Description));
    });
    std::vector<Schedule> sheets;
    for (const TableReading& table : tables) {
        if (table.givesBids()) {
            if (sheets.empty() || sheets.back().sheets.front() != table.sheet->name()) {
                sheets.push_back({{table.sheet->name()}});
            }
            addTo(sheets.back(), table, comparesDescriptions);
        }
    }
    const bool areAllQuotations = std::ranges::all_of(
        sheets, [](const Schedule& sheet) { return sheet.suppliers.size() == 1; });
    std::vector<Schedule> schedules;
    for (Schedule& sheet : sheets) {
        const auto same = std::ranges::find_if(schedules, [&](const Schedule& schedule) {
            const bool isOthers = countShared(sheet.suppliers, schedule.suppliers) == 0;
            return hasSameItems(sheet, schedule) ? isOthers || mayShareSuppliers
                                                 : isOthers && areAllQuotations;
        });
        if (same == schedules.end()) {
            schedules.push_back(std::move(sheet));
        } else {
            same->sheets.push_back(sheet.sheets.front());
            same->items.merge(sheet.items);
            same->suppliers.merge(sheet.suppliers);
        }
    }
    return schedules;
}

[[noreturn]] void askWhichSchedule(const std::vector<Schedule>& schedules,
                                   std::span<const TableReading> tables) {
    std::vector<std::string> besides;
    for (const TableReading& table : tables) {
        if (table.use == TableUse::Used && !holdsBids(table.kind)) {
            besides.push_back(table.sheet->name());
        }
    }
    std::vector<Answer> answers;
    Answer all{"All of them together", "sheet"};
    for (const Schedule& schedule : schedules) {
        answers.push_back({fmt::format("{}: {}, {}", listInWords(schedule.sheets),
                                       countOf(schedule.items.size(), "item"),
                                       countOf(schedule.suppliers.size(), "supplier")),
                           "sheet", schedule.sheets});
        all.values.insert(all.values.end(), schedule.sheets.begin(), schedule.sheets.end());
    }
    answers.push_back(std::move(all));
    for (Answer& answer : answers) {
        answer.values.insert(answer.values.end(), besides.begin(), besides.end());
    }
    throw ImportQuestion(
        {tables.front().sheet->file()},
        fmt::format("the workbook has {} schedules of bids on separate sheets", schedules.size()),
        std::move(answers));
}

[[noreturn]] void askWhosePrices(const TableReading& table) {
    std::vector<Answer> answers;
    Reading asGrid{"Each of these columns is a supplier:"};
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        const ColumnReading& reading = table.columns[column];
        const Cell first = table.sheet->at(table.headerRow + 1, column);
        const Heading heading = readHeading(reading.heading);
        const std::string& name = heading.isKnown ? heading.owner : heading.name;
        if ((reading.role == Role::Ignored || reading.role == Role::Offer) &&
            first.type == CellType::Text && !isNumberCell(first) && !scanDate(first.text)) {
            answers.push_back(
                columnAnswer(fmt::format("The suppliers are in {}, such as {}",
                                         table.columnName(column), inQuotes(first.text)),
                             table, column, "supplier"));
        } else if ((reading.role == Role::Ignored || reading.role == Role::UnitPrice) &&
                   !name.empty() && table.holdsFigures(column)) {
            asGrid.label += (asGrid.roles.empty() ? " " : ", ") + name;
            asGrid.roles.emplace_back(column, "unit_price:" + name);
        }
    }
    if (asGrid.roles.size() > 1) {
        answers.push_back(columnAnswer(table, asGrid));
    }
    answers.push_back(
        {"All the prices are this supplier's", "supplier", {""}, Answer::Needs::Text});
    throw ImportQuestion(
        table.sheet->place(table.headerRow),
        "no column is headed supplier or the like, so it is not clear whose prices these are",
        std::move(answers));
}

/// Among several quotations, each goes by the name of its sheet or its file.
void nameQuotation(TableReading& table, std::span<const TableReading> tables, bool isOnlyFile,
                   const SourceFile& file, const ImportOptions& options) {
    const bool hasOtherSheets = std::ranges::any_of(tables, [&](const TableReading& other) {
        return other.givesBids() && other.sheet != table.sheet;
    });
    const bool isBesideNamed = std::ranges::any_of(tables, [](const TableReading& other) {
        return other.givesBids() && other.kind != TableKind::OneSupplier;
    });
    const std::string& title = table.sheet->name();
    std::string& name = table.bidders.front();
    if (!options.supplier.empty() && (name.empty() || (isOnlyFile && !hasOtherSheets))) {
        name = options.supplier;
    } else if (name.empty() && hasOtherSheets && !table.sheet->isInferred()) {
        const bool isGeneric = allAre(wordsIn(title), Topic::SheetName, Topic::Number);
        name = isGeneric && !isOnlyFile && !isBesideNamed ? "" : title;
        table.naming = isGeneric || (isBesideNamed && !hasLegalForm(title)) ? Naming::InDoubt
                                                                            : Naming::ByTitle;
    }
    if (name.empty() && !isOnlyFile && file.expected == TableKind::Unknown) {
        name = std::filesystem::path(table.sheet->file()).stem().string();
        name.erase(0, name.starts_with(kBidFormPrefix) ? kBidFormPrefix.size() : 0);
        table.naming = Naming::ByTitle;
    }
    if (!findSupplierSections(table, name.empty()) && table.bidders.front().empty()) {
        // What is to be matched is a supplier's own list.
        if (!options.asksToMatch() || file.expected != TableKind::Unknown) {
            askWhosePrices(table);
        }
        table.bidders.front() = std::filesystem::path(table.sheet->file()).stem().string();
        table.naming = Naming::ByTitle;
    }
}

/// A list of the bidders gives the names of those that a tabulation knows by their numbers.
void nameByList(const TableReading& list, std::vector<std::string>& bidders) {
    const std::size_t names = *list.columnFor(Role::Supplier);
    for (std::size_t row = list.headerRow + 1; row < list.endRow; ++row) {
        for (const std::size_t column : list.sheet->filledColumns(row)) {
            const std::string_view code = list.sheet->at(row, column).text;
            if (list.columns[column].role == Role::Ignored && code.size() > 2 &&
                isPlaceholderName(code) && !list.sheet->at(row, names).empty()) {
                std::ranges::replace(bidders, code, onOneLine(list.sheet->at(row, names).text));
            }
        }
    }
}

void markUnused(std::span<TableReading> tables, const SourceFile& file,
                const ImportOptions& options) {
    const bool isChoosing =
        !options.sheets.empty() && !file.isDemand && !tables.front().sheet->name().empty();
    const bool showsAny = std::ranges::any_of(tables, [](const TableReading& table) {
        return table.kind != TableKind::Unknown && !table.sheet->isHidden();
    });
    for (TableReading& table : tables) {
        const bool isChosen = std::ranges::any_of(options.sheets, [&](const std::string& name) {
            return isSheetCalled(name, *table.sheet);
        });
        if (isChoosing && !isChosen && table.kind != TableKind::Answers &&
            table.kind != TableKind::Bundles && table.kind != TableKind::Criteria) {
            table.use = TableUse::NotChosen;
        } else if (table.kind == TableKind::Unknown) {
            table.use = TableUse::NotRecognised;
        } else if (!isChoosing && table.sheet->isHidden() && showsAny) {
            table.use = TableUse::Hidden;
        }
    }
    // The list of items from which a tabulation was made says nothing that the bids do not.
    const bool bidsHaveQuantities = std::ranges::any_of(tables, [](const TableReading& table) {
        return table.givesBids() &&
               std::ranges::count(table.columns, Role::Quantity, &ColumnReading::role) > 0;
    });
    const bool hasForm = std::ranges::any_of(
        tables, [](const TableReading& table) { return table.dialect->isBidForm; });
    for (TableReading& table : tables) {
        const bool isSpare =
            table.kind == TableKind::Orders
                ? bidsHaveQuantities && !isChoosing &&
                      kindCalled(table.sheet->name()) != TableKind::Orders
                : table.kind == TableKind::Totals || (table.kind == TableKind::Answers && !hasForm);
        if (isSpare && table.use == TableUse::Used) {
            table.use = TableUse::NotNeeded;
        }
    }
}

} // namespace

void chooseTables(std::span<TableReading> tables, const SourceFile& file, bool isOnlyFile,
                  const ImportOptions& options) {
    markUnused(tables, file, options);
    const bool hasOtherSheets = std::ranges::count_if(tables, &TableReading::givesBids) > 1;
    for (TableReading& table : tables) {
        if (table.givesBids() && table.kind == TableKind::OneSupplier) {
            nameQuotation(table, tables, isOnlyFile, file, options);
        }
        for (const TableReading& list : tables) {
            if (list.kind == TableKind::Totals && list.sheet == table.sheet &&
                isSideBySide(table.kind)) {
                nameByList(list, table.bidders);
            }
        }
    }

    const std::vector<Schedule> schedules =
        hasOtherSheets ? schedulesIn(tables, !options.sheets.empty()) : std::vector<Schedule>();
    if (schedules.size() < 2) {
        return;
    }
    if (options.sheets.empty()) {
        askWhichSchedule(schedules, tables);
    }
    for (TableReading& table : tables) {
        for (const Schedule& schedule : schedules) {
            if (std::ranges::count(schedule.sheets, table.sheet->name()) > 0) {
                table.schedule = schedule.sheets.front();
            }
        }
    }
}

} // namespace bidwright::io
