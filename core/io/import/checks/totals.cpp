#include "core/domain/text.h"
#include "core/io/import/checks/checks.h"
#include "core/io/import/lexicon/headings.h"
#include "core/io/import/records/bid_cells.h"

#include <fmt/core.h>

#include <cmath>

namespace bidwright::io {
namespace {

constexpr double kLargestTotal = 9e12;

struct StatedTotal {
    double amount;
    Place place;
};

/// One supplier's prices, added up as its tables would.
struct Account {
    std::size_t bids = 0;
    double costs = 0;  ///< Each price times its quantity.
    double stated = 0; ///< The same, but with the line's own total where there is one.
    double prices = 0;
    std::string_view currency;
    std::vector<double> marks{0}; ///< `stated` at each total or heading.
    std::vector<StatedTotal> totals;
    const QuotedBid* unconfirmed = nullptr; ///< The first on an inferred sheet.

    bool isNear(double left, double right) const {
        return std::abs(left - right) <= 0.011 + 0.005 * static_cast<double>(bids) +
                                             (left == std::round(left) && left >= 1000 ? 0.5 : 0);
    }
    /// Whether some stretch of its rows comes to this.
    bool explains(const StatedTotal& total) const {
        return std::ranges::any_of(marks, [&](double from) {
            return isNear(total.amount, stated - from) ||
                   std::ranges::any_of(marks,
                                       [&](double to) { return isNear(total.amount, to - from); });
        });
    }
};

class TotalsCheck {
public:
    explicit TotalsCheck(Quotes& quotes)
        : quotes_(quotes), accounts_(quotes.suppliers.size()), names_(quotes.suppliers) {}

    /// Goes down the table's lines and its totals together.
    void addTable(const TableReader& reader) {
        const TableReading& table = reader.table();
        auto skipped = table.skipped.begin();
        std::map<std::size_t, std::set<std::uint32_t>>
            suppliersIn; // By column, since the last total.
        std::map<int, OfferColumns> offers;
        const auto reach = [&](std::size_t row) {
            for (; skipped != table.skipped.end() && skipped->row < row; ++skipped) {
                if (skipped->reason == SkipReason::Total ||
                    skipped->reason == SkipReason::Heading) {
                    readTotalRow(reader, *skipped, suppliersIn, offers);
                }
            }
        };
        for (; next_ < quotes_.lines.size() && quotes_.lines[next_].reader == &reader; ++next_) {
            const ItemLine& line = quotes_.lines[next_];
            reach(line.row);
            for (const QuotedBid& quote : quotes_.of(line)) {
                const int bidder = table.columns[quote.column].bidder;
                if (quote.price) {
                    const OfferColumns& columns =
                        offers.try_emplace(bidder, table, bidder).first->second;
                    add(quote, line, columns);
                    if (std::set<std::uint32_t>& suppliers = suppliersIn[columns.price()];
                        suppliers.size() < 2) {
                        suppliers.insert(quote.supplier);
                    }
                }
            }
        }
        reach(table.endRow);
        if (table.kind == TableKind::Grid && reader.column(Role::Quantity)) {
            askIfPricesAreTotals(reader, offers);
        }
    }

    void addList(const TableReader& reader) {
        const Column amounts = reader.column(Role::LineTotal) ? reader.column(Role::LineTotal)
                                                              : reader.column(Role::UnitPrice);
        for (std::size_t row = reader.table().headerRow + 1; row < reader.table().endRow; ++row) {
            state(names_.find(onOneLine(reader.cell(row, reader.column(Role::Supplier)).text)),
                  reader, row, amounts);
        }
    }

