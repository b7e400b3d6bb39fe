#pragma once

#include "core/domain/catalogue.h"
#include "core/domain/decimal.h"
#include "core/io/sheets/sheet.h"

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// What an import took each table, column and row for.
namespace bidwright::io {

// clang-format off
enum class Role {
    Ignored, Order, Description, Detail,
    // Each of several bidders side by side may have these for itself.
    Quantity, Unit, Supplier, UnitPrice, PackPrice, LineTotal, Currency, LeadTime, MinQuantity,
    CapacityUse, Offer, QuotedUnit, PricePer, PackSize, MinOrder, Available, Discount, LineFee,
    Freight, Duty, Tax, TaxIncluded, RuledOut, ItemCode, ItemName, Remarks, ValidFrom, ValidUntil,
    // About the event and its orders.
    Project, Lot, Location, Variant, Code, PartNumber, Barcode, BidTotal, Estimate, LastPrice,
    MaxPrice, SellingPrice, MaxLeadTime, Incumbent, MaxSurplus, Divisible,
    // Only for the tables beside the bids.
    Forecast, SafetyStock, Stock, OnOrder, Failed, Simulated, Field, RuleTest, Value, FromSpend,
    Percent, Bundle,
    SupplierFact, ///< One of supplierFacts().
};
// clang-format on

constexpr bool isPrice(Role role) {
    return role >= Role::UnitPrice && role <= Role::LineTotal;
}
constexpr bool canBeBiddersOwn(Role role) {
    return role >= Role::Quantity && role <= Role::ValidUntil;
}
/// Whether it is a member of BidTerms.
constexpr bool isTerm(Role role) {
    return role >= Role::Offer && role <= Role::ItemName;
}
/// Whether it says if and when a bid counts.
constexpr bool qualifiesBids(Role role) {
    return role >= Role::Remarks && role <= Role::ValidUntil;
}

struct ColumnRole {
    Role role;
    std::string_view key;   ///< As ColumnChoice and the folder of tables spell it.
    std::string_view label; ///< In lower case, to fit inside a sentence.
};

/// All that a column can hold, with an entry for each fact about a supplier.
std::span<const ColumnRole> columnRoles();
const ColumnRole* findColumnRole(std::string_view key);
/// The same, and then the buyer's own criteria. Their texts last as long as the catalogue.
std::vector<ColumnRole> columnRoles(const Catalogue& catalogue);
/// Throws InputError, naming some that there are, if there is no such role.
ColumnRole columnRole(std::string_view key, const Catalogue& catalogue);
/// The first entry for the role.
const ColumnRole& columnRole(Role role);

/// A column that a table may lack.
using Column = std::optional<std::size_t>;

struct ColumnReading {
    static constexpr int kShared = -1;

    std::string heading;
    Role role = Role::Ignored;
    std::string_view fact;    ///< For SupplierFact: its key.
    int bidder = kShared;     ///< Where bids stand side by side: whose column it is.
    bool isChosen = false;    ///< By the user.
    bool isVague = false;     ///< Its heading can mean other things too.
    bool isGuess = false;     ///< Nothing but its heading says that it is a supplier's.
    bool isConfirmed = false; ///< By the figures: a price by its total, a detail by its rows.
    /// Why an ignored column says nothing new: "the lowest of the prices".
    std::string_view derivation;

    // What the heading says of the figures below it.
    std::string_view currency;
    std::string unit;
    /// 100 for "price per 100" and for a rate that is written as a fraction, 7 for weeks.
    Decimal factor = Decimal::whole(1);
    std::optional<Quantity> breakFrom;
    std::optional<bool> includesTax;
    bool countsPacks = false;
    bool headsGroup = false; ///< It is filled in only on the first of the rows that it is for.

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
    Discounts,
    Bundles,
    Totals, ///< A list of the bidders with the sum of each one's bid.
    Criteria,
};

constexpr bool holdsBids(TableKind kind) {
    return kind >= TableKind::BidRows && kind <= TableKind::SupplierGrid;
}
/// Whether each supplier has columns of its own.
constexpr bool isSideBySide(TableKind kind) {
    return kind == TableKind::Grid || kind == TableKind::Tabulation;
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
    using enum SkipReason;
    return reason == Total || reason == Heading || reason == NoQuantity || reason == Marked ||
           reason == Chosen;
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

/// One way to read some columns: a role, as a ColumnChoice spells it, for each.
struct Reading {
    std::string label;
    std::vector<std::pair<std::size_t, std::string>> roles;
};

/// What the evidence left open about a column. If the table is used, it is put to the user: as a
/// question where there are readings to choose from, and otherwise as a warning.
struct Query {
    Column column;
    std::string cause;
    std::vector<Reading> readings;
};

enum class TableUse { Used, NotRecognised, NotChosen, Hidden, NotNeeded };

/// What a quotation's supplier is known by.
enum class Naming {
    Stated,
    ByTitle, ///< That of its sheet or its file, among other quotations.
    InDoubt, ///< The same, beside tables that do name their suppliers.
};

struct Dialect;

/// One table. A sheet may hold several, one below another.
struct TableReading {
    std::shared_ptr<const Sheet> sheet;
    TableKind kind = TableKind::Unknown;
    const Dialect* dialect = nullptr; ///< Whose conventions it follows. Never null in a result.
    TableUse use = TableUse::Used;

    /// Rows count from 0. Titles and names stand from here to the header.
    std::size_t titleRow = 0;
    std::size_t headerRow = 0;
    std::size_t endRow = 0;

    std::vector<ColumnReading> columns;
    /// The names that ColumnReading::bidder counts: suppliers, or in a SupplierGrid orders. A name
    /// is empty if each row gives its own.
    std::vector<std::string> bidders;
    Naming naming = Naming::Stated;
    std::vector<std::size_t> sectionRows; ///< In SupplierSections: where each bidder begins.
    std::string schedule;                 ///< Its sheet's, where several are read together.
    std::vector<Query> queries;
    std::vector<SkippedRow> skipped;
    std::vector<Doubt> doubts;
    Catalogue catalogue; ///< The one that its columns' facts are of.

    bool givesBids() const { return use == TableUse::Used && holdsBids(kind); }
    /// The bidder's own columns for the role, or else those that all share.
    std::vector<std::size_t> columnsFor(Role role, int bidder = ColumnReading::kShared) const;
    /// The first of them.
    Column columnFor(Role role, int bidder = ColumnReading::kShared) const;
    /// By its heading, or failing that by its letter. "$B" is a letter even if a heading is B.
    Column columnCalled(std::string_view name) const;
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
    /// Whether some cell below the heading holds a number other than zero.
    bool holdsFigures(std::size_t column) const;
    Place place(std::size_t row, Column column = {}) const;
};

/// The sheet's name, or for a text file the file's.
std::string titleOf(const Sheet& sheet);
/// An empty name stands for every sheet.
bool isSheetCalled(std::string_view name, const Sheet& sheet);
/// "3 weeks" is a number with its unit, and "3 Rivers Supply" is not.
bool isNumberCell(Cell cell);

} // namespace bidwright::io
