#include "core/io/import/records/quotes.h"

#include "core/domain/text.h"
#include "core/io/import/layout/header_row.h"
#include "core/io/import/layout/phrases.h"
#include "core/io/import/layout/rulings.h"
#include "core/io/import/layout/words.h"
#include "core/io/import/records/bid_cells.h"
#include "core/io/import/records/bid_rows.h"
#include "core/io/import/supplier_facts.h"
#include "core/io/sheets/currencies.h"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

namespace bidwright::io {
namespace {

std::vector<OfferColumns> offersIn(const TableReading& table) {
    std::vector<OfferColumns> offers;
    if (!isSideBySide(table.kind) && table.kind != TableKind::SupplierGrid) {
        offers.emplace_back(table, ColumnReading::kShared);
    } else {
        for (std::size_t bidder = 0; bidder < table.bidders.size(); ++bidder) {
            offers.emplace_back(table, static_cast<int>(bidder));
        }
    }
    std::erase_if(offers,
                  [](const OfferColumns& offer) { return !offer.unitPrice && !offer.total; });
    return offers;
}

/// Turns the rows of one table into lines and quotes.
class BidCollector {
public:
    BidCollector(TableReader& reader, std::string_view project, bool keepsBlanks, Quotes& quotes)
        : reader_(reader),
          table_(reader.table()),
          project_(project),
          keepsBlanks_(keepsBlanks),
          quotes_(quotes),
          offers_(offersIn(table_)),
          judge_(reader, offers_) {
        for (const OfferColumns& offer : offers_) {
            namedSuppliers_.push_back(offer.supplier ? 0 : supplierOver(offer));
            hasOwnItems_ = hasOwnItems_ || offer.quantity != quantity_ || offer.unit != unit_;
        }
        for (std::size_t column = 0; column < table_.columns.size(); ++column) {
            if (table_.columns[column].role == Role::SupplierFact) {
                factColumns_.push_back(column);
            }
        }
    }

    void read(std::size_t row) {
        if (table_.kind == TableKind::SupplierGrid) {
            readSupplierRow(row);
        } else if (readCurrencyRow(row) || readFactRow(row)) {
            return;
        } else if (const std::optional<SkipReason> reason = judge_.whyNoBid(row)) {
            reader_.skip(row, *reason);
            if (std::ranges::binary_search(table_.sectionRows, row)) {
                heading_ = {};
            } else if (reason == SkipReason::Heading) {
                heading_ = reader_.cell(row, table_.sheet->filledColumns(row).front()).text;
            }
        } else {
            readItemRow(row);
        }
    }

private:
    std::uint32_t supplierOver(const OfferColumns& offer) {
        const std::string& name =
            table_.bidders[static_cast<std::size_t>(std::max(offer.bidder, 0))];
        if (name.empty()) {
            Answer answer =
                columnAnswer("Name the supplier", table_, offer.price(),
                             fmt::format("{}:", table_.columns[offer.price()].roleKey()));
            answer.needs = Answer::Needs::Text;
            throw ImportQuestion(
                reader_.place(table_.headerRow, offer.price()),
                "no supplier's name stands over these prices",
                {answer, columnAnswer("Ignore them", table_, offer.price(), "ignore")});
        }
        return quotes_.supplierCalled(name, reader_, table_.headerRow, offer.price());
    }

    std::string_view sectionOf(std::size_t row) const {
        const auto begun =
            std::ranges::upper_bound(table_.sectionRows, row) - table_.sectionRows.begin();
        return begun > 0 ? std::string_view(table_.bidders[static_cast<std::size_t>(begun - 1)])
                         : "";
    }

    std::uint32_t supplierIn(std::size_t row, std::size_t offer) {
        const Column column = offers_[offer].supplier;
        if (!column && table_.sectionRows.empty()) {
            return namedSuppliers_[offer];
        }
        const std::string_view name = column ? reader_.text(row, column) : sectionOf(row);
        if (name.empty()) {
            reader_.refuse(row, column, "the supplier's name is missing");
        }
        const auto [known, isNew] = spellings_.try_emplace(name);
        if (isNew) {
            known->second = quotes_.supplierCalled(name, reader_, row, column);
        }
        return known->second;
    }

