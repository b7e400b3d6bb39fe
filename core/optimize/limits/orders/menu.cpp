#include "core/optimize/limits/orders/menu.h"

#include "core/optimize/limits/orders/block_choices.h"

#include <algorithm>

namespace bidwright::optimize::limits {
namespace {

class MenuBuilder {
public:
    MenuBuilder(const Model& model, const MenuRequest& request)
        : model_(model),
          request_(request),
          tariff_(model.offerCount(), model.margin),
          settledTotals_(model.lines.size()) {}

    Menu build(Effort& effort) {
        menu_.settled.assign(model_.problem.options.size(), kUnassigned);
        const std::vector<char> usable = openOffers();
        BlockChoices choices(model_, tariff_, usable);
        const Neighbourhood* around = request_.neighbourhood;
        for (int block = 0; block < std::ssize(model_.blocks); ++block) {
            if (around == nullptr || around->freeBlocks[block] != 0) {
                // The bounds need every block, so an interruption only narrows the rest.
                effort.spend(choices.list(block, effort.interrupted() ? 1 : request_.width));
                shortlist(choices);
            } else {
                keepAsItIs(block);
            }
        }
        menu_.floor = static_cast<double>(floor_);
        chooseFromShortlist();
        menu_.omittedFloor =
            impossible_ ? kInfinity : model_.lowered(menu_.floor + leastOmittedRegret_);
        menu_.settledValue = model_.lowered(static_cast<double>(settledValue_));
        addRows();
        effort.spend(25 * std::ssize(entries_) + 30 * std::ssize(model_.blockOf) +
                     20 * std::ssize(model_.rows));
        return std::move(menu_);
    }

private:
    struct Entry {
        double regret = 0;
        int first = 0;
        int size = 0;
        bool leads = false; ///< The best of its block, whose other entries follow it.
    };

    /// Also charges the fixed costs and prices the rows.
    std::vector<char> openOffers() {
        std::vector<char> usable(model_.lines.size());
        for (int offer = 0; offer < model_.offerCount(); ++offer) {
            if (isOpen(request_.modes, offer)) {
                settledValue_ += model_.fixedCost(offer);
                floor_ += model_.lowered(model_.fixedCost(offer));
                usable[offer] = request_.neighbourhood == nullptr
                                    ? char{1}
                                    : request_.neighbourhood->freeSuppliers[supplierOf(offer)];
            }
        }
        for (int index = 0; index < std::ssize(model_.rows); ++index) {
            if (const Row& row = model_.rows[index]; row.appliesTo(request_.modes)) {
                applying_.push_back(index);
                tariff_.add(row, request_.prices[index]);
                floor_ += model_.lowered(-request_.prices[index] * row.limit);
            }
        }
        return usable;
    }

    void settle(const Line& line) {
        menu_.settled[line.order] = supplierOf(line.offer);
        settledValue_ += line.cost;
        settledTotals_[line.offer].add(line.amounts);
        settledSpend_ += line.amounts[Tally::Spend];
    }

    void keepAsItIs(int block) {
        for (const int order : model_.blocks[block]) {
            const int supplier = request_.neighbourhood->assignment[order];
            const Line& line =
                *std::ranges::lower_bound(model_.listings[order],
                                          offerOf(supplier, request_.modes[supplier]), {},
                                          &Model::Listing::offer)
                     ->line;
            floor_ += model_.lowered(line.cost) + tariff_.on(line);
            settle(line);
        }
    }

    void shortlist(const BlockChoices& choices) {
        if (choices.ways().empty()) {
            ++menu_.uncovered;
            if (choices.leastOmitted() < kInfinity) {
                floor_ += choices.leastOmitted();
                leastOmittedRegret_ = 0;
            } else {
                impossible_ = true;
            }
            return;
        }
        const double least = std::min(choices.ways().front().value, choices.leastOmitted());
        floor_ += least;
        leastOmittedRegret_ = std::min(leastOmittedRegret_, choices.leastOmitted() - least);
        for (const BlockChoices::Way& way : choices.ways()) {
            const std::span<const Line* const> lines = choices.linesOf(way);
            entries_.push_back({way.value - least, static_cast<int>(lines_.size()),
                                static_cast<int>(lines.size()), &way == choices.ways().data()});
            for (const Line* line : lines) {
                lines_.push_back(line);
            }
        }
    }

    std::span<const Line* const> linesOf(const Entry& entry) const {
        return std::span(lines_).subspan(entry.first, entry.size);
    }

    bool isHeld(const Entry& entry) const {
        return request_.neighbourhood != nullptr &&
               takes(request_.neighbourhood->assignment, linesOf(entry));
    }

