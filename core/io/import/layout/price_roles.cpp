#include "core/io/import/layout/roles.h"

#include <array>
#include <cmath>
#include <map>

namespace bidwright::io {
namespace {

constexpr double kUnlikePacks = 3;
constexpr double kLikePrices = 1.5;

/// Why a column says nothing beside the price, or is known not to be what is paid.
enum class Lesser { No, Same, ListPrice, OtherTax };
constexpr auto kWhyLesser = std::to_array<std::string_view>(
    {"", "the same as the price", "a list price", "the price with or without tax"});

/// Chooses among one bidder's columns of prices, or among those that all share.
class PriceSettler {
public:
    PriceSettler(TableDraft& draft, int bidder, const Expectation& expected)
        : draft_(draft), bidder_(bidder), expected_(expected) {}

    DraftColumn* settle() {
        choosePrice();
        return price_;
    }

private:
    DraftColumn* find(Role role) const { return draft_.bestFor(role, bidder_); }

    Lesser whyLesser(const DraftColumn& column, const DraftColumn& best) const {
        const auto isAtMost = [&](std::size_t at) {
            return std::isnan(figureAt(&column, at)) || figureAt(&best, at) <= column.figures[at];
        };
        if (column.shape.numbers == 0 ||
            rowsThatFit(column, [&](std::size_t at) { return figureAt(&best, at); }) ==
                static_cast<std::size_t>(
                    std::ranges::count_if(column.figures, [](double each) { return each > 0; }))) {
            return Lesser::Same;
        }
        if (anyIs(column.words, Topic::List) && !anyIs(best.words, Topic::List) &&
            std::ranges::all_of(std::views::iota(std::size_t{0}, column.figures.size()),
                                isAtMost)) {
            return Lesser::ListPrice;
        }
        return best.includesTax != column.includesTax && find(Role::Tax) != nullptr
                   ? Lesser::OtherTax
                   : Lesser::No;
    }

    void choosePrice() {
        std::vector<DraftColumn*> prices;
        std::ranges::copy_if(
            draft_.columnsOf(bidder_), std::back_inserter(prices), [](const DraftColumn* column) {
                return column->role == Role::UnitPrice || column->role == Role::PackPrice;
            });
        if (prices.empty()) {
            return;
        }
        pairWithBreaks(prices);
        const bool hasPack = find(Role::PackSize) != nullptr;
        const bool isCounted = find(Role::Quantity) != nullptr &&
                               find(Role::Quantity)->unit.empty() && find(Role::Unit) == nullptr;
        price_ = *std::ranges::min_element(prices, {}, [&](const DraftColumn* each) {
            // A price per mile is of no use beside a count of loads.
            const bool hasOddUnit =
                isCounted && each->role == Role::UnitPrice && !each->unit.empty();
            const bool isWantedTax = each->includesTax.value_or(false) ==
                                     (expected_.prefersGross && find(Role::Tax) == nullptr);
            return std::tuple(std::min(each->rank, 0), each->shape.numbers == 0, !each->isConfirmed,
                              hasOddUnit, (each->role == Role::PackPrice) != hasPack,
                              anyIs(each->words, Topic::List), !isWantedTax, each->rank);
        });
        for (DraftColumn* column : prices) {
            // Each row may have the price of a pack or else that of a unit.
            const bool isFallBack =
                column->role != price_->role && hasPack && (column->isChosen || !price_->isChosen);
            if (column == price_ || isFallBack || column->breakFrom ||
                price_->breakFrom > Quantity(1_d)) {
                continue;
            }
            const Lesser why = whyLesser(*column, *price_);
            const bool isPlainTotal =
                column->key == "price" && !price_->isVague && find(Role::Quantity) != nullptr &&
                draft_.best(Role::LineTotal, bidder_) == nullptr && why == Lesser::Same;
            const bool isRival =
                column->role == price_->role &&
                (bidder_ != ColumnReading::kShared || column->rank == price_->rank) &&
                column->includesTax == price_->includesTax;
            if (why == Lesser::No && isRival && !price_->isChosen &&
                price_->isConfirmed == column->isConfirmed) {
                askWhichPrice(*column);
            }
            column->assign(isPlainTotal ? Role::LineTotal : Role::Ignored,
                           price_->isChosen ? "not the price that you chose"
                                            : kWhyLesser.at(static_cast<std::size_t>(why)));
            price_->hasListPrice =
                price_->hasListPrice || (why == Lesser::ListPrice && !price_->isChosen);
        }
    }

