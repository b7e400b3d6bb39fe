#pragma once

#include "core/io/export/export_files.h"
#include "core/io/export/table.h"
#include "core/sourcing/round/round.h"

#include <optional>
#include <string>
#include <vector>

namespace bidwright::io {

/// What is sent to one winner. It holds that supplier's own prices in its own currency, and nothing
/// of a rival, a need, an estimate, an exchange rate or a preference. Dates are ISO 8601.
struct PurchaseOrder {
    struct Party {
        std::string name;
        std::string address;
    };

    /// Amounts are in whole cents, and without tax but for `tax`.
    struct Line {
        std::string item;
        std::string code; ///< The supplier's own.
        std::string description;
        std::string offer;
        std::optional<Quantity> quantity;
        std::string unit;
        std::string asQuoted; ///< Where that is not `unitPrice`.
        std::optional<Money> unitPrice;
        Money discount;
        Money charges;
        std::optional<Money> amount; ///< Empty for a part of a bundle, which has its own line.
        Money tax;
        std::string currency;
        bool isForeign = false;
        std::optional<Days> leadTime;
        std::string deliverBy;
        std::string buildUp;
    };

    std::string heading; ///< It says if this is a draft, or was cancelled.
    std::string number;  ///< Empty in a draft.
    std::string date;
    Party buyer;
    Party supplier;
    std::string deliveryAddress;
    std::string deliverBy; ///< The last of the lines' dates. Empty if one of them has none.
    std::vector<std::string> currencies; ///< In which it is owed.
    std::vector<Line> lines;
    /// For each currency, from the sum of its lines to its total. The remark is the currency.
    std::vector<Fact> sums;
    std::string note;

    /// Whether the lines have dates of their own, which `deliverBy` does not give.
    bool datesDiffer() const;
    /// Without a suffix, and like no earlier order's: "2026-03-31 PO-0007 Acme".
    std::string fileName() const;
};

/// What the orders of an award that is not signed carry in place of their numbers.
enum class WhenUnsigned { Drafts, NextNumbers };

/// One for each winner. Throws InputError if the prices are simulated.
std::vector<PurchaseOrder> purchaseOrders(const sourcing::Round& round, WhenUnsigned whenUnsigned,
                                          const std::string& isoToday);

/// The bytes of an .xlsx file.
std::string orderWorkbook(const PurchaseOrder& order);

/// Copies, for a folder "Earlier" beside them, of the order lists with another number or date that
/// these files are about to replace.
ExportFiles earlierOrdersUnder(const ExportFiles& orderLists);

} // namespace bidwright::io
