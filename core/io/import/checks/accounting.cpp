#include "core/domain/text.h"
#include "core/domain/unit_names.h"
#include "core/io/import/checks/possibilities.h"
#include "core/io/import/lexicon/headings.h"
#include "core/io/import/records/bid_cells.h"

#include <fmt/core.h>

#include <cmath>
#include <numeric>
#include <set>

namespace bidwright::io {
namespace {

/// Each bidder's column under one heading that was not understood.
struct Suspect {
    std::vector<std::size_t> columns;
    std::vector<const Possibility*> possible;
};

class Accountant {
public:
    Accountant(const TableReader& reader, const Quotes& quotes, Standings& standings)
        : reader_(reader), table_(reader.table()), quotes_(quotes), standings_(standings) {}

    void accountForColumns() const {
        std::map<std::string_view, std::vector<std::string>> byDerivation;
        std::map<std::string, std::vector<std::size_t>> alike;
        for (std::size_t column = 0; column < table_.columns.size(); ++column) {
            const ColumnReading& reading = table_.columns[column];
            const bool isPack =
                anyIs(wordsIn(reading.heading), Topic::Container) && !reading.isChosen;
            if ((reading.role != Role::Ignored && reading.role != Role::Remarks) ||
                (!table_.holdsFigures(column) && !(isPack && holdsPacks(column)))) {
                continue;
            }
            const std::string_view why = reading.isChosen                ? "not wanted"
                                         : reading.role == Role::Remarks ? "remarks"
                                                                         : reading.derivation;
            byDerivation[why].push_back(table_.columnName(column));
            if (why.empty() && holdsBids(table_.kind) && !holdsCodes(column) &&
                (reading.bidder != ColumnReading::kShared || !isSideBySide(table_.kind))) {
                alike[topicOf(column)].push_back(column);
            }
        }
        std::vector<Suspect> suspects;
        for (const auto& [topic, columns] : alike) {
            const Suspect suspect{columns,
                                  possibilitiesFor(readHeading(topic), figuresIn(columns.front()))};
            weigh(suspect);
            suspects.resize(suspects.size() + (suspect.possible.empty() ? 0 : 1), suspect);
        }
        // Two charges may do together what neither does alone.
        if (suspects.size() > 1) {
            askIfChanged(suspects.front(), standings_.firstChange([&](const Contender& bid) {
                return std::accumulate(
                    suspects.begin(), suspects.end(), bid.cost,
                    [&](double cost, const Suspect& each) {
                        return cost + costWith(each, *each.possible.front(), bid) - bid.cost;
                    });
            }));
        }
        for (const auto& [why, names] : byDerivation) {
            const std::string columns = fmt::format("the column{} {}", names.size() > 1 ? "s" : "",
                                                    listInWords(names, "and", 30));
            reader_.notes().add(table_.sheet->place(),
                                why.empty() ? "left out " + columns
                                            : fmt::format("left out {} as {}", columns, why),
                                {why.empty() ? Notes::Kind::LeftOut : Notes::Kind::Derived});
        }
    }

    /// Where most totals disagree with their prices, it is the reading that is in doubt.
    void accountForTotals() const {
        if (table_.doubts.empty()) {
            return;
        }
        std::map<std::size_t, int> balances;
        for (const QuotedBid& quote : quotes_.quotes) {
            if ((quote.isConfirmed || quote.statedTotal != 0) &&
                quotes_.lines[quote.line].reader == &reader_) {
                balances[quote.column] += quote.isConfirmed ? -1 : 1;
            }
        }
        for (const auto& [price, balance] : balances) {
            const std::size_t total =
                *table_.columnFor(Role::LineTotal, table_.columns[price].bidder);
            const auto costOf = [&, price = price](const Contender& bid) {
                return isHere(bid) && bid.quote->column == price && bid.quote->statedTotal != 0
                           ? bid.quote->statedTotal * bid.rate
                           : bid.cost;
            };
            if (const Order* order = balance >= 2 && !table_.columns[price].isChosen
                                         ? standings_.firstChange(costOf)
                                         : nullptr) {
                throw ImportQuestion(
                    reader_.place(table_.headerRow, total),
                    "most of these totals are not the quantity times the price, which changes who "
                    "wins " +
                        inQuotes(order->name),
                    {columnAnswer("The unit prices are right", table_, total, "ignore"),
                     columnAnswer("The totals are right", table_, price, "ignore")});
            }
        }
    }

