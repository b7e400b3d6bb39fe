#include "core/io/import/reading.h"

#include "core/io/import/layout/words.h"
#include "core/io/import/supplier_facts.h"

#include <algorithm>
#include <filesystem>

namespace bidwright::io {

std::span<const ColumnRole> columnRoles() {
    static const std::vector<ColumnRole> all = [] {
        std::vector<ColumnRole> roles{
            {Role::Ignored, "ignore", "ignored"},
            {Role::Order, "order", "order"},
            {Role::Description, "description", "description"},
            {Role::Quantity, "quantity", "quantity"},
            {Role::Unit, "unit", "unit"},
            {Role::Supplier, "supplier", "supplier"},
            {Role::UnitPrice, "unit_price", "unit price"},
            {Role::LineTotal, "line_total", "line total"},
            {Role::Currency, "currency", "currency"},
            {Role::LeadTime, "lead_time_days", "lead time"},
            {Role::MinQuantity, "min_quantity", "price break"},
            {Role::CapacityUse, "capacity_use", "capacity use"},
            {Role::Discount, "line_discount", "discount off the price"},
            {Role::PricePer, "price_per", "units that the price is for"},
            {Role::Project, "project", "project or schedule"},
            {Role::Section, "section", "section or lot"},
            {Role::Variant, "variant", "variant of the product"},
            {Role::Remarks, "remarks", "status or remarks"},
            {Role::ValidFrom, "valid_from", "valid from"},
            {Role::ValidUntil, "valid_until", "valid until"},
            {Role::Estimate, "estimate", "estimate"},
            {Role::LastPrice, "last_price", "last price"},
            {Role::MaxPrice, "max_price", "highest price"},
            {Role::SellingPrice, "selling_price", "selling price"},
            {Role::MaxLeadTime, "max_lead_time_days", "longest lead time"},
            {Role::Incumbent, "incumbent", "current supplier"},
            {Role::Forecast, "forecast", "forecast"},
            {Role::SafetyStock, "safety_stock", "safety stock"},
            {Role::Stock, "stock", "stock"},
            {Role::OnOrder, "on_order", "quantity on order"},
            {Role::Failed, "failed", "delivery failed"},
            {Role::Simulated, "simulated", "delivery simulated"},
            {Role::Field, "field", "field"},
            {Role::RuleTest, "test", "test"},
            {Role::Value, "value", "value"},
        };
        for (const Field& fact : supplierFacts()) {
            if (fact.key != fields::kLeadTime) {
                roles.push_back({Role::SupplierFact, fact.key, fact.label});
            }
        }
        return roles;
    }();
    return all;
}

const ColumnRole* findColumnRole(std::string_view key) {
    const auto roles = columnRoles();
    const auto found = std::ranges::find(roles, key, &ColumnRole::key);
    return found != roles.end() ? &*found : nullptr;
}

const ColumnRole& columnRole(Role role) {
    return *std::ranges::find(columnRoles(), role, &ColumnRole::role);
}

std::optional<std::size_t> TableReading::columnFor(Role role, int bidder) const {
    std::optional<std::size_t> shared;
    for (std::size_t index = 0; index < columns.size(); ++index) {
        if (columns[index].role == role && columns[index].bidder == bidder) {
            return index;
        }
        if (columns[index].role == role && columns[index].bidder == ColumnReading::kShared) {
            shared = shared.value_or(index);
        }
    }
    return shared;
}

std::string TableReading::columnName(std::size_t column) const {
    const bool hasOwnHeading =
        column < columns.size() && !columns[column].heading.empty() &&
        std::ranges::count(columns, columns[column].heading, &ColumnReading::heading) == 1;
    return hasOwnHeading ? columns[column].heading : columnLetters(column);
}

std::string TableReading::columnAddress(std::size_t column) const {
    // A heading wins over a letter, and a grid's suppliers may be called A and B.
    const std::string letters = columnLetters(column);
    const bool isTaken = std::ranges::any_of(columns, [&](const ColumnReading& other) {
        return &other != &columns[column] && headingKey(other.heading) == headingKey(letters);
    });
    const std::string key = headingKey(columns[column].heading);
    const bool hasOwnHeading =
        !key.empty() && columns[column].heading.find('!') == std::string::npos &&
        std::ranges::count(columns, key,
                           [](const ColumnReading& each) { return headingKey(each.heading); }) == 1;
    return hasOwnHeading ? columns[column].heading : isTaken ? '$' + letters : letters;
}

std::string_view TableReading::bidderOf(std::size_t column) const {
    const bool isQuotation = kind == TableKind::OneSupplier && isPrice(columns[column].role);
    const int bidder = isQuotation ? 0 : columns[column].bidder;
    return bidder >= 0 && bidder < std::ssize(bidders)
               ? std::string_view(bidders[static_cast<std::size_t>(bidder)])
               : "";
}

Place TableReading::place(std::size_t row, std::size_t column) const {
    return sheet->place(row, columnName(column));
}

std::string titleOf(const Sheet& sheet) {
    return sheet.name().empty() ? std::filesystem::path(sheet.file()).filename().string()
                                : sheet.name();
}

} // namespace bidwright::io
