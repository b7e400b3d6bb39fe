#include "core/domain/text.h"
#include "core/io/import/lexicon/headings.h"
#include "core/io/import/lexicon/words.h"
#include "core/io/import/reading.h"
#include "core/io/import/records/bid_cells.h"
#include "core/io/import/records/bid_rows.h"
#include "core/io/import/records/quotes.h"
#include "core/io/import/records/supplier_facts.h"
#include "core/io/import/sources/dialect.h"
#include "core/io/sheets/currencies.h"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

namespace bidwright::io {
namespace {

/// Turns the rows of one table into lines and quotes.
class BidCollector {
public:
    BidCollector(TableReader& reader, bool keepsBlanks, Quotes& quotes)
        : reader_(reader),
          table_(reader.table()),

          keepsBlanks_(keepsBlanks),
          quotes_(quotes),
          offers_(offersIn(table_)),
          judge_(reader, offers_) {
        for (const OfferColumns& offer : offers_) {
            namedSuppliers_.push_back(offer.supplier ? 0 : supplierOver(offer));
            hasOwnItems_ = hasOwnItems_ || offer.quantity != quantity_ || offer.unit != unit_ ||
                           offer.packSize;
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
        } else if (continuesLine(row)) {
            readItemRow(row, *lastItemRow_);
        } else if (const std::optional<SkipReason> reason = judge_.whyNoBid(row)) {
            reader_.skip(row, *reason);
            const std::string_view first =
                reader_.cell(row, table_.sheet->filledColumns(row).front()).text;
            const bool namesLot = !reader_.cell(row, lot_).empty() &&
                                  totalLabelIn(reader_.cell(row, lot_).text) == TotalLabel::None;
            if (std::ranges::binary_search(table_.sectionRows, row)) {
                heading_ = {};
            } else if (namesLot || (reason == SkipReason::Heading && !lot_ && !isRunOn(row))) {
                heading_ = namesLot ? reader_.cell(row, lot_).text : first;
            }
            lastItemRow_.reset();
        } else if (isMergedWithAbove(row)) {
            reader_.skip(row, SkipReason::Heading);
        } else {
            readItemRow(row, row);
            lastItemRow_ = row;
        }
    }

private:
    /// A row with no name and no quantity may hold a second offer for the order above.
    bool continuesLine(std::size_t row) const {
        const auto isOffered = [&](const OfferColumns& offer) {
            const std::optional<Figure> price = reader_.figure(row, offer.unitPrice);
            return price && !reader_.cell(row, table_.columnFor(Role::Offer, offer.bidder)).empty();
        };
        return lastItemRow_ && table_.kind != TableKind::BidRows &&
               table_.sheet->at(row, *order_).empty() &&
               (!description_ || table_.sheet->at(row, *description_).empty()) &&
               (!quantity_ || table_.sheet->at(row, *quantity_).empty()) &&
               std::ranges::any_of(offers_, isOffered);
    }

    /// Whether the row only goes on with a description that began above it.
    bool isRunOn(std::size_t row) const {
        return lastItemRow_ && description_ && reader_.cell(row, order_).empty() &&
               table_.sheet->filledColumns(row) == std::vector{*description_} &&
               table_.sheet->filledColumns(row + 1).size() < 2;
    }

    bool isMergedWithAbove(std::size_t row) const {
        return table_.sheet->mergeAt(row, *order_).firstRow < row &&
               std::ranges::all_of(
                   offers_,
                   [&](const OfferColumns& offer) {
                       return table_.sheet->mergeAt(row, offer.price()).firstRow < row;
                   });
    }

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
                QuotedBid& quote = quotes_.quotes[earlier];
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
        const std::optional<FactRow> found = factRowAt(reader_, offers_, row, label.text);
        if (!found || found->fact == nullptr) {
            return found.has_value();
        }
        const auto& [fact, values] = *found;
        for (std::size_t offer = 0; offer < offers_.size(); ++offer) {
            if (!std::holds_alternative<std::monostate>(values[offer]) &&
                !offers_[offer].supplier) {
                setValue(quotes_.suppliers[supplierIn(row, offer)].facts, fact->key, values[offer]);
            }
        }
        reader_.notes().add(reader_.place(row),
                            fmt::format("took the row for each supplier's {}", fact->label));
        return true;
    }

