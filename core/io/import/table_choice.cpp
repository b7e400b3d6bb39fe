#include "core/io/import/table_choice.h"

#include "core/domain/text.h"
#include "core/io/export/exports.h"
#include "core/io/import/layout/header_row.h"
#include "core/io/import/layout/supplier_sections.h"
#include "core/io/import/layout/words.h"
#include "core/io/import/records/table_reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <unordered_set>

namespace bidwright::io {
namespace {

bool isUsedForBids(const TableReading& table) {
    return table.use == TableUse::Used && holdsBids(table.kind);
}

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
        return !isUsedForBids(table) ||
               (table.kind != TableKind::OneSupplier && table.columnFor(Role::Description));
    });
    std::vector<Schedule> sheets;
    for (const TableReading& table : tables) {
        if (isUsedForBids(table)) {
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

bool isDefaultSheetName(std::string_view name) {
    static const WordSet usual(
        "sheet tabelle feuil hoja foglio лист аркуш prices price list quote quotation offer data");
    const std::vector<Word> words = wordsIn(name);
    return std::ranges::all_of(words,
                               [](const Word& word) { return usual.has(word) || word.isNumber(); });
}

/// Among several quotations, each goes by the name of its sheet or its file.
void nameQuotation(TableReading& table, bool hasOtherSheets, bool isOnlyFile,
                   const SourceFile& file, const ImportOptions& options) {
    std::string& name = table.bidders.front();
    if (name.empty() || (isOnlyFile && !hasOtherSheets)) {
        name = options.supplier.empty() ? name : options.supplier;
    }
    if (name.empty() && hasOtherSheets && !isDefaultSheetName(table.sheet->name())) {
        name = table.sheet->name();
    } else if (name.empty() && !isOnlyFile && file.expected == TableKind::Unknown) {
        name = std::filesystem::path(table.sheet->file()).stem().string();
        name.erase(0, name.starts_with(kBidFormPrefix) ? kBidFormPrefix.size() : 0);
    }
    if (findSupplierSections(table, name.empty()) || !table.bidders.front().empty()) {
        return;
    }
    std::vector<Answer> answers;
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        const Cell first = table.sheet->at(table.headerRow + 1, column);
        if (table.columns[column].role == Role::Ignored && first.type == CellType::Text &&
            !isNumberCell(first)) {
            answers.push_back(
                columnAnswer(fmt::format("The suppliers are in {}, such as {}",
                                         table.columnName(column), inQuotes(first.text)),
                             table, column, "supplier"));
        }
    }
    answers.push_back(
        {"All the prices are this supplier's", "supplier", {""}, Answer::Needs::Text});
    throw ImportQuestion(
        table.sheet->place(table.headerRow),
        "no column is headed supplier or the like, so it is not clear whose prices these are",
        std::move(answers));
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
        if (isChoosing && !isChosen && table.kind != TableKind::Answers) {
            table.use = TableUse::NotChosen;
        } else if (table.kind == TableKind::Unknown) {
            table.use = TableUse::NotRecognised;
        } else if (!isChoosing && table.sheet->isHidden() && showsAny) {
            table.use = TableUse::Hidden;
        }
    }
    // The list of items from which a tabulation was made says nothing that the bids do not.
    const bool bidsHaveQuantities = std::ranges::any_of(tables, [](const TableReading& table) {
        return isUsedForBids(table) &&
               std::ranges::count(table.columns, Role::Quantity, &ColumnReading::role) > 0;
    });
    const bool hasForm = std::ranges::count(tables, Origin::BidForm, &TableReading::origin) > 0;
    for (TableReading& table : tables) {
        const bool isSpare = table.kind == TableKind::Orders
                                 ? bidsHaveQuantities && !isChoosing &&
                                       kindCalled(table.sheet->name()) != TableKind::Orders
                                 : table.kind == TableKind::Answers && !hasForm;
        if (isSpare && table.use == TableUse::Used) {
            table.use = TableUse::NotNeeded;
        }
    }
}

} // namespace

std::vector<std::string> chooseTables(std::span<TableReading> tables, const SourceFile& file,
                                      bool isOnlyFile, const ImportOptions& options) {
    markUnused(tables, file, options);
    const bool hasOtherSheets = std::ranges::count_if(tables, isUsedForBids) > 1;
    for (TableReading& table : tables) {
        if (isUsedForBids(table) && table.kind == TableKind::OneSupplier) {
            nameQuotation(table, hasOtherSheets, isOnlyFile, file, options);
        }
    }
    std::vector<std::string> labels(tables.size());
    const std::vector<Schedule> schedules =
        hasOtherSheets ? schedulesIn(tables, !options.sheets.empty()) : std::vector<Schedule>();
    if (schedules.size() < 2) {
        return labels;
    }
    if (options.sheets.empty()) {
        askWhichSchedule(schedules, tables);
    }
    for (std::size_t index = 0; index < tables.size(); ++index) {
        for (const Schedule& schedule : schedules) {
            if (std::ranges::count(schedule.sheets, tables[index].sheet->name()) > 0) {
                labels[index] = schedule.sheets.front();
            }
        }
    }
    return labels;
}

} // namespace bidwright::io
