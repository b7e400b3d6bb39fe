#include "core/optimize/limits/orders/block_choices.h"

#include <algorithm>

namespace bidwright::optimize::limits {
namespace {

/// An order split many ways has too many combinations to go through. What is cut off counts as
/// omitted, so bounds stay valid.
constexpr std::int64_t kStepsPerWay = 200;
constexpr Work kWorkPerStep = 10;

} // namespace

Work BlockChoices::list(int block, int width) {
    orders_ = model_.blocks[block];
    width_ = width;
    ways_.clear();
    lines_.clear();
    leastOmitted_ = kInfinity;
    steps_ = 0;
    priced_.resize(std::max(priced_.size(), orders_.size()));
    if (orders_.size() == 1) {
        listSingle();
    } else {
        listCombinations();
    }
    return kWorkPerStep * steps_;
}

void BlockChoices::listSingle() {
    price(orders_.front(), priced_.front(), width_ + 1);
    for (const auto& [value, line] : priced_.front()) {
        if (ways_.size() == width_) {
            leastOmitted_ = value;
            break;
        }
        ways_.push_back({value, static_cast<int>(lines_.size())});
        lines_.push_back(line);
    }
}

void BlockChoices::listCombinations() {
    leastRest_.assign(orders_.size() + 1, 0);
    for (std::size_t at = orders_.size(); at-- > 0;) {
        price(orders_[at], priced_[at], model_.lines.size());
        if (priced_[at].empty()) {
            return;
        }
        leastRest_[at] = leastFrom(at, 0);
    }
    lastStep_ = steps_ + kStepsPerWay * static_cast<std::int64_t>(width_);
    extend(0);
    std::ranges::sort_heap(ways_, {}, &Way::value);
}

/// Leaves the cheapest `wanted` lines, in order.
void BlockChoices::price(int order, std::vector<Priced>& priced, std::size_t wanted) {
    priced.clear();
    for (const auto& [offer, line] : model_.listings[order]) {
        if (usable_[offer] == 0) {
            continue;
        }
        ++steps_;
        const double value = model_.lowered(line->cost) + tariff_.on(*line);
        if (priced.size() < wanted) {
            priced.emplace_back();
        } else if (value >= priced.back().value) {
            continue;
        }
        auto place = priced.end() - 1;
        for (; place != priced.begin() && (place - 1)->value > value; --place) {
            *place = *(place - 1);
        }
        *place = {value, line};
    }
    steps_ += std::ssize(model_.listings[order]) / 8;
}

/// The least that the orders from `at` on can add, if that one takes its line at `place`. Its twins
/// have the same prices, and take the places that follow.
double BlockChoices::leastFrom(std::size_t at, std::size_t place) const {
    const std::vector<Priced>& priced = priced_[at];
    double least = 0;
    do {
        if (place == priced.size()) {
            return kInfinity;
        }
        least += priced[place].value;
        place += isKeptApart(*priced[place].line) ? 1 : 0;
    } while (++at < orders_.size() && model_.isTwin[orders_[at]]);
    return least + leastRest_[at];
}

void BlockChoices::extend(double value) {
    const std::size_t at = places_.size();
    if (at == orders_.size()) {
        keep(value);
        return;
    }
    // Equal shares can trade places, so they are tried only in the order of their prices.
    for (std::size_t place = model_.isTwin[orders_[at]] ? places_.back() : 0;
         place < priced_[at].size(); ++place) {
        const double least = value + leastFrom(at, place);
        if (++steps_ > lastStep_ ||
            least >= (ways_.size() == width_ ? ways_.front().value : kInfinity)) {
            leastOmitted_ = std::min(leastOmitted_, least);
            return;
        }
        if (const Priced& next = priced_[at][place]; !clashes(*next.line)) {
            places_.push_back(place);
            extend(value + next.value);
            places_.pop_back();
        }
    }
}

bool BlockChoices::isKeptApart(const Line& line) const {
    return keepsApart(model_.problem.suppliers[supplierOf(line.offer)]);
}

bool BlockChoices::clashes(const Line& line) const {
    for (std::size_t at = 0; at < places_.size(); ++at) {
        if (priced_[at][places_[at]].line->offer == line.offer) {
            return isKeptApart(line);
        }
    }
    return false;
}

/// The ways are a heap with the dearest on top.
void BlockChoices::keep(double value) {
    if (ways_.size() == width_) {
        std::ranges::pop_heap(ways_, {}, &Way::value);
        leastOmitted_ = std::min(leastOmitted_, ways_.back().value);
        ways_.back().value = value;
    } else {
        ways_.push_back({value, static_cast<int>(lines_.size())});
        lines_.resize(lines_.size() + orders_.size());
    }
    writeLines(std::span(lines_).subspan(ways_.back().first, orders_.size()));
    std::ranges::push_heap(ways_, {}, &Way::value);
}

/// Equal shares go to their suppliers in ascending order, so that an award has the same genes at
/// any prices.
void BlockChoices::writeLines(std::span<const Line*> lines) {
    arranged_ = places_;
    const auto lineAt = [&](std::size_t at) { return priced_[at][arranged_[at]].line; };
    for (std::size_t last = 1; last < arranged_.size(); ++last) {
        for (std::size_t at = last;
             model_.isTwin[orders_[at]] && lineAt(at)->offer < lineAt(at - 1)->offer; --at) {
            std::swap(arranged_[at], arranged_[at - 1]);
        }
    }
    for (std::size_t at = 0; at < lines.size(); ++at) {
        lines[at] = lineAt(at);
    }
}

} // namespace bidwright::optimize::limits