    std::vector<SupplierTotal> finish(Notes& notes, const ImportOptions& options) const {
        std::vector<SupplierTotal> totals;
        for (std::size_t index = 0; index < accounts_.size(); ++index) {
            const Account& account = accounts_[index];
            const std::string& name = quotes_.suppliers[index].name;
            SupplierTotal& total = totals.emplace_back(SupplierTotal{
                name,
                account.bids,
                Decimal::fromDouble(std::min(account.costs, kLargestTotal)).rounded(2),
                {},
                std::string(account.currency)});
            const std::optional<StatedTotal> stated = wholeOf(account);
            const bool isExplained =
                !account.totals.empty() &&
                std::ranges::all_of(account.totals, [&](const StatedTotal& each) {
                    return account.explains(each);
                });
            total.agrees = stated && account.isNear(stated->amount, account.costs);
            if (stated &&
                (total.agrees || !isExplained || account.isNear(stated->amount, account.stated))) {
                total.stated =
                    Decimal::fromDouble(std::min(stated->amount, kLargestTotal)).rounded(2);
                notes.add(
                    stated->place,
                    total.agrees
                        ? fmt::format("the prices of {} add up to its stated total of {}",
                                      inQuotes(name), formatMoney(*total.stated))
                        : fmt::format("the prices of {} add up to {}, and its stated total is {}",
                                      inQuotes(name), formatMoney(total.total),
                                      formatMoney(*total.stated)),
                    {total.agrees ? Notes::Kind::Check : Notes::Kind::Doubt, name});
            }
            // A total that disagrees may mean that a row was lost.
            const bool isUnsure =
                total.stated ? !total.agrees && !account.isNear(stated->amount, account.stated)
                             : !isExplained;
            if (account.unconfirmed != nullptr && isUnsure && !options.trustsInferred) {
                throw ImportQuestion(
                    quotes_.placeOf(*account.unconfirmed),
                    fmt::format("the table was pieced together from a page, and no total confirms "
                                "this price of {}",
                                inQuotes(name)),
                    {{"I have compared the prices with the page", "accept-unchecked", {""}}});
            }
        }
        return totals;
    }

private:
    void add(const QuotedBid& quote, const ItemLine& line, const OfferColumns& columns) {
        Account& account = accounts_[quote.supplier];
        const TableReader& reader = *line.reader;
        const std::optional<Conversion> conversion =
            line.unit.empty() || quote.terms->unit.empty()
                ? std::nullopt
                : convertUnit({quote.terms->unit, line.unit});
        const Ratio ratio = conversion.value_or(Conversion()).ratio;
        const double cost = quote.netPrice() *
                            (quote.isForWholeLine
                                 ? 1
                                 : line.quantity.value_or(Quantity(Decimal::whole(1))).toDouble()) *
                            static_cast<double>(ratio.denominator) /
                            static_cast<double>(ratio.numerator);
        if (cost > kLargestTotal) {
            throw InputError(quotes_.placeOf(quote), "the quantity times this price is too large: "
                                                     "the largest amount is about 9.2 trillion");
        }
        // A total that checks out may hold freight or tax as well.
        const bool hasExtras = quote.isConfirmed && !quote.terms.isDefault();
        const double own =
            hasExtras ? reader.figure(line.row, columns.total).value_or(Figure()).value.toDouble()
                      : cost;
        const bool counts =
            !line.isSecondOffer &&
            (!reader.table().columns[quote.column].breakFrom || quote.column == columns.price());
        ++account.bids;
        account.costs += counts ? own : 0;
        account.stated += !counts ? 0 : quote.statedTotal != 0 ? quote.statedTotal : own;
        account.prices += quote.price->toDouble();
        account.currency = quote.currency;
        if (account.bids == 1) {
            state(quote.supplier, reader, line.row, reader.column(Role::BidTotal));
        }
        if (reader.table().sheet->isInferred() && !quote.isConfirmed &&
            account.unconfirmed == nullptr && !quotes_.suppliers[quote.supplier].reference) {
            account.unconfirmed = &quote;
        }
        if (quote.statedTotal != 0) {
            const std::string text = fmt::format(
                "{} × {} is not the stated total of {}. The unit price was used",
                formatNumber(*line.quantity), formatPrice(Decimal::fromDouble(quote.netPrice())),
                formatPrice(Decimal::fromDouble(quote.statedTotal)));
            reader.table().doubts.push_back({line.row, quote.column, text});
            reader.notes().addOneOf("totals that disagree with their unit price",
                                    quotes_.placeOf(quote), text,
                                    {Notes::Kind::Doubt, quotes_.suppliers[quote.supplier].name});
        }
    }

    void state(std::optional<std::size_t> supplier, const TableReader& reader, std::size_t row,
               Column column) {
        const std::optional<WrittenNumber> number = scanNumber(reader.cell(row, column).text);
        if (!supplier || !number || accounts_[*supplier].totals.size() >= 200) {
            return;
        }
        // The prices have settled the decimal mark, so the nearer reading is the one that is meant.
        const auto distance = [&](const std::optional<Decimal>& value) {
            return value ? std::abs(std::log((1 + std::abs(value->toDouble())) /
                                             (1 + accounts_[*supplier].stated)))
                         : INFINITY;
        };
        const Decimal amount = distance(number->withPoint) <= distance(number->withComma)
                                   ? *number->withPoint
                                   : *number->withComma;
        if (amount.isPositive() && number->suffix.empty()) {
            accounts_[*supplier].totals.push_back({amount.toDouble(), reader.place(row, column)});
        }
    }

