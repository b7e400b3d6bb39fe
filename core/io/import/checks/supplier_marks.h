#pragma once

#include "core/io/import/checks/statements.h"
#include "core/io/import/checks/supplier_mentions.h"
#include "core/io/import/lexicon/rulings.h"

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <vector>

namespace bidwright::io {

struct Mark {
    Ruling ruling = Ruling::Stands;
    Statement said;
};

struct NamedRuling {
    Ruling ruling;
    std::optional<std::uint32_t> supplier;
};

/// As rulingOf(), where the value or the label may also name a supplier: "Borg withdrew".
NamedRuling namedRulingOf(std::string_view label, std::string_view value,
                          const SupplierMentions& mentions);

/// The marks that hold for all of a supplier's prices: above or below its columns, in a footnote
/// that names it, or in a list of the suppliers.
class SupplierMarks {
public:
    /// Warns of a mark that cannot be traced to a supplier.
    SupplierMarks(std::span<TableReading> tables, const Quotes& quotes,
                  const SupplierMentions& mentions, Notes& notes);

    bool isEmpty() const {
        return byColumns_.empty() && std::ranges::all_of(bySupplier_, [](const Mark& mark) {
                   return mark.ruling == Ruling::Stands;
               });
    }
    /// The gravest that holds for the quote.
    Mark of(const QuotedBid& quote) const;

private:
    void readAround(TableReading& table, Notes& notes);
    void readList(TableReading& table);
    std::optional<std::uint32_t> supplierInRow(const Statement& said) const;

    const Quotes& quotes_;
    const SupplierMentions& mentions_;
    std::vector<Mark> bySupplier_;
    /// By table and bidder. What all bidders share holds for the whole table.
    std::map<std::pair<const TableReading*, int>, Mark> byColumns_;
    /// For a table that goes on further down its sheet.
    std::map<std::pair<const Sheet*, std::string_view>, Mark> bySheet_;
};

} // namespace bidwright::io
