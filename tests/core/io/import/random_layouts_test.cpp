#include "core/optimize/random.h"
#include "tests/core/io/import/import_checks.h"

#include <climits>
#include <map>

// A known event is written in random layouts. The import must be right or ask, and never be wrong.
namespace bidwright::io {
namespace {

using Texts = std::vector<std::string>;

/// Amounts are in cents, and 0 is no bid.
struct KnownEvent {
    Texts items;
    Texts suppliers;
    std::vector<int> quantities;
    std::vector<std::vector<int>> prices;  ///< By item and supplier.
    std::vector<std::vector<int>> charges; ///< For each unit, under a heading that is not known.

    int cost(std::size_t item, std::size_t supplier) const {
        return prices[item][supplier] + (charges.empty() ? 0 : charges[item][supplier]);
    }
};

class LayoutWriter {
public:
    explicit LayoutWriter(std::uint64_t seed) : random_(seed) {
        const Texts names{"Kerb stone", "Gravel",   "Road signs",  "Drain pipe", "Total station",
                          "Paint",      "Bolts M8", "Fence panel", "Grass seed"};
        const Texts firms{"Alder", "Birch Supply", "Cedar Works", "Dorn", "Elm Trading"};
        const std::string form = pick({"", "", " Ltd"});
        event.items.assign(names.begin(), names.begin() + random_.between(4, 9));
        for (int count = random_.between(2, 5); std::ssize(event.suppliers) < count;) {
            event.suppliers.push_back(firms[event.suppliers.size()] + form);
        }
        for (std::size_t item = 0; item < event.items.size(); ++item) {
            const int usual = random_.between(100, 999) * (1 + 3 * random_.below(8));
            event.quantities.push_back(random_.between(2, 90));
            for (std::vector<int>& row = event.prices.emplace_back();
                 row.size() < event.suppliers.size();) {
                const bool declines = row.size() > 1 && item > 0 && random_.below(8) == 0;
                row.push_back(declines ? 0 : usual * random_.between(80, 125) / 100);
            }
        }
    }

    std::string write() {
        const int layout = random_.below(4);
        std::vector<Texts> rows = layout == 0 ? rowForEachBid() : sideBySide(layout);
        if (random_.below(3) == 0) {
            rows.insert(rows.begin(), {{"Mill Lane works"}, {}});
        }
        std::string text;
        for (const Texts& row : rows) {
            text += join(row, usesComma_ ? ";" : ",") + '\n';
        }
        return text;
    }

    KnownEvent event;

private:
    std::string pick(const Texts& choices) {
        return choices[static_cast<std::size_t>(random_.below(static_cast<int>(choices.size())))];
    }
    /// One time in five it is a word of no language.
    std::string heading(const Texts& known) {
        return random_.below(5) > 0 ? pick(known) : nonsense();
    }
    std::string nonsense() {
        return pick({"Zor", "Vex", "Qal", "Mib"}) + pick({"anu", "ottek", "iril", "ugo"}) +
               static_cast<char>('a' + made_++);
    }
    std::string money(int cents) const {
        return cents == 0
                   ? ""
                   : fmt::format("{}{}{:02}", cents / 100, usesComma_ ? ',' : '.', cents % 100);
    }
    std::string itemHeading() {
        return heading({"Item", "Description", "Artikel", "Product name", "名称"});
    }
    std::string quantityHeading() { return heading({"Qty", "Quantity", "Menge", "Cantidad"}); }

    /// A column about the item, which is no price.
    Texts distraction() {
        const int kind = random_.below(3);
        Texts cells{heading({kind == 0 ? "Weight (kg)" : kind == 1 ? "Budget" : "Lowest"})};
        for (std::size_t item = 0; item < event.items.size(); ++item) {
            int least = event.prices[item][0];
            for (const int price : event.prices[item]) {
                least = price > 0 ? std::min(least, price) : least;
            }
            cells.push_back(kind == 0 ? std::to_string(random_.between(1, 900)) : money(least));
        }
        // Nothing could tell an estimate under an unknown heading from a supplier.
        cells.front() = kind == 1 ? "Budget" : cells.front();
        return cells;
    }

    std::vector<Texts> rowForEachBid() {
        std::vector<Texts> columns{{itemHeading()},
                                   {heading({"Supplier", "Vendor Name", "Proveedor"})},
                                   {quantityHeading()},
                                   {heading({"Unit price", "Rate", "Einzelpreis", "Price"})},
                                   {heading({"Total", "Extension", "Importe"})},
                                   {heading({"Rating"})},
                                   {nonsense()}};
        const Texts aside = distraction();
        columns.push_back({aside.front()});
        const bool hasCharges = random_.below(4) == 0;
        for (std::size_t item = 0; item < event.items.size(); ++item) {
            event.charges.resize(hasCharges ? item + 1 : 0,
                                 std::vector<int>(event.suppliers.size()));
            for (std::size_t supplier = 0; supplier < event.suppliers.size(); ++supplier) {
                const int price = event.prices[item][supplier];
                const int charge = hasCharges ? event.charges[item][supplier] =
                                                    price * random_.between(1, 20) / 100
                                              : 0;
                const Texts cells{event.items[item],
                                  event.suppliers[supplier],
                                  std::to_string(event.quantities[item]),
                                  money(price),
                                  money(price * event.quantities[item]),
                                  std::to_string(random_.between(1, 5)),
                                  money(charge),
                                  aside[item + 1]};
                for (std::size_t column = 0; column < cells.size() && price > 0; ++column) {
                    columns[column].push_back(cells[column]);
                }
            }
        }
        for (std::size_t column = columns.size(); column-- > 4;) {
            if (column == 6 ? !hasCharges : random_.below(2) == 0) {
                columns.erase(columns.begin() + static_cast<std::ptrdiff_t>(column));
            }
        }
        random_.shuffle(columns);
        return transposed(columns);
    }