    ItemLine& addLine(std::size_t row, Column quantity, Column unit) {
        ItemLine line{.reader = &reader_, .row = static_cast<std::uint32_t>(row)};
        line.firstQuote = line.endQuote = static_cast<std::uint32_t>(quotes_.quotes.size());
        line.name = reader_.joinedText(row, names_);
        line.detail = reader_.joinedText(row, details_);
        line.description = reader_.text(row, description_);
        if (line.name.empty() && table_.kind != TableKind::SupplierGrid) {
            if (line.description.empty() || table_.dialect->isStrict()) {
                reader_.refuse(row, order_, "the order's name is missing");
            }
            std::swap(line.name, line.description);
        }
        if (!reader_.cell(row, variant_).empty()) {
            line.description = reader_.text(row, variant_);
        }
        line.unit = reader_.text(row, unit);
        line.project =
            projectColumn_ ? reader_.text(row, projectColumn_) : std::string_view(table_.schedule);
        line.lot = reader_.cell(row, lot_).empty() ? heading_ : reader_.text(row, lot_);
        line.location = reader_.text(row, location_);
        const bool isLumpSum = reader_.cell(row, quantity).empty() && !line.unit.empty()
                                   ? spells(line.unit, Topic::LumpSum)
                                   : judge_.isLumpSum(reader_.cell(row, quantity));
        if (isLumpSum) {
            line.quantity = Decimal::whole(1);
        } else if (std::optional<Figure> amount = reader_.quantity(row, quantity)) {
            line.quantity = amount->value;
            const std::string& own =
                amount->suffix.empty() ? table_.columns[*quantity].unit : amount->suffix;
            line.unit = line.unit.empty() && !own.empty() ? reader_.keep(own) : line.unit;
        }
        if (std::ranges::any_of(std::array{order_, description_, quantity}, [&](Column column) {
                return reader_.cell(row, column).strike == Strike::Whole;
            })) {
            reader_.notes().count(reader_.place(row), "row",
                                  "read {} in which a name or a quantity is struck out",
                                  Notes::Kind::Doubt);
        }
        return quotes_.lines.emplace_back(line);
    }

    void addQuote(ItemLine& line, std::size_t offer) {
        OfferColumns& columns = offers_[offer];
        const bool isBlank = table_.sheet->shownAt(line.row, columns.price()).empty() &&
                             reader_.cell(line.row, columns.packPrice).empty() &&
                             reader_.cell(line.row, columns.total).empty();
        const bool isUnnamed = columns.supplier && reader_.cell(line.row, columns.supplier).empty();
        if (isBlank && (isUnnamed || table_.columns[columns.price()].breakFrom ||
                        (!keepsBlanks_ && table_.kind != TableKind::BidRows))) {
            return;
        }
        QuotedBid quote{.line = static_cast<std::uint32_t>(quotes_.lines.size() - 1),
                        .supplier = supplierIn(line.row, offer)};
        readOffer(line, columns, quote, quotes_);
        std::erase_if(factColumns_, [&](std::size_t column) {
            return !readFactColumn(reader_, line.row, column, quotes_, quote.supplier);
        });
        quotes_.quotes.push_back(quote);
        ++line.endQuote;
    }

    /// The order stands in `itemRow`, and the prices in `row`.
    void readItemRow(std::size_t row, std::size_t itemRow) {
        ItemLine* line = nullptr;
        for (std::size_t offer = 0; offer < offers_.size(); ++offer) {
            if (line == nullptr ||
                (hasOwnItems_ && offers_[offer].bidder != offers_[offer - 1].bidder)) {
                line = &addLine(itemRow, offers_[offer].quantity, offers_[offer].unit);
                line->row = static_cast<std::uint32_t>(row);
                line->isSecondOffer = row != itemRow;
            }
            addQuote(*line, offer);
        }
    }

    void readSupplierRow(std::size_t row) {
        const Cell label = reader_.cell(row, reader_.column(Role::Supplier));
        const bool holdsQuantities = readHeading(label.text).role == Role::Quantity;
        if (const std::optional<SkipReason> reason = judge_.whyNoBid(row);
            reason && !holdsQuantities) {
            reader_.skip(row, *reason);
            return;
        }
        for (std::size_t offer = 0; offer < offers_.size(); ++offer) {
            ItemLine& line =
                addLine(row, holdsQuantities ? offers_[offer].price() : quantity_, unit_);
            line.name = table_.bidders[static_cast<std::size_t>(offers_[offer].bidder)];
            if (!holdsQuantities) {
                addQuote(line, offer);
            }
        }
    }

    TableReader& reader_;
    const TableReading& table_;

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
    Column lot_ = reader_.column(Role::Lot);
    Column location_ = reader_.column(Role::Location);
    std::vector<std::size_t> names_ = table_.columnsFor(Role::Order);
    std::vector<std::size_t> details_ = table_.columnsFor(Role::Detail);
    std::optional<std::size_t> lastItemRow_;
    std::vector<std::size_t> factColumns_;
    std::vector<std::uint32_t> namedSuppliers_;
    std::unordered_map<std::string_view, std::uint32_t> spellings_;
    bool hasOwnItems_ = false; ///< Each bidder states its own quantity or unit.
    std::size_t firstQuote_ = quotes_.quotes.size();
    std::string_view heading_;
};

} // namespace

void readBids(TableReader& reader, bool keepsBlanks, Quotes& quotes) {

    BidCollector collector(reader, keepsBlanks, quotes);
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
