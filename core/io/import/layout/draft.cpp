#include "core/io/import/layout/draft.h"

#include "core/domain/text.h"
#include "core/io/import/records/supplier_facts.h"

#include <set>
#include <unordered_map>

namespace bidwright::io {
namespace {

constexpr std::size_t kHeaderDepth = 3;

bool namesARole(const Heading& heading) {
    return heading.role != Role::Ignored && heading.owner.empty();
}

/// "Unit" above "Price", or "Description" in a cell that is merged down to the header.
void completeFromAbove(Heading& heading, const TableReading& table, std::size_t column) {
    const Sheet& sheet = *table.sheet;
    if (heading.key.empty()) {
        std::string_view text = sheet.shownAt(table.headerRow, column).text;
        for (std::size_t up = 1;
             text.empty() && up <= kHeaderDepth && table.titleRow + up <= table.headerRow; ++up) {
            const std::string_view above = sheet.at(table.headerRow - up, column).text;
            text = namesARole(readHeading(above)) ? above : "";
        }
        heading = readHeading(text);
    } else if (table.headerRow > table.titleRow && !sheet.at(table.headerRow - 1, column).empty()) {
        Heading joined = readHeading(std::string(sheet.at(table.headerRow - 1, column).text) + ' ' +
                                     heading.heading);
        const bool isReference = joined.role == Role::Estimate || joined.role == Role::LastPrice;
        const bool isRemark = qualifiesBids(joined.role) && isPrice(heading.role);
        if (joined.isExact() && !isReference && !isRemark && !joined.breakFrom &&
            joined.role != Role::ItemCode) {
            heading = std::move(joined);
        }
    }
}

/// Tables taken from a PDF give the currency sign a cell of its own: | $ | 2.50 |. A heading that
/// stands over one belongs to the numbers beside it.
void findSignColumns(std::vector<DraftColumn>& columns) {
    std::vector<std::size_t> signs;
    for (const DraftColumn& column : columns) {
        const Role role = column.role;
        if ((isPrice(role) || role == Role::Ignored || role == Role::Estimate ||
             role == Role::LastPrice) &&
            column.shape.numbers == 0 && column.shape.signs * 2 > column.shape.texts) {
            signs.push_back(column.index);
        }
    }
    const auto holdsNumbers = [&](std::size_t index) {
        return index < columns.size() && columns[index].shape.numbers > 0;
    };
    const bool signsLead =
        std::ranges::all_of(signs, [&](std::size_t sign) { return holdsNumbers(sign + 1); });
    for (const std::size_t index : signs) {
        const std::size_t beside = signsLead ? index + 1 : index - 1;
        DraftColumn& sign = columns[index];
        if (holdsNumbers(beside) && columns[beside].key.empty()) {
            std::swap(static_cast<Heading&>(sign), static_cast<Heading&>(columns[beside]));
        }
        if (holdsNumbers(beside) && sign.key.empty()) {
            sign.key = "currencysign";
            sign.isKnown = true;
            sign.signOf = beside;
        }
    }
}

void takeForCriterion(Heading& heading, const Catalogue& catalogue) {
    if (const Field* own = criterionHeaded(heading.heading, catalogue)) {
        heading = {{.heading = heading.heading, .role = Role::SupplierFact, .fact = own->key},
                   heading.key};
        heading.isKnown = true;
        heading.rank = 0;
    }
}

void applyChoice(DraftColumn& column, const ColumnChoice& choice, const Catalogue& catalogue) {
    const ColumnRole role = columnRole(choice.role, catalogue);
    if (!choice.supplier.empty()) {
        column.owner = choice.supplier;
    } else if (isPrice(role.role) && !isPrice(column.role)) {
        column.owner = column.role == Role::Unit ? "" : column.name;
    } else if (!canBeBiddersOwn(role.role) && role.role != Role::Ignored) {
        column.owner.clear();
    }
    column.ownerComesFirst = true;
    column.role = role.role;
    column.fact = role.role == Role::SupplierFact ? role.key : "";
    column.isChosen = column.isKnown = true;
    column.isVague = false;
    column.rank = choice.supplier.empty() ? DraftColumn::kChosenRank : DraftColumn::kNamedRank;
}

void applyChoices(TableDraft& draft, const std::vector<ColumnChoice>& choices) {
    const TableReading headings{.columns = {draft.columns.begin(), choices.empty()
                                                                       ? draft.columns.begin()
                                                                       : draft.columns.end()}};
    // Of two choices for one column the later stands, and it starts from the plain heading.
    for (const ColumnChoice& choice : choices | std::views::reverse) {
        const Column column = headings.columnCalled(choice.column);
        if (column && isSheetCalled(choice.sheet, draft.sheet()) &&
            !draft.columns[*column].isChosen) {
            applyChoice(draft.columns[*column], choice, draft.table.catalogue);
        }
    }
}

} // namespace

void DraftColumn::assign(Role settled, std::string_view why) {
    if (!isChosen) {
        role = settled;
        fact = {};
        derivation = why;
        isKnown = true;
    }
}

std::size_t TableDraft::score() const {
    return static_cast<std::size_t>(std::ranges::count_if(columns, [](const DraftColumn& each) {
        return each.role != Role::Ignored && !qualifiesBids(each.role) && !each.key.empty();
    }));
}

DraftColumn* TableDraft::withKey(std::string_view key) {
    const auto found = std::ranges::find(columns, key, &DraftColumn::key);
    return found != columns.end() ? &*found : nullptr;
}

DraftColumn* TableDraft::best(Role role, int bidder) {
    // An empty column gives way to one that is filled in.
    const auto order = [](const DraftColumn& each) {
        return std::pair(each.shape.isEmpty() && !each.isChosen, each.rank);
    };
    DraftColumn* found = nullptr;
    for (DraftColumn& column : withRole(role)) {
        found = column.bidder == bidder && (found == nullptr || order(column) < order(*found))
                    ? &column
                    : found;
    }
    return found;
}

std::vector<DraftColumn*> TableDraft::columnsOf(int bidder) {
    std::vector<DraftColumn*> own;
    for (DraftColumn& column : columns) {
        if (column.bidder == bidder) {
            own.push_back(&column);
        }
    }
    return own;
}

bool TableDraft::determines(const DraftColumn& keys, const DraftColumn& column) const {
    std::unordered_map<std::string_view, std::string_view> values;
    for (std::size_t row = table.headerRow + 1; row < sampleEnd; ++row) {
        const std::string_view key = textAt(row, keys);
        const std::string_view value = textAt(row, column);
        if (!key.empty() && !value.empty() && values.emplace(key, value).first->second != value) {
            return false;
        }
    }
    return true;
}

std::string_view TableDraft::factAbove(Role label) const {
    std::string_view value;
    for (std::size_t above = table.titleRow; above < table.headerRow && value.empty(); ++above) {
        value = factInRow(sheet(), above, label);
    }
    return value;
}

void TableDraft::ask(const DraftColumn& column, std::string cause, std::vector<Reading> readings) {
    table.queries.push_back({column.index, std::move(cause), std::move(readings)});
}

TableDraft readDraft(const std::shared_ptr<const Sheet>& sheet, std::size_t titleRow,
                     std::size_t row, const ImportOptions& options) {
    TableDraft draft{
        {.sheet = sheet, .titleRow = titleRow, .headerRow = row, .endRow = sheet->rowCount()},
        std::vector<DraftColumn>(sheet->columnCount())};
    draft.table.catalogue = options.catalogue;
    for (const std::size_t column : sheet->filledColumns(row)) {
        DraftColumn& read = draft.columns[column] = {readHeading(sheet->at(row, column).text)};
        // A criterion never takes a price or a term away from the bids.
        if (!read.isExact() && (read.role == Role::Supplier || !canBeBiddersOwn(read.role))) {
            takeForCriterion(read, options.catalogue);
        }
    }
    sampleRows(draft);
    const bool looksLikeHeader = draft.score() >= 2;
    for (std::size_t index = 0; DraftColumn & column : draft.columns) {
        column.index = index++;
        if (looksLikeHeader) {
            completeFromAbove(column, draft.table, column.index);
        }
        if (column.index < 64 || !column.key.empty() || !sheet->at(row + 1, column.index).empty()) {
            column.shape = shapeOf(draft, column.index);
        }
    }
    findSignColumns(draft.columns);
    for (DraftColumn& column : draft.columns) {
        column.priceHeading =
            isPrice(column.role) && column.owner.empty() ? column.role : Role::Ignored;
    }
    readFigures(draft);
    applyChoices(draft, options.columns);
    return draft;
}

void preferCriteria(TableDraft& draft) {
    const DraftColumn* names = draft.best(Role::Supplier);
    for (DraftColumn& column : draft.columns) {
        if (!column.isChosen && &column != names) {
            takeForCriterion(column, draft.table.catalogue);
        }
    }
}

std::string_view factInRow(const Sheet& sheet, std::size_t row, Role label) {
    for (const std::size_t column : sheet.filledColumns(row)) {
        const std::string_view text = sheet.at(row, column).text;
        const std::size_t colon = std::min(text.find(':'), text.size());
        const Heading heading = readHeading(text.substr(0, colon));
        if (heading.role == label && heading.owner.empty() && !heading.isVague) {
            std::string_view value = trimmed(text.substr(std::min(colon + 1, text.size())));
            for (std::size_t next = column + 1; value.empty() && next <= column + 2; ++next) {
                value = sheet.at(row, next).text;
            }
            return value;
        }
    }
    return {};
}

bool isMostlyWords(const Sheet& sheet, std::size_t row) {
    const std::vector<std::size_t> filled = sheet.filledColumns(row);
    return 3 * std::ranges::count_if(filled,
                                     [&](std::size_t column) {
                                         const Cell cell = sheet.at(row, column);
                                         return cell.type != CellType::Text || isNumberCell(cell) ||
                                                meansNoValue(cell.text);
                                     }) <
           std::ssize(filled);
}

std::size_t headingsIn(const Sheet& sheet, std::size_t row) {
    std::set<Role> roles;
    for (const std::size_t column : sheet.filledColumns(row)) {
        const Heading heading = readHeading(sheet.at(row, column).text);
        roles.insert(namesARole(heading) && !qualifiesBids(heading.role) ? heading.role
                                                                         : Role::Ignored);
    }
    return roles.size() - roles.count(Role::Ignored);
}

bool repeatsRow(const Sheet& sheet, std::size_t row, std::size_t earlier) {
    return std::ranges::all_of(sheet.filledColumns(row), [&](std::size_t column) {
        return sheet.at(row, column).text == sheet.at(earlier, column).text;
    });
}

} // namespace bidwright::io