    void readTotalRow(const TableReader& reader, SkippedRow skipped,
                      std::map<std::size_t, std::set<std::uint32_t>>& suppliersIn,
                      const std::map<int, OfferColumns>& offers) {
        for (const auto& [bidder, offer] : offers) {
            std::set<std::uint32_t>& suppliers = suppliersIn[offer.price()];
            if (suppliers.size() == 1) {
                Account& account = accounts_[*suppliers.begin()];
                account.marks.resize(std::min<std::size_t>(account.marks.size() + 1, 200),
                                     account.stated);
                // Under a column of unit prices, a figure beside the real total is their plain sum.
                if (skipped.reason == SkipReason::Total && reader.passesFilters(skipped.row)) {
                    state(*suppliers.begin(), reader, skipped.row,
                          offer.total ? offer.total : offer.price());
                }
            }
            if (!isSideBySide(reader.table().kind) &&
                reader.table().kind != TableKind::OneSupplier &&
                skipped.reason == SkipReason::Total) {
                suppliers.clear();
            }
        }
    }

    /// The total that is meant for the whole bid: one that agrees, the sum of all, or the largest.
    static std::optional<StatedTotal> wholeOf(const Account& account) {
        std::vector<StatedTotal> totals = account.totals;
        std::erase_if(totals, [&](const StatedTotal& total) {
            return account.isNear(total.amount, account.prices) && !account.explains(total);
        });
        if (totals.empty()) {
            return std::nullopt;
        }
        StatedTotal sum{0, totals.back().place};
        for (const StatedTotal& total : totals) {
            sum.amount += total.amount;
        }
        StatedTotal largest = std::ranges::max(totals, {}, &StatedTotal::amount);
        totals.push_back(sum);
        for (const double wanted : {account.costs, account.stated}) {
            if (const auto found = std::ranges::find_if(
                    totals,
                    [&](const StatedTotal& total) { return account.isNear(total.amount, wanted); });
                found != totals.end()) {
                return *found;
            }
        }
        return largest;
    }

    /// A grid's total that is the plain sum of its column suggests that the column holds line
    /// totals.
    void askIfPricesAreTotals(const TableReader& reader,
                              const std::map<int, OfferColumns>& offers) const {
        const TableReading& table = reader.table();
        Reading asPrices{"They are unit prices"};
        Reading asTotals{"They are totals for the whole quantity"};
        Place place;
        for (const auto& [bidder, offer] : offers) {
            const std::optional<std::size_t> supplier = names_.find(table.bidderOf(offer.price()));
            const ColumnReading& column = table.columns[offer.price()];
            const Heading heading = readHeading(column.heading);
            if (!supplier || offer.total || column.isChosen ||
                (heading.role == Role::UnitPrice && !heading.isVague)) {
                return;
            }
            const Account& account = accounts_[*supplier];
            const auto plain = std::ranges::find_if(account.totals, [&](const StatedTotal& total) {
                return account.isNear(total.amount, account.prices) && !account.explains(total);
            });
            if (plain == account.totals.end() ||
                !reader.cell(plain->place.row - 1, reader.column(Role::Quantity)).empty()) {
                return;
            }
            place = reader.place(plain->place.row - 1);
            asPrices.roles.emplace_back(offer.price(), "unit_price");
            asTotals.roles.emplace_back(offer.price(), "line_total");
        }
        if (!offers.empty()) {
            throw ImportQuestion(place,
                                 "the total adds up each supplier's figures without their "
                                 "quantities, so they may be unit prices or totals for each line",
                                 {columnAnswer(table, asPrices), columnAnswer(table, asTotals)});
        }
    }

    Quotes& quotes_;
    std::vector<Account> accounts_;
    NameIndex names_;
    std::size_t next_ = 0; ///< The first line that has not been added.
};

} // namespace

std::vector<SupplierTotal> checkTotals(std::span<TableReader> readers, Quotes& quotes) {
    TotalsCheck check(quotes);
    for (const TableReader& reader : readers) {
        if (reader.table().givesBids()) {
            check.addTable(reader);
        }
    }
    // A summary is of the whole workbook, and of no use where only a part of that is read.
    const bool isAllRead =
        readers.front().options().where.empty() &&
        std::ranges::none_of(readers, [](const TableReader& reader) {
            return holdsBids(reader.table().kind) && reader.table().use == TableUse::NotChosen;
        });
    for (const TableReader& reader : readers) {
        if (reader.table().kind == TableKind::Totals && isAllRead) {
            check.addList(reader);
        }
    }
    return check.finish(readers.front().notes(), readers.front().options());
}

} // namespace bidwright::io