    /// A row such as "Crating" under the prices may be a fee for each supplier's whole award.
    void accountForRows() const {
        for (const auto& [row, reason] : table_.skipped) {
            const std::string_view label =
                reason == SkipReason::NoQuantity && isSideBySide(table_.kind)
                    ? table_.sheet->at(row, table_.sheet->filledColumns(row).front()).text
                    : "";
            const std::vector<Word> words = wordsIn(label);
            if (!anyIs(words, Topic::Charge) || anyIs(words, Topic::Tax, Topic::Sum)) {
                continue;
            }
            double largest = 0;
            for (const std::size_t column : table_.sheet->filledColumns(row)) {
                largest =
                    std::max(largest, isPrice(table_.columns[column].role)
                                          ? std::abs(readNumber(table_.sheet->at(row, column).text)
                                                         .value_or(Decimal())
                                                         .toDouble())
                                          : 0);
            }
            if (std::ranges::any_of(table_.bidders, [&](const std::string& name) {
                    return standings_.leadOf(name) < largest;
                })) {
                throw ImportQuestion(
                    reader_.place(row),
                    fmt::format("{} has no quantity, and as a charge it could change a winner",
                                inQuotes(label)),
                    {{"Each supplier charges it once",
                      "row",
                      {fmt::format("{}=fixed_cost", label)}},
                     {"Leave it out", "row", {fmt::format("{}=ignore", label)}}});
            }
        }
    }

private:
    bool isHere(const Contender& bid) const {
        return bid.quote != nullptr && quotes_.lines[bid.quote->line].reader == &reader_;
    }

    bool holdsPacks(std::size_t column) const {
        return std::ranges::any_of(
            std::views::iota(table_.headerRow + 1, table_.endRow),
            [&](std::size_t row) { return packIn(reader_, row, column).has_value(); });
    }

    /// Long whole numbers that all have as many digits are documents' numbers or the like.
    bool holdsCodes(std::size_t column) const {
        const std::size_t length = reader_.cell(table_.headerRow + 1, column).text.size();
        return length >= 7 &&
               std::ranges::all_of(
                   std::views::iota(table_.headerRow + 1, table_.endRow), [&](std::size_t row) {
                       const std::string_view text = reader_.cell(row, column).text;
                       return text.empty() ||
                              (text.size() == length &&
                               text.find_first_not_of("0123456789") == std::string_view::npos &&
                               !text.ends_with("000"));
                   });
    }

    Figures figuresIn(std::size_t column) const {
        const std::optional<WrittenNumber> first =
            scanNumber(reader_.cell(table_.headerRow + 1, column).text);
        if (!table_.columns[column].currency.empty() || (first && !first->currency.empty())) {
            return Figures::Money;
        }
        const auto isFlag = [&](std::size_t row) {
            const std::string_view text = reader_.cell(row, column).text;
            return text.empty() || text == "0" || text == "1";
        };
        return std::ranges::all_of(std::views::iota(table_.headerRow + 1, table_.endRow), isFlag)
                   ? Figures::Flags
                   : Figures::Plain;
    }

    /// Its heading without its bidder's name, which is the same for all who have such a column.
    std::string topicOf(std::size_t column) const {
        std::string heading = table_.columns[column].heading;
        const std::string_view name = table_.bidderOf(column);
        const std::size_t at = name.empty() ? std::string::npos : heading.find(name);
        return at == std::string::npos ? heading : onOneLine(heading.erase(at, name.size()));
    }

    double valueFor(const Contender& bid, std::span<const std::size_t> columns, bool isPack) const {
        const auto column =
            std::ranges::find(columns, table_.ownerOf(bid.quote->column),
                              [&](std::size_t each) { return table_.ownerOf(each); });
        const std::size_t row = quotes_.lines[bid.quote->line].row;
        if (column == columns.end()) {
            return NAN;
        }
        const std::optional<WrittenNumber> number = scanNumber(reader_.cell(row, *column).text);
        const std::optional<Figure> pack = isPack && (!number || !number->suffix.empty())
                                               ? packIn(reader_, row, *column)
                                               : std::nullopt;
        const std::optional<Conversion> scale =
            pack ? convertUnit({pack->suffix, readUnit(pack->suffix).base}) : std::nullopt;
        return pack ? pack->value.times(scale.value_or(Conversion()).ratio).toDouble()
               : number
                   ? number->withPoint.value_or(number->withComma.value_or(Decimal())).toDouble()
                   : NAN;
    }

    double costWith(const Suspect& suspect, const Possibility& possibility,
                    const Contender& bid) const {
        const double value =
            isHere(bid) ? valueFor(bid, suspect.columns, suspect.possible.front()->makesPackPrice)
                        : NAN;
        return value > 0 || (value == 0 && possibility.role == "available")
                   ? possibility.cost(bid, value)
                   : bid.cost;
    }

