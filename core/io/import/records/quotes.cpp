#include "core/io/import/records/quotes.h"

#include "core/io/import/lexicon/labels.h"
#include "core/io/import/lexicon/rulings.h"
#include "core/io/import/sources/dialect.h"

namespace bidwright::io {
namespace {

/// Under "Store", or if it is also the name of a known firm, one word is no estimate's caption.
bool mayBeReference(std::string_view name, const TableReading& table, Column column) {
    if (!column || table.columns[*column].role != Role::Supplier) {
        return !table.sectionRows.empty() || table.naming != Naming::Stated;
    }
    const std::vector<Word> words = wordsIn(name);
    return words.size() != 1 || !words[0].is(Topic::Expected) ||
           !(table.columns[*column].isVague || words[0].is(Topic::Namesake));
}

} // namespace

std::uint32_t Quotes::supplierCalled(std::string_view name, const TableReader& reader,
                                     std::size_t row, Column column) {
    const TableReading& table = reader.table();
    const bool isExact = table.dialect->holdsToHeadings;
    if (const std::string_view bare = isExact ? name : withoutRuling(name); bare != name) {
        hasMarkedNames = true;
        name = bare;
    }
    if (supplierIndex_.add(name, suppliers.size())) {
        suppliers.push_back({.name = isExact ? std::string(name) : onOneLine(name),
                             .place = reader.place(row, column),
                             .reference = mayBeReference(name, table, column)
                                              ? roleOfNonBidder(name)
                                              : std::nullopt,
                             .isUnproven = table.naming == Naming::InDoubt,
                             .hasExactName = isExact});
    }
    return static_cast<std::uint32_t>(*supplierIndex_.find(name));
}

} // namespace bidwright::io