    /// A row of units under the header, or one labelled "Currency".
    bool readCurrencyRow(std::size_t row) {
        const auto currencyAt = [&](const OfferColumns& offer) {
            return currencyNamed(trimmed(reader_.cell(row, offer.price()).text));
        };
        const auto holdsNothingElse = [&](const OfferColumns& offer) {
            const Cell cell = reader_.cell(row, offer.price());
            return cell.empty() || (!Decimal::parse(cell.text) && !currencyAt(offer).empty());
        };
        if (!reader_.cell(row, offers_.empty() ? Column() : offers_.front().supplier).empty() ||
            !std::ranges::all_of(offers_, holdsNothingElse) ||
            std::ranges::all_of(offers_, &std::string_view::empty, currencyAt) ||
            isNumberCell(reader_.cell(row, quantity_))) {
            return false;
        }
        for (OfferColumns& offer : offers_) {
            offer.columnCurrency = currencyAt(offer);
            for (std::size_t earlier = firstQuote_; earlier < quotes_.quotes.size(); ++earlier) {
                Quote& quote = quotes_.quotes[earlier];
                if (quote.column == offer.price() && quote.currency.empty()) {
                    quote.currency = offer.columnCurrency;
                }
            }
        }
        firstQuote_ = quotes_.quotes.size();
        return true;
    }

    /// A row such as "Lead time (days)" among a grid's orders.
    bool readFactRow(std::size_t row) {
        if (table_.kind == TableKind::BidRows || !reader_.cell(row, quantity_).empty() ||
            reader_.isKeptByUser(row)) {
            return false;
        }
        const Cell label =
            reader_.cell(row, reader_.cell(row, order_).empty() ? description_ : order_);
        const Heading heading = readHeading(label.text);
        const Field* fact = findSupplierFact(
            heading.role() == Role::LeadTime ? fields::kLeadTime : heading.column.fact);
        if (fact == nullptr || !heading.owner.empty() || heading.column.factor != 1) {
            return false;
        }
        try {
            std::vector<FieldValue> values;
            values.reserve(offers_.size());
            for (const OfferColumns& offer : offers_) {
                values.push_back(reader_.fieldValue(row, offer.price(), *fact));
            }
            for (std::size_t offer = 0; offer < offers_.size(); ++offer) {
                setValue(quotes_.suppliers[supplierIn(row, offer)].facts, fact->key, values[offer]);
            }
        } catch (const InputError&) {
            return false; // "Delivery" or "Range" can as well be something to buy.
        }
        reader_.context().notes.add(
            reader_.place(row), fmt::format("took the row for each supplier's {}", fact->label));
        return true;
    }

    ItemLine& addLine(std::size_t row, Column quantity, Column unit) {
        ItemLine line{.reader = &reader_, .row = static_cast<std::uint32_t>(row)};
        line.firstQuote = line.endQuote = static_cast<std::uint32_t>(quotes_.quotes.size());
        line.name = reader_.text(row, order_);
        line.description = reader_.text(row, description_);
        if (line.name.empty() && table_.kind != TableKind::SupplierGrid) {
            if (line.description.empty() || table_.origin == Origin::Bidwright) {
                reader_.refuse(row, order_, "the order's name is missing");
            }
            std::swap(line.name, line.description);
        }
        if (!reader_.cell(row, variant_).empty()) {
            line.description = reader_.text(row, variant_);
        }
        line.unit = reader_.text(row, unit);
        line.project = projectColumn_ ? reader_.text(row, projectColumn_) : project_;
        line.section = section_ ? reader_.text(row, section_) : heading_;
        const bool isLumpSum = reader_.cell(row, quantity).empty() && !line.unit.empty()
                                   ? unitKey(line.unit) == "ls"
                                   : judge_.isLumpSum(reader_.cell(row, quantity));
        if (isLumpSum) {
            line.quantity = Decimal::whole(1);
        } else if (std::optional<Amount> amount = reader_.quantity(row, quantity)) {
            line.quantity = amount->value;
            if (line.unit.empty() && !amount->suffix.empty()) {
                line.unit = quotes_.keptText.emplace_back(std::move(amount->suffix));
            }
        }
        if (table_.origin == Origin::ErpNext) {
            countInStockUnits(line);
        }
        return quotes_.lines.emplace_back(line);
    }

    /// ERPNext gives the quantity in the supplier's unit, and the unit price in the stock unit.
    void countInStockUnits(ItemLine& line) const {
        const std::string_view stockUnit =
            reader_.text(line.row, columnCalled(table_, "Stock UOM"));
        const std::optional<Amount> price = reader_.amount(line.row, offers_.front().unitPrice);
        const std::optional<Amount> total = reader_.amount(line.row, offers_.front().total);
        if (stockUnit.empty() || stockUnit == line.unit) {
            return;
        }
        line.unit = stockUnit;
        line.quantity.reset();
        if (price && total && price->value.isPositive()) {
            const Quantity exact = total->value / price->value;
            const bool isWhole = agreesWithTotal(exact.rounded(0), price->value, total->value);
            line.quantity = exact.rounded(isWhole ? 0 : 3);
        }
    }