    /// A bid that loses as things stand keeps the doubt, for when a later rule makes it win.
    void weigh(const Suspect& suspect) const {
        std::set<std::pair<const Order*, const Supplier*>> doubted;
        for (const Possibility* possibility : suspect.possible) {
            for (const auto& [order, supplier, mayWin] : standings_.upsetsAt(
                     [&](const Contender& bid) { return costWith(suspect, *possibility, bid); })) {
                askIfChanged(suspect, mayWin ? order : nullptr);
                doubted.emplace(order, supplier);
            }
        }
        for (const auto& [order, supplier] : doubted) {
            reader_.notes().addOneOf("bids that a column which was left out could make lose",
                                     reader_.place(table_.headerRow, suspect.columns.front()),
                                     fmt::format("the column was left out, and as a cost or a "
                                                 "limit it would put {} behind another bid on {}",
                                                 inQuotes(supplier->name), inQuotes(order->name)),
                                     {Notes::Kind::Dormant, supplier->name, order->name});
        }
    }

    void askIfChanged(const Suspect& suspect, const Order* changed) const {
        const auto& [columns, possible] = suspect;
        if (changed == nullptr) {
            return;
        }
        std::vector<Answer> answers;
        answers.reserve(possible.size() + 2);
        for (const Possibility* possibility : possible) {
            answers.push_back(answerFor(columns, possibility->label, possibility->role,
                                        possibility->makesPackPrice));
        }
        if (table_.kind == TableKind::BidRows &&
            readHeading(table_.columns[columns.front()].heading).fact == "shipping_fee") {
            answers.push_back(answerFor(columns, "Each supplier charges it once", "shipping_fee"));
        }
        answers.push_back(answerFor(columns, "It is no cost and no limit: leave it out", "ignore"));
        throw ImportQuestion(
            reader_.place(table_.headerRow, columns.front()),
            (possible.front()->makesPackPrice
                 ? "the price may be for a pack or for one unit, which changes who wins "
                 : "the column was not understood, and as a cost or a limit it would change who "
                   "wins ") +
                inQuotes(changed->name),
            std::move(answers));
    }

    Answer answerFor(const std::vector<std::size_t>& columns, std::string_view label,
                     std::string_view role, bool makesPackPrice = false) const {
        Reading reading{std::string(label)};
        for (const std::size_t column : columns) {
            const std::string_view name = table_.ownerOf(column) != ColumnReading::kShared &&
                                                  table_.kind == TableKind::Grid && role != "ignore"
                                              ? table_.bidderOf(column)
                                              : "";
            reading.roles.emplace_back(column,
                                       fmt::format("{}{}{}", role, name.empty() ? "" : ":", name));
            if (const Column price = table_.columnFor(Role::UnitPrice, table_.ownerOf(column));
                price && makesPackPrice) {
                reading.roles.emplace_back(*price, "pack_price");
            }
        }
        return columnAnswer(table_, reading);
    }

    const TableReader& reader_;
    const TableReading& table_;
    const Quotes& quotes_;
    Standings& standings_;
};

void listUnusedTable(const TableReading& table, const ImportOptions& options, Notes& notes) {
    const auto columns = std::views::iota(std::size_t{0}, table.columns.size());
    const Place place = table.titleRow > 0 ? table.place(table.headerRow) : table.sheet->place();
    if (table.use == TableUse::Hidden) {
        notes.add(place, "the sheet is hidden, so it was left out", {Notes::Kind::LeftOut});
    } else if (std::ranges::none_of(
                   columns, [&](std::size_t column) { return table.holdsFigures(column); })) {
        return;
    } else if (table.use == TableUse::NotRecognised) {
        if (table.sheet->isInferred() && !options.trustsInferred) {
            throw ImportQuestion(table.place(table.headerRow),
                                 "these numbers were not understood, and may be a bidder's columns "
                                 "that were printed on a page of their own",
                                 {{"They are no bids: leave them out", "accept-unchecked", {""}}});
        }
        notes.add(place, "the sheet holds numbers but was not recognised, so it was left out",
                  {Notes::Kind::LeftOut});
    } else {
        notes.add(place,
                  table.use == TableUse::NotChosen ? "left out the sheet, which was not chosen"
                  : table.kind == TableKind::Totals
                      ? "took the table for a list of the bidders' totals"
                      : "left out the table as a list of the items, without bids",
                  {Notes::Kind::Derived});
    }
}

} // namespace

void accountForTheRest(std::span<TableReader> readers, const Quotes& quotes, PlacedQuotes placed,
                       const Project& project) {
    Standings standings(quotes, placed, project);
    for (const TableReader& reader : readers) {
        const Accountant accountant(reader, quotes, standings);
        if (reader.table().givesBids()) {
            accountant.accountForTotals();
            accountant.accountForColumns();
            accountant.accountForRows();
            showUnreadRemarks(reader, quotes, standings, project);
        } else if (reader.table().use != TableUse::Used) {
            listUnusedTable(reader.table(), reader.options(), reader.notes());
        }
    }
}

} // namespace bidwright::io
