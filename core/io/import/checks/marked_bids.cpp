
#include "core/io/import/checks/checks.h"
#include "core/io/import/checks/supplier_marks.h"
#include "core/io/import/sources/dialect.h"

#include <algorithm>
#include <map>
#include <unordered_map>

namespace bidwright::io {
namespace {

/// Reads what a row's own cells say of its bids.
class RowMarks {
public:
    RowMarks(const TableReader& reader, const SupplierMentions& mentions, bool readsNames)
        : reader_(reader), table_(reader.table()), mentions_(mentions) {
        for (std::size_t column = 0; column < table_.columns.size(); ++column) {
            const ColumnReading& reading = table_.columns[column];
            if (qualifiesBids(reading.role) ||
                (reading.role == Role::Ignored && !reading.isChosen) ||
                (reading.role == Role::Supplier && !table_.dialect->holdsToHeadings &&
                 readsNames)) {
                columnsOf_[table_.ownerOf(column)].push_back({column});
            }
        }
    }

    bool isEmpty() const { return columnsOf_.empty(); }

    Mark of(const QuotedBid& quote, std::size_t row) {
        Mark gravest;
        const int own = table_.ownerOf(quote.column);
        for (const int bidder : {own, ColumnReading::kShared}) {
            for (RemarkColumn& column : columnsOf_[bidder]) {
                const Remark& remark = remarkIn(column, row);
                const Ruling ruling = remark.supplier.value_or(quote.supplier) == quote.supplier
                                          ? remark.ruling
                                          : remark.forOthers;
                if (ruling > gravest.ruling) {
                    gravest = {ruling, statementAt(reader_, row, column.index)};
                }
            }
            if (own == ColumnReading::kShared) {
                break;
            }
        }
        return gravest;
    }

private:
    struct Remark {
        Ruling ruling = Ruling::Stands;
        std::optional<std::uint32_t> supplier; ///< If it names one.
        Ruling forOthers = Ruling::Stands;
    };
    struct RemarkColumn {
        std::size_t index;
        std::unordered_map<std::string_view, Remark> known;
    };

    const Remark& remarkIn(RemarkColumn& column, std::size_t row) const {
        static constexpr Remark none;
        const Cell cell = reader_.cell(row, column.index);
        const Role role = table_.columns[column.index].role;
        const bool isFigure = !cell.empty() && cell.text.back() <= '9' && cell.text.back() >= '0' &&
                              cell.text.front() <= '9';
        if (cell.empty() || (isFigure && role != Role::Remarks)) {
            return none;
        }
        const auto [entry, isNew] = column.known.try_emplace(cell.text);
        if (isNew) {
            entry->second = read(statementAt(reader_, row, column.index));
        }
        return entry->second;
    }

    Remark read(const Statement& said) const {
        const Role role = table_.columns[said.column].role;
        if (role == Role::Supplier) {
            return {withoutRuling(said.value) != said.value ? Ruling::RuledOut : Ruling::Stands};
        }
        const NamedRuling named = namedRulingOf(said.label, said.value, mentions_);
        // A grid's row holds everyone's bids, and an unknown heading may be about anything.
        const bool isAboutAll = isSideBySide(table_.kind) && table_.bidders.size() > 1 &&
                                said.bidder() == ColumnReading::kShared;
        const bool isUnsure =
            (isAboutAll && !named.supplier) || (role == Role::Ignored && !said.label.empty());
        const Ruling doubt = std::min(named.ruling, Ruling::Doubtful);
        // "Withdrawn in favour of Acme" is about the supplier on whose row it stands.
        return {isUnsure ? doubt : named.ruling, named.supplier,
                isAboutAll ? Ruling::Stands : doubt};
    }

    const TableReader& reader_;
    const TableReading& table_;
    const SupplierMentions& mentions_;
    std::map<int, std::vector<RemarkColumn>> columnsOf_;
};

} // namespace

void findMarkedBids(std::span<TableReading> tables, std::span<const TableReader> readers,
                    const Quotes& quotes, ImportContext& context, Caveats& caveats) {
    const SupplierMentions mentions(quotes.suppliers);
    const SupplierMarks supplierMarks(tables, quotes, mentions, context.notes);
    std::map<const TableReader*, RowMarks> rowMarks;
    bool mayHaveMarks = !supplierMarks.isEmpty();
    for (const TableReader& reader : readers) {
        if (reader.table().givesBids()) {
            const RowMarks& marks =
                rowMarks.try_emplace(&reader, reader, mentions, quotes.hasMarkedNames)
                    .first->second;
            mayHaveMarks = mayHaveMarks || !marks.isEmpty();
        }
    }
    for (std::size_t index = 0; mayHaveMarks && index < quotes.quotes.size(); ++index) {
        const QuotedBid& quote = quotes.quotes[index];
        const ItemLine& line = quotes.lines[quote.line];
        Mark mark = rowMarks.at(line.reader).of(quote, line.row);
        if (const Mark wider = supplierMarks.of(quote); quote.price && wider.ruling > mark.ruling) {
            mark = wider;
        }
        if (mark.ruling == Ruling::Stands || quotes.suppliers[quote.supplier].reference) {
            continue;
        }
        const bool isKept =
            context.options.keepMarkedBids ||
            (!isSideBySide(line.reader->table().kind) && line.reader->isKeptByUser(line.row));
        caveats.add(index,
                    mark.ruling == Ruling::RuledOut && !isKept ? Objection::Marked
                                                               : Objection::Remark,
                    mark.said);
    }
}

} // namespace bidwright::io