    void addQuote(ItemLine& line, std::size_t offer) {
        OfferColumns& columns = offers_[offer];
        const bool isBlank = reader_.cell(line.row, columns.unitPrice).empty() &&
                             reader_.cell(line.row, columns.total).empty();
        const bool isUnnamed = columns.supplier && reader_.cell(line.row, columns.supplier).empty();
        if (isBlank && (isUnnamed || (!keepsBlanks_ && table_.kind != TableKind::BidRows))) {
            return;
        }
        Quote quote{.line = static_cast<std::uint32_t>(quotes_.lines.size() - 1),
                    .supplier = supplierIn(line.row, offer)};
        readOffer(reader_, line, columns, quote, quotes_);
        for (const std::size_t column : factColumns_) {
            FieldValues& facts = quotes_.suppliers[quote.supplier].facts;
            if (const std::string_view key = table_.columns[column].fact; !facts.contains(key)) {
                setValue(facts, key, reader_.fieldValue(line.row, column, *findSupplierFact(key)));
            }
        }
        quotes_.quotes.push_back(quote);
        ++line.endQuote;
    }

    void readItemRow(std::size_t row) {
        ItemLine* line = hasOwnItems_ ? nullptr : &addLine(row, quantity_, unit_);
        for (std::size_t offer = 0; offer < offers_.size(); ++offer) {
            addQuote(line != nullptr ? *line
                                     : addLine(row, offers_[offer].quantity, offers_[offer].unit),
                     offer);
        }
    }

    void readSupplierRow(std::size_t row) {
        const Cell label = reader_.cell(row, reader_.column(Role::Supplier));
        const bool holdsQuantities = readHeading(label.text).role() == Role::Quantity;
        if (const std::optional<SkipReason> reason = judge_.whyNoBid(row);
            reason && !holdsQuantities) {
            reader_.skip(row, *reason);
            return;
        }
        for (std::size_t offer = 0; offer < offers_.size(); ++offer) {
            ItemLine& line = addLine(row, holdsQuantities ? offers_[offer].price() : Column(), {});
            line.name = table_.bidders[static_cast<std::size_t>(offers_[offer].bidder)];
            if (!holdsQuantities) {
                addQuote(line, offer);
            }
        }
    }

    TableReader& reader_;
    const TableReading& table_;
    std::string_view project_;
    bool keepsBlanks_;
    Quotes& quotes_;
    std::vector<OfferColumns> offers_;
    RowJudge judge_;
    Column order_ = reader_.column(Role::Order);
    Column description_ = reader_.column(Role::Description);
    Column variant_ = reader_.column(Role::Variant);
    Column quantity_ = reader_.column(Role::Quantity);
    Column unit_ = reader_.column(Role::Unit);
    Column projectColumn_ = reader_.column(Role::Project);
    Column section_ = reader_.column(Role::Section);
    std::vector<std::size_t> factColumns_;
    std::vector<std::uint32_t> namedSuppliers_;
    std::unordered_map<std::string_view, std::uint32_t> spellings_;
    bool hasOwnItems_ = false; ///< Each bidder states its own quantity or unit.
    std::size_t firstQuote_ = quotes_.quotes.size();
    std::string_view heading_;
};

} // namespace

std::uint32_t Quotes::supplierCalled(std::string_view name, const TableReader& reader,
                                     std::size_t row, Column column) {
    const TableReading& table = reader.table();
    const bool isExact = hasExactNames(table.origin);
    name = isExact ? name : withoutRuling(name);
    if (supplierIndex_.add(name, suppliers.size())) {
        const bool isInCell =
            !table.sectionRows.empty() || (column && table.columns[*column].role == Role::Supplier);
        suppliers.push_back({.name = isExact ? std::string(name) : onOneLine(name),
                             .place = reader.place(row, column),
                             .reference = isInCell ? roleOfNonBidder(name) : std::nullopt,
                             .hasExactName = isExact});
    }
    return static_cast<std::uint32_t>(*supplierIndex_.find(name));
}

void readBids(TableReader& reader, std::string_view project, bool keepsBlanks, Quotes& quotes) {
    BidCollector collector(reader, project, keepsBlanks, quotes);
    reader.forEachRow([&](std::size_t row) {
        try {
            collector.read(row);
        } catch (const InputError& error) {
            // Arithmetic that overflows does not know where its numbers came from.
            if (error.place().file.empty()) {
                reader.refuse(row, {}, error.cause());
            }
            throw;
        }
    });
}

} // namespace bidwright::io