    double largestRegretToFit() const {
        std::vector<double> regrets;
        if (std::ssize(entries_) > request_.size) {
            for (const Entry& entry : entries_) {
                if (!entry.leads) {
                    regrets.push_back(entry.regret);
                }
            }
        }
        if (std::ssize(regrets) <= request_.size) {
            return kInfinity;
        }
        std::ranges::nth_element(regrets, regrets.begin() + request_.size);
        return regrets[request_.size];
    }

    void chooseFromShortlist() {
        const double fitting = largestRegretToFit();
        std::vector<const Entry*> kept;
        for (const Entry& entry : entries_) {
            if (entry.leads) {
                addBlock(kept);
                kept.clear();
            }
            const bool useful = model_.lowered(menu_.floor + entry.regret) <= request_.threshold;
            if (entry.leads || (useful && (entry.regret <= fitting || isHeld(entry)))) {
                kept.push_back(&entry);
            } else {
                leastOmittedRegret_ = std::min(leastOmittedRegret_, entry.regret);
            }
        }
        addBlock(kept);
    }

    void addBlock(const std::vector<const Entry*>& kept) {
        if (kept.size() < 2) {
            for (const Entry* entry : kept) {
                std::ranges::for_each(linesOf(*entry), [&](const Line* line) { settle(*line); });
            }
            return;
        }
        double leastSpend = kInfinity;
        double mostSpend = 0;
        for (const Entry* entry : kept) {
            Menu::Choice choice{0, menu_.courseCount(), static_cast<int>(menu_.parts.size()),
                                entry->size};
            double spend = 0;
            for (const Line* line : linesOf(*entry)) {
                choice.cost += line->cost;
                spend += line->amounts[Tally::Spend];
                menu_.parts.push_back(line);
            }
            leastSpend = std::min(leastSpend, spend);
            mostSpend = std::max(mostSpend, spend);
            menu_.choices.push_back(choice);
        }
        menu_.starts.push_back(static_cast<int>(menu_.choices.size()));
        leastOpenSpend_ += leastSpend;
        mostOpenSpend_ += mostSpend;
    }

    void addRows() {
        std::vector<Amounts> offered(model_.lines.size());
        for (const Line* line : menu_.parts) {
            offered[line->offer].add(line->amounts);
        }
        // Whole amounts add up exactly until they pass 2^53; then each order may add an error.
        const auto errorIn = [&](double sum) {
            return model_.margin * sum * (sum < 0x1p53 ? 1 : model_.problem.orderCount());
        };
        for (const int index : applying_) {
            const Row& row = model_.rows[index];
            const double own = row.activity(settledTotals_, 0);
            const double limit = -model_.lowered(-row.limit) - own -
                                 row.spendFactor * settledSpend_ +
                                 std::abs(row.factor) * errorIn(own / row.factor) +
                                 std::abs(row.spendFactor) * errorIn(settledSpend_);
            const double most =
                std::max(row.activity(offered, 0), 0.0) +
                std::max(row.spendFactor * leastOpenSpend_, row.spendFactor * mostOpenSpend_);
            if (most > limit) {
                menu_.rows.push_back(index);
                menu_.limits.push_back(limit);
                menu_.prices.push_back(request_.prices[index]);
            }
        }
    }

    const Model& model_;
    const MenuRequest& request_;
    Tariff tariff_;
    std::vector<int> applying_;
    std::vector<Entry> entries_;
    std::vector<const Line*> lines_;
    long double floor_ = 0;
    double leastOmittedRegret_ = kInfinity;
    bool impossible_ = false;

    long double settledValue_ = 0;
    std::vector<Amounts> settledTotals_;
    double settledSpend_ = 0;
    double leastOpenSpend_ = 0;
    double mostOpenSpend_ = 0;
    Menu menu_;
};

} // namespace

Menu menuOf(const Model& model, const MenuRequest& request, Effort& effort) {
    return MenuBuilder(model, request).build(effort);
}

Assignment Menu::assignmentOf(std::span<const int> chosen) const {
    Assignment assignment = settled;
    for (const int choice : chosen) {
        for (const Line* line : linesOf(choice)) {
            assignment[line->order] = supplierOf(line->offer);
        }
    }
    return assignment;
}

std::vector<std::vector<int>> rowsByOffer(const Model& model, const Menu& menu) {
    std::vector<std::vector<int>> rows(model.lines.size());
    for (int index = 0; index < std::ssize(menu.rows); ++index) {
        for (const int offer : model.rows[menu.rows[index]].offers) {
            rows[offer].push_back(index);
        }
    }
    return rows;
}

bool takes(const Assignment& assignment, std::span<const Line* const> lines) {
    return std::ranges::all_of(lines, [&](const Line* line) {
        return assignment[line->order] == supplierOf(line->offer);
    });
}

} // namespace bidwright::optimize::limits