    /// 1 is a grid of bare names, 2 has them in the headings, and 3 has them above.
    std::vector<Texts> sideBySide(int layout) {
        std::vector<Texts> columns{{"", itemHeading()}, {"", quantityHeading()}};
        for (std::size_t item = 0; item < event.items.size(); ++item) {
            columns[0].push_back(event.items[item]);
            columns[1].push_back(std::to_string(event.quantities[item]));
        }
        const std::string priceHeading = heading({"Unit Price", "Rate", "Precio unitario"});
        const std::string totalHeading = heading({"Total", "Amount", "Gesamt"});
        const bool hasTotals = layout > 1 && random_.below(4) > 0;
        for (std::size_t supplier = 0; supplier < event.suppliers.size(); ++supplier) {
            const std::string& name = event.suppliers[supplier];
            Texts prices{layout == 3 ? name : "", layout == 1 ? name
                                                  : layout == 2
                                                      ? fmt::format("{} {}", name, priceHeading)
                                                      : priceHeading};
            Texts totals{"", layout == 2 ? fmt::format("{} {}", name, totalHeading) : totalHeading};
            int sum = 0;
            for (std::size_t item = 0; item < event.items.size(); ++item) {
                const int price = event.prices[item][supplier];
                prices.push_back(price == 0 ? pick({"", "No bid", "-"}) : money(price));
                totals.push_back(money(price * event.quantities[item]));
                sum += price * event.quantities[item];
            }
            (hasTotals ? totals : prices).push_back(money(sum));
            columns.push_back(std::move(prices));
            columns.resize(columns.size() + (hasTotals ? 1 : 0), totals);
        }
        columns[0].emplace_back("Total");
        if (random_.below(2) == 0) {
            Texts aside = distraction();
            aside.insert(aside.begin(), "");
            columns.push_back(std::move(aside));
        }
        std::vector<Texts> rows = transposed(columns);
        rows.resize(rows.size() - static_cast<std::size_t>(random_.below(2)));
        rows.erase(rows.begin(), rows.begin() + (layout == 3 ? 0 : 1));
        return rows;
    }

    static std::vector<Texts> transposed(const std::vector<Texts>& columns) {
        std::vector<Texts> rows(columns.front().size(), Texts(columns.size()));
        for (std::size_t column = 0; column < columns.size(); ++column) {
            for (std::size_t row = 0; row < columns[column].size(); ++row) {
                rows[row][column] = columns[column][row];
            }
        }
        return rows;
    }

    optimize::Random random_;
    bool usesComma_ = random_.below(3) == 0;
    int made_ = 0;
};

/// What is wrong with the project, if anything. A name may have the rest of its heading attached.
std::string faultIn(const Project& project, const KnownEvent& event) {
    if (project.orders.size() != event.items.size() ||
        project.suppliers.size() != event.suppliers.size()) {
        return "the orders or the suppliers are not the event's";
    }
    for (std::size_t item = 0; item < event.items.size(); ++item) {
        std::map<int, int> trueCostByPrice;
        int least = INT_MAX;
        for (std::size_t index = 0; index < event.suppliers.size(); ++index) {
            const auto supplier =
                std::ranges::find_if(project.suppliers, [&](const Supplier& each) {
                    return each.name.starts_with(event.suppliers[index]);
                });
            const int price = event.prices[item][index];
            const auto bids = supplier != project.suppliers.end()
                                  ? bidsOn(supplier->bids.items(), item)
                                  : std::span<const Bid>();
            if (bids.size() != (price > 0 ? 1 : 0) ||
                (price > 0 && netPriceOf(bids[0]) != Decimal::whole(price) / 100_d)) {
                return "a price is wrong";
            }
            if (price > 0) {
                trueCostByPrice.emplace(price, event.cost(item, index));
                least = std::min(least, event.cost(item, index));
            }
        }
        if (project.orders[item].name != event.items[item] ||
            project.orders[item].need() != Decimal::whole(event.quantities[item]) ||
            trueCostByPrice.begin()->second != least) {
            return "a name, a quantity or a winner is wrong";
        }
    }
    return {};
}

TEST(RandomLayouts, AreReadRightOrAskedAboutAndNeverMisread) {
    constexpr int kEvents = 600;
    int questions = 0;
    int plainQuestions = 0;
    int plain = 0;
    const int first = GTEST_FLAG_GET(random_seed); // 0, unless --gtest_random_seed says otherwise.
    for (int seed = first; seed < first + kEvents; ++seed) {
        LayoutWriter writer(static_cast<std::uint64_t>(seed));
        const std::string text = writer.write();
        const ImportAttempt attempt = Importer({.text = text}).attempt({}, {});
        const bool isPlain =
            std::ranges::none_of(Texts{"Zor", "Vex", "Qal", "Mib"}, [&](const std::string& word) {
                return text.find(word) != std::string::npos;
            });
        plain += isPlain ? 1 : 0;
        questions += attempt.question ? 1 : 0;
        plainQuestions += attempt.question && isPlain ? 1 : 0;
        if (!attempt.question) {
            EXPECT_EQ(attempt.error ? attempt.error->what()
                                    : faultIn(attempt.result.project, writer.event),
                      "")
                << "seed " << seed << '\n'
                << text << bidsIn(attempt.result);
        }
    }
    fmt::print(
        "Asked about {} of {} layouts with known headings, and {} of {} with unknown ones.\n",
        plainQuestions, plain, questions - plainQuestions, kEvents - plain);
    EXPECT_LE(plainQuestions, plain / 50);
    EXPECT_LE(questions, kEvents / 3);
}

} // namespace
} // namespace bidwright::io
