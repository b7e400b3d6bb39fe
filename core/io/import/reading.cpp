#include "core/io/import/reading.h"

#include "core/domain/input_error.h"
#include "core/domain/text.h"
#include "core/io/import/lexicon/words.h"
#include "core/io/import/records/supplier_facts.h"
#include "core/io/sheets/numbers.h"

#include <filesystem>

namespace bidwright::io {

std::span<const ColumnRole> columnRoles() {
    static const std::vector<ColumnRole> all = [] {
        using enum Role;
        std::vector<ColumnRole> roles{
            {Ignored, "ignore", "ignored"},
            {Order, "order", "order"},
            {Description, "description", "description"},
            {Detail, "detail", "size or other detail"},
            {Quantity, "quantity", "quantity"},
            {Unit, "unit", "unit"},
            {Supplier, "supplier", "supplier"},
            {UnitPrice, "unit_price", "unit price"},
            {PackPrice, "pack_price", "price of a pack"},
            {LineTotal, "line_total", "line total"},
            {BidTotal, "bid_total", "total of the whole bid"},
            {Currency, "currency", "currency"},
            {LeadTime, "lead_time_days", "lead time"},
            {MinQuantity, "min_quantity", "price break"},
            {CapacityUse, "capacity_use", "capacity use"},
            {Offer, "offer", "offer or brand"},
            {QuotedUnit, "quoted_unit", "unit of the price"},
            {PricePer, "price_per", "units that the price is for"},
            {PackSize, "pack_size", "pack size"},
            {MinOrder, "min_order_quantity", "minimum order quantity"},
            {Available, "available", "stock available"},
            {Discount, "line_discount_percent", "discount off the price"},
            {LineFee, "line_fee", "fee for the line"},
            {Freight, "freight_per_unit", "freight or charge per unit"},
            {Duty, "duty_percent", "duty in per cent"},
            {Tax, "tax_percent", "tax in per cent"},
            {TaxIncluded, "tax_included", "tax included"},
            {RuledOut, "ruled_out", "ruled out"},
            {ItemCode, "supplier_item_code", "supplier's code for the item"},
            {ItemName, "supplier_item_name", "supplier's name for the item"},
            {Project, "project", "project or schedule"},
            {Lot, "lot", "lot or section"},
            {Location, "location", "site or group"},
            {Variant, "variant", "variant of the product"},
            {Code, "code", "buyer's code for the item"},
            {PartNumber, "part_number", "manufacturer's part number"},
            {Barcode, "barcode", "barcode"},
            {Remarks, "remarks", "status or remarks"},
            {ValidFrom, "valid_from", "valid from"},
            {ValidUntil, "valid_until", "valid until"},
            {Estimate, "estimate", "estimate"},
            {LastPrice, "last_price", "last price"},
            {MaxPrice, "max_price", "highest price"},
            {SellingPrice, "selling_price", "selling price"},
            {MaxLeadTime, "max_lead_time_days", "longest lead time"},
            {Incumbent, "incumbent", "current supplier"},
            {MaxSurplus, "max_surplus_percent", "largest surplus in per cent"},
            {Divisible, "divisible", "may be divided"},
            {Forecast, "forecast", "forecast"},
            {SafetyStock, "safety_stock", "safety stock"},
            {Stock, "stock", "own stock"},
            {OnOrder, "on_order", "quantity on order"},
            {Failed, "failed", "delivery failed"},
            {Simulated, "simulated", "delivery simulated"},
            {Field, "field", "field"},
            {RuleTest, "test", "test"},
            {Value, "value", "value"},
            {FromSpend, "from_spend", "spend from which a discount applies"},
            {Percent, "percent", "discount on the whole spend"},
            {Bundle, "bundle", "bundle"},
        };
        for (const bidwright::Field& fact : supplierFacts()) {
            if (fact.key != fields::kLeadTime) {
                roles.push_back({SupplierFact, fact.key, fact.label});
            }
        }
        return roles;
    }();
    return all;
}

const ColumnRole* findColumnRole(std::string_view key) {
    key = key == "section" ? "lot" : key == "line_discount" ? "line_discount_percent" : key;
    const auto roles = columnRoles();
    const auto found = std::ranges::find(roles, key, &ColumnRole::key);
    return found != roles.end() ? &*found : nullptr;
}

std::vector<ColumnRole> columnRoles(const Catalogue& catalogue) {
    std::vector<ColumnRole> roles(columnRoles().begin(), columnRoles().end());
    for (const Field& field : catalogue.fields()) {
        if (field.isAdded()) {
            roles.push_back({Role::SupplierFact, field.key, field.label});
        }
    }
    return roles;
}

ColumnRole columnRole(std::string_view key, const Catalogue& catalogue) {
    if (const ColumnRole* role = findColumnRole(key)) {
        return *role;
    }
    if (const Field* own = criterionHeaded(key, catalogue)) {
        return {Role::SupplierFact, own->key, own->label};
    }
    std::vector<std::string> keys;
    for (const ColumnRole& known : columnRoles()) {
        keys.emplace_back(known.key);
    }
    throw InputError(inQuotes(key) + " is not a role: use " + listInWords(keys, "or", 12));
}

const ColumnRole& columnRole(Role role) {
    return *std::ranges::find(columnRoles(), role, &ColumnRole::role);
}

std::vector<std::size_t> TableReading::columnsFor(Role role, int bidder) const {
    std::vector<std::size_t> found;
    for (std::size_t index = 0; index < columns.size(); ++index) {
        if (columns[index].role == role && columns[index].bidder == bidder) {
            found.push_back(index);
        }
    }
    return found.empty() && bidder != ColumnReading::kShared ? columnsFor(role) : found;
}

Column TableReading::columnFor(Role role, int bidder) const {
    const auto found = std::ranges::find_if(columns, [&](const ColumnReading& column) {
        return column.role == role && column.bidder == bidder;
    });
    if (found != columns.end()) {
        return found - columns.begin();
    }
    return bidder != ColumnReading::kShared ? columnFor(role) : Column();
}

Column TableReading::columnCalled(std::string_view name) const {
    const bool isOnlyLetters = name.starts_with('$') && name.size() > 1 && name.size() <= 4 &&
                               std::ranges::all_of(name.substr(1), [](char c) { return c >= 'A'; });
    name.remove_prefix(isOnlyLetters ? 1 : 0);
    const std::string key = isOnlyLetters ? "" : headingKey(name);
    Column lettered;
    for (std::size_t column = 0; column < columns.size(); ++column) {
        if (!key.empty() && headingKey(columns[column].heading) == key) {
            return column;
        }
        if (name.size() <= 3 && sameName(columnLetters(column), name)) {
            lettered = column;
        }
    }
    return lettered;
}

std::string TableReading::columnName(std::size_t column) const {
    const bool hasOwnHeading =
        column < columns.size() && !columns[column].heading.empty() &&
        std::ranges::count(columns, columns[column].heading, &ColumnReading::heading) == 1;
    return hasOwnHeading ? columns[column].heading : columnLetters(column);
}

std::string TableReading::columnAddress(std::size_t column) const {
    // A heading wins over a letter, and a grid's suppliers may be called A and B.
    for (const std::string& name : {columnName(column), columnLetters(column)}) {
        if (name.find('!') == std::string::npos && columnCalled(name) == column) {
            return name;
        }
    }
    return '$' + columnLetters(column);
}

std::string_view TableReading::bidderOf(std::size_t column) const {
    const bool isQuotation = kind == TableKind::OneSupplier && isPrice(columns[column].role);
    const int bidder = isQuotation ? 0 : columns[column].bidder;
    return bidder >= 0 && bidder < std::ssize(bidders)
               ? std::string_view(bidders[static_cast<std::size_t>(bidder)])
               : "";
}

bool TableReading::holdsFigures(std::size_t column) const {
    for (std::size_t row = headerRow + 1; row < endRow; ++row) {
        const Cell cell = sheet->at(row, column);
        if (cell.text.find_first_of("123456789") != std::string_view::npos && isNumberCell(cell)) {
            return true;
        }
    }
    return false;
}

Place TableReading::place(std::size_t row, Column column) const {
    return sheet->place(row, column ? columnName(*column) : "");
}

std::string titleOf(const Sheet& sheet) {
    return sheet.name().empty() ? std::filesystem::path(sheet.file()).filename().string()
                                : sheet.name();
}

bool isSheetCalled(std::string_view name, const Sheet& sheet) {
    return name.empty() || sameName(name, titleOf(sheet));
}

bool isNumberCell(Cell cell) {
    if (cell.type != CellType::Text) {
        return cell.type == CellType::Number;
    }
    if (Decimal::parse(cell.text)) {
        return true;
    }
    const std::optional<WrittenNumber> number = scanNumber(cell.text);
    return number && (number->suffix.find(' ') == std::string::npos ||
                      number->suffix.starts_with("per ") || number->suffix.starts_with('/'));
}

} // namespace bidwright::io