    /// "Break 1 qty", "Break 1 price", "Break 2 qty" and so on. The rows say where each break lies.
    void pairWithBreaks(std::span<DraftColumn* const> prices) {
        const auto followsQuantity = [&](const DraftColumn* price) {
            const DraftColumn& left = draft_.columns[price->index - (price->index > 0 ? 1 : 0)];
            return left.bidder == bidder_ &&
                   (left.role == Role::MinQuantity ||
                    (left.role == Role::Quantity && !left.owner.empty() && !left.isChosen));
        };
        for (DraftColumn* price : prices.size() > 1 && std::ranges::all_of(prices, followsQuantity)
                                      ? prices
                                      : prices.first(0)) {
            DraftColumn& quantity = draft_.columns[price->index - 1];
            quantity.assign(Role::MinQuantity);
            quantity.breakFrom = price->breakFrom = Quantity();
        }
    }

    /// One question settles every bidder that has the same two columns.
    void askWhichPrice(const DraftColumn& rival) {
        constexpr std::string_view cause = "a supplier has two columns of unit prices";
        const std::array pair{price_->index < rival.index ? price_ : &rival,
                              price_->index < rival.index ? &rival : price_};
        std::vector<Query>& queries = draft_.table.queries;
        if (queries.empty() || queries.back().cause != cause) {
            draft_.ask(*pair[1], std::string(cause),
                       {{"Use " + pair[0]->heading}, {"Use " + pair[1]->heading}});
        }
        for (std::size_t side = 0; side < pair.size(); ++side) {
            queries.back().readings[side].roles.emplace_back(pair[side]->index,
                                                             pair[side]->roleKey());
        }
    }

    TableDraft& draft_;
    int bidder_;
    const Expectation& expected_;

    DraftColumn* price_ = nullptr;
};

using PackedPrices = std::vector<std::pair<DraftColumn*, DraftColumn*>>;

/// On how many orders rivals with unlike packs ask alike for a unit, and on how many for a pack.
std::pair<int, int> agreementOf(TableDraft& draft, const PackedPrices& columns) {
    const auto apart = [](double left, double right) {
        return std::max(left / right, right / left);
    };
    std::map<std::string_view, std::pair<double, double>> earlier;
    std::pair<int, int> agreements;
    for (std::size_t at = 0; at < draft.sampledRows.size(); ++at) {
        const std::string_view order =
            draft.textAt(draft.sampledRows[at], *draft.best(Role::Order));
        for (const auto& [prices, packs] : columns) {
            const double price = figureAt(prices, at);
            const double size = figureAt(packs, at);
            if (price > 0 && size > 0 && !order.empty()) {
                const auto [rival, rivalSize] =
                    earlier.try_emplace(order, price, size).first->second;
                const bool tells = apart(size, rivalSize) >= kUnlikePacks;
                agreements.first += tells && apart(price, rival) < kLikePrices ? 1 : 0;
                agreements.second +=
                    tells && apart(price / size, rival / rivalSize) < kLikePrices ? 1 : 0;
            }
        }
    }
    return agreements;
}

} // namespace

void settlePackPrices(TableDraft& draft) {
    PackedPrices columns;
    const bool isOpen = draft.has(Role::Order) && draft.has(Role::PackSize) &&
                        !draft.has(Role::PackPrice) && !draft.has(Role::PricePer);
    for (int bidder = ColumnReading::kShared; isOpen && bidder < std::ssize(draft.table.bidders);
         ++bidder) {
        DraftColumn* price = draft.best(Role::UnitPrice, bidder);
        DraftColumn* pack = draft.best(Role::PackSize, bidder);
        if (price != nullptr && pack != nullptr && (price->isVague || !price->isKnown) &&
            !pack->isChosen && pack->shape.contents == 0) {
            columns.emplace_back(price, pack);
        }
    }
    const auto [perUnit, perPack] = columns.empty() ? std::pair(0, 0) : agreementOf(draft, columns);
    if (std::max(perUnit, perPack) < 2 || std::min(perUnit, perPack) > 0) {
        return;
    }
    for (const auto& [price, pack] : columns) {
        price->assign(perPack > 0 ? Role::PackPrice : Role::UnitPrice);
        price->isVague = pack->isVague = false;
    }
    draft.ask(*columns.front().first, std::string("the prices were taken to be for ") +
                                          (perPack > 0 ? "a pack" : "one unit") +
                                          ", since only then are the suppliers' prices alike");
}

DraftColumn* settlePrices(TableDraft& draft, int bidder, const Expectation& expected) {
    return PriceSettler(draft, bidder, expected).settle();
}

} // namespace bidwright::io
