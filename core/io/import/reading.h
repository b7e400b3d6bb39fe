#pragma once

#include "core/domain/decimal.h"
#include "core/io/sheets/sheet.h"

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// What an import took each table, column and row for.
namespace bidwright::io {

enum class Role {
    Ignored,
    Order,
    Description,
    Quantity,
    Unit,
    Supplier,
    UnitPrice,
    LineTotal,
    Currency,
    LeadTime,
    MinQuantity,
    CapacityUse,
    Discount,
    PricePer,
    Project,
    Section,
    Variant,
    Remarks,
    ValidFrom,
    ValidUntil,
    Estimate,
    LastPrice,
    MaxPrice,
    SellingPrice,
    MaxLeadTime,
    Incumbent,
    Forecast,
    SafetyStock,
    Stock,
    OnOrder,
    Failed,
    Simulated,
    Field,
    RuleTest,
    Value,
    SupplierFact, ///< One of supplierFacts().
};

constexpr bool isPrice(Role role) {
    return role == Role::UnitPrice || role == Role::LineTotal;
}

/// Whether it says if and when a bid counts.
constexpr bool qualifiesBids(Role role) {
    return role == Role::Remarks || role == Role::ValidFrom || role == Role::ValidUntil;
}

struct ColumnRole {
    Role role;
    std::string_view key;   ///< As ColumnChoice and the folder of tables spell it.
    std::string_view label; ///< In lower case, to fit inside a sentence.
};

/// All that a column can hold, with an entry for each fact about a supplier.
std::span<const ColumnRole> columnRoles();
const ColumnRole* findColumnRole(std::string_view key);
/// The first entry for the role.
const ColumnRole& columnRole(Role role);

struct ColumnReading {
    static constexpr int kShared = -1;

    std::string heading;
    Role role = Role::Ignored;
    std::string_view fact;     ///< For SupplierFact: its key.
    int bidder = kShared;      ///< Where bids stand side by side: whose column it is.
    std::string_view currency; ///< If the heading names one.
    std::int64_t factor = 1;   ///< 100 for "price per 100", and 7 for a lead time in weeks.
    bool isChosen = false;     ///< By the user.
    bool headsGroup = false;   ///< It is filled in only on the first of the rows that it is for.

    std::string_view roleKey() const { return fact.empty() ? columnRole(role).key : fact; }
};

enum class TableKind {
    Unknown,
    BidRows,          ///< One row for each bid.
    Grid,             ///< A column of prices for each supplier.
    Tabulation,       ///< Several columns for each supplier.
    OneSupplier,      ///< A quotation, or a bid form.
    SupplierSections, ///< Quotations one below another, each under its supplier's name.
    SupplierGrid,     ///< A row for each supplier and a column for each order.
    Orders,
    Suppliers,
    Answers, ///< To a bid form's questions.
    Rules,
    Deliveries,
};

constexpr bool holdsBids(TableKind kind) {
    return kind >= TableKind::BidRows && kind <= TableKind::SupplierGrid;
}

/// Whether each supplier has columns of its own.
constexpr bool isSideBySide(TableKind kind) {
    return kind == TableKind::Grid || kind == TableKind::Tabulation;
}

/// Whose conventions a table follows.
enum class Origin {
    Other,
    Bidwright, ///< The headings of a folder of tables, which are held to their definition.
    BidForm,
    ErpNext,       ///< Its Supplier Quotation Comparison.
    OdooPrices,    ///< Its vendor price list, or its products with their vendors.
    OdooPurchases, ///< Its requests for quotation, or their lines.
};

/// Whether a name is just a name, to be kept as it is written.
constexpr bool hasExactNames(Origin origin) {
    return origin == Origin::Bidwright || origin == Origin::BidForm;
}

enum class SkipReason {
    Total,
    Heading,
    RepeatedHeader,
    SpreadsheetError,
    NoQuantity,
    Filtered,
    NotWanted,
    Repeat,
    Marked, ///< As withdrawn or the like.
    OutOfDate,
    Chosen
};

/// Whether ImportOptions::keptRows can have the row read after all.
constexpr bool canBeOverruled(SkipReason reason) {
    return reason == SkipReason::Total || reason == SkipReason::Heading ||
           reason == SkipReason::NoQuantity || reason == SkipReason::Marked ||
           reason == SkipReason::Chosen;
}

struct SkippedRow {
    std::size_t row; ///< From 0.
    SkipReason reason;
};

/// A price that deserves a second look.
struct Doubt {
    std::size_t row; ///< From 0.
    std::size_t column;
    std::string text;
};

enum class TableUse { Used, NotRecognised, NotChosen, Hidden, NotNeeded };

/// One table. A sheet may hold several, one below another.
struct TableReading {
    std::shared_ptr<const Sheet> sheet;
    TableKind kind = TableKind::Unknown;
    Origin origin = Origin::Other;
    TableUse use = TableUse::Used;
    /// Rows count from 0. Titles and names stand from here to the header.
    std::size_t titleRow = 0;
    std::size_t headerRow = 0;
    std::size_t endRow = 0;
    std::vector<ColumnReading> columns;
    /// The names that ColumnReading::bidder counts: suppliers, or in a SupplierGrid orders. A name
    /// is empty if each row gives its own.
    std::vector<std::string> bidders;
    std::vector<std::size_t> sectionRows; ///< In SupplierSections: where each bidder begins.
    std::vector<SkippedRow> skipped;
    std::vector<Doubt> doubts;

    /// The bidder's own column for the role, or else the one that all share.
    std::optional<std::size_t> columnFor(Role role, int bidder = ColumnReading::kShared) const;
    /// Its heading if no other column has the same, and otherwise its letter.
    std::string columnName(std::size_t column) const;
    /// What a ColumnChoice must call it to mean this column and no other.
    std::string columnAddress(std::size_t column) const;
    /// The bidder whose column it is, where suppliers stand side by side.
    int ownerOf(std::size_t column) const {
        return isSideBySide(kind) ? columns[column].bidder : ColumnReading::kShared;
    }
    /// Empty for a column that all share.
    std::string_view bidderOf(std::size_t column) const;
    Place place(std::size_t row, std::size_t column) const;
};

/// The sheet's name, or for a text file the file's.
std::string titleOf(const Sheet& sheet);

} // namespace bidwright::io
