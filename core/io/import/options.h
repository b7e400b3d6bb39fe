#pragma once

#include "core/domain/catalogue.h"
#include "core/domain/decimal.h"
#include "core/domain/input_error.h"
#include "core/domain/item_match.h"
#include "core/domain/rate.h"
#include "core/domain/units.h"
#include "core/io/sheets/dates.h"
#include "core/io/sheets/numbers.h"
#include "core/io/sheets/text_format.h"

#include <cstddef>
#include <filesystem>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace bidwright::io {

enum class ImportMode {
    Add,         ///< Names that the project has already are updated.
    ReplaceData, ///< The rule sets and scenarios stay, unless the source has its own rules.
    ReplaceAll,
};

/// Keeps the rows that have this value. Filters on one column add up; on several, all must hold.
struct RowFilter {
    std::string column; ///< A heading, or a column letter.
    std::string value;  ///< `*` keeps every row, with the orders of each value apart.

    bool operator==(const RowFilter&) const = default;
};

/// Says what a column holds, in place of what its heading suggests.
struct ColumnChoice {
    std::string sheet;    ///< As titleOf() gives it. Empty for every sheet.
    std::string column;   ///< A heading, or a column letter.
    std::string role;     ///< A key of columnRoles().
    std::string supplier; ///< Whose prices they are, if the heading does not say.

    bool operator==(const ColumnChoice&) const = default;
};

struct SheetRow {
    std::string sheet;   ///< As in ColumnChoice.
    std::size_t row = 0; ///< From 1.

    bool operator==(const SheetRow&) const = default;
};

/// Says what a row under the prices holds for each supplier.
struct RowChoice {
    std::string label;
    std::string fact; ///< A key of supplierFacts(), or "ignore".

    bool operator==(const RowChoice&) const = default;
};

/// What to do with a price in a cell that is merged over the rows of several orders.
enum class MergedPrices { Ask, Each, Skip };

/// What to do when one supplier has several lines for the same order.
enum class RepeatedLines { Ask, Separate, Lowest, First, Last };

/// What to do when suppliers quote different quantities of one order.
enum class DifferingQuantities { Ask, Separate, Largest, Smallest };

/// What to do with items that are none of the orders: match them, or add them as orders.
enum class OtherItems { Ask, Match, Add };

struct ImportOptions {
    ImportMode mode = ImportMode::Add;

    TextFormat format;
    std::optional<DecimalMark> decimalMark;
    std::optional<DateOrder> dateOrder;

    std::vector<std::string> sheets; ///< Empty for all that belong together.
    std::vector<RowFilter> where;
    std::vector<SheetRow> headerRows; ///< The last one for a sheet stands.
    std::vector<ColumnChoice> columns;
    std::vector<RowChoice> rows;
    std::vector<SheetRow> skippedRows;
    std::vector<SheetRow> keptRows; ///< Read even if they look like a total or a heading.
    std::string supplier;           ///< Whose prices they are, for a table that does not say.

    std::string currency;              ///< The one in which bids are compared.
    std::map<std::string, Rate> rates; ///< One unit of the key, in that currency.

    std::vector<UnitDefinition> units;
    std::optional<Percent> taxRate; ///< In the prices that include tax and give no rate.

    std::filesystem::path demand;     ///< A table of orders and quantities.
    std::optional<Quantity> quantity; ///< For the orders that have none.

    OtherItems otherItems = OtherItems::Ask;
    std::optional<std::vector<ItemMatch>> matches; ///< In place of the project's.
    std::filesystem::path matchesFile;             ///< A table of further ones.

    std::optional<Date> validOn; ///< Prices that are not valid on this day are left out.
    bool keepMarkedBids = false; ///< Those marked as withdrawn or the like count all the same.
    bool acceptZeroPrices = false;
    bool skipBadPrices = false; ///< A price that is negative or no number is then no bid.
    bool requireBids = true;    ///< Refuses a source that leaves the project without any.
    RepeatedLines repeats = RepeatedLines::Ask;
    DifferingQuantities quantities = DifferingQuantities::Ask;
    MergedPrices mergedPrices = MergedPrices::Ask;
    bool trustsInferred = false; ///< Takes the prices of a PDF that no total confirms.
    bool isTaxACost = false;     ///< Of a price with tax and one without, the first is read.

    std::filesystem::path layout;       ///< Earlier corrections, which must fit.
    std::filesystem::path layoutFolder; ///< Or else whichever of these fits.
    std::filesystem::path saveLayout;   ///< Where importSource() writes this import's.

    Catalogue catalogue; ///< The import sets it, from the project and any table of criteria.

    bool asksToMatch() const {
        return otherItems == OtherItems::Match || matches || !matchesFile.empty();
    }
    bool operator==(const ImportOptions&) const = default;
};

/// An option that is set by name, on the command line or by the answer to a question.
struct NamedImportOption {
    std::string_view name;      ///< "sheet"
    std::string_view valueName; ///< "NAME". Empty for a switch.
    std::string_view help;
    bool repeatable;
    void (*set)(ImportOptions& options, std::string_view value);
    /// For one that a layout keeps: the values that would set it as it is.
    std::vector<std::string> (*lasting)(const ImportOptions& options) = nullptr;
};

std::span<const NamedImportOption> namedImportOptions();

/// The names and values of those that are set and would hold for the source's next file too.
std::vector<std::pair<std::string, std::string>> lastingOptions(const ImportOptions& options);
bool isLasting(std::string_view name);

/// Throws InputError, naming what would be right, for an unknown name or a bad value.
void setImportOption(ImportOptions& options, std::string_view name, std::string_view value);

} // namespace bidwright::io
