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
        leastRest_[at] = leastRest_[at + 1] + priced_[at].front().value;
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

void BlockChoices::extend(double value) {
    const std::size_t at = partial_.size();
    if (at == orders_.size()) {
        keep(value);
        return;
    }
    for (const Priced& next : priced_[at]) {
        const double least = value + next.value + leastRest_[at + 1];
        if (++steps_ > lastStep_ || (ways_.size() == width_ && least >= ways_.front().value)) {
            leastOmitted_ = std::min(leastOmitted_, least);
            return;
        }
        if (fits(*next.line)) {
            partial_.push_back(next.line);
            extend(value + next.value);
            partial_.pop_back();
        }
    }
}

bool BlockChoices::fits(const Line& line) const {
    // Equal shares can trade places, so only one of their arrangements is listed.
    if (model_.isTwin[line.order] && line.offer < partial_.back()->offer) {
        return false;
    }
    return !keepsApart(model_.problem.suppliers[supplierOf(line.offer)]) ||
           std::ranges::find(partial_, line.offer, &Line::offer) == partial_.end();
}

/// The ways are a heap with the dearest on top.
void BlockChoices::keep(double value) {
    if (ways_.size() == width_) {
        std::ranges::pop_heap(ways_, {}, &Way::value);
        leastOmitted_ = std::min(leastOmitted_, ways_.back().value);
        ways_.back().value = value;
        std::ranges::copy(partial_, lines_.begin() + ways_.back().first);
    } else {
        ways_.push_back({value, static_cast<int>(lines_.size())});
        lines_.insert(lines_.end(), partial_.begin(), partial_.end());
    }
    std::ranges::push_heap(ways_, {}, &Way::value);
}

} // namespace bidwright::optimize::limits
