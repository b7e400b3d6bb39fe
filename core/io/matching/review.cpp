#include "core/io/matching/review.h"

#include <algorithm>

namespace bidwright::io {
namespace {

/// Some wait behind those that are shown, to move up as others are rejected.
constexpr std::size_t kCandidatesKept = 2 * kSuggestionsShown;
/// The price of an item with a lower score says nothing about the order's.
constexpr double kLeastScoreForPrice = 0.05;

} // namespace

MatchReview::MatchReview(std::shared_ptr<const MatchingTask> task, std::vector<ItemMatch> matches,
                         const Progress& progress)
    : task_(std::move(task)),
      earlier_(std::move(matches)),
      rows_(suggestMatches(*task_, earlier_, kCandidatesKept, progress)) {
    std::ranges::stable_sort(rows_, std::greater(), [](const OpenOrder& row) {
        return row.confirmed() ? 2 : row.candidates.empty() ? 0 : row.candidates.front().score;
    });
}

std::vector<Candidate> MatchReview::shownFor(std::size_t row) const {
    const OpenOrder& open = rows_[row];
    std::vector<Candidate> shown;
    for (const auto& [item, isConfirmed] : open.verdicts) {
        if (isConfirmed) {
            const auto ranked = std::ranges::find(open.candidates, item, &Candidate::item);
            shown.push_back(ranked != open.candidates.end() ? *ranked : Candidate{item});
        }
    }
    for (const Candidate& candidate : open.candidates) {
        if (shown.size() < kSuggestionsShown && !open.verdicts.contains(candidate.item)) {
            shown.push_back(candidate);
        }
    }
    return shown;
}

std::optional<double> MatchReview::spendOf(std::size_t row) const {
    const Order& order = task_->orders[rows_[row].order];
    if (const std::optional<Money> price = order.lastPrice ? order.lastPrice : order.estimate) {
        return order.need().toDouble() * price->toDouble();
    }
    const std::vector<Candidate> shown = shownFor(row);
    if (shown.empty() || (shown.front().score < kLeastScoreForPrice && !rows_[row].confirmed())) {
        return std::nullopt;
    }
    const SupplierList& list = task_->lists[rows_[row].list];
    const SupplierList::Price& price = list.prices[shown.front().item];
    const std::optional<Conversion> unit =
        convertUnit({price.unit, order.unit, order.name, list.supplier}, task_->units);
    if (!unit) {
        return std::nullopt;
    }
    return order.need().toDouble() * price.amount * static_cast<double>(unit->ratio.denominator) /
           static_cast<double>(unit->ratio.numerator);
}

Outstanding MatchReview::outstanding() const {
    Outstanding left;
    std::vector<bool> hasBid = task_->hasBid;
    std::vector<std::optional<double>> spends(hasBid.size());
    for (std::size_t row = 0; row < rows_.size(); ++row) {
        const std::size_t order = rows_[row].order;
        if (rows_[row].confirmed()) {
            hasBid[order] = true;
        } else {
            ++left.open;
            spends[order] = spends[order] ? spends[order] : spendOf(row);
        }
    }
    for (std::size_t order = 0; order < hasBid.size(); ++order) {
        if (!hasBid[order] && task_->orders[order].need().isPositive()) {
            ++left.ordersWithoutBid;
            left.spend += spends[order].value_or(0);
            left.unvalued += spends[order] ? 0 : 1;
        }
    }
    return left;
}

MatchReview::Verdicts& MatchReview::change(std::size_t row) {
    steps_.back().emplace_back(row, rows_[row].verdicts);
    return rows_[row].verdicts;
}

void MatchReview::accept(std::size_t row, std::size_t item) {
    if (const auto given = rows_[row].verdicts.find(item);
        given != rows_[row].verdicts.end() && given->second) {
        return;
    }
    steps_.emplace_back();
    Verdicts& verdicts = change(row);
    std::erase_if(verdicts, [](const auto& verdict) { return verdict.second; });
    verdicts[item] = true;
}

void MatchReview::reject(std::size_t row, std::size_t item) {
    steps_.emplace_back();
    change(row)[item] = false;
}

std::vector<std::size_t> MatchReview::rowsFrom(double score) const {
    std::vector<std::size_t> sure;
    for (std::size_t row = 0; row < rows_.size(); ++row) {
        const std::vector<Candidate> shown = shownFor(row);
        if (!rows_[row].confirmed() && !shown.empty() && shown.front().score >= score) {
            sure.push_back(row);
        }
    }
    return sure;
}

void MatchReview::acceptFrom(double score) {
    const std::vector<std::size_t> sure = rowsFrom(score);
    if (!sure.empty()) {
        steps_.emplace_back();
    }
    for (const std::size_t row : sure) {
        const std::size_t item = shownFor(row).front().item;
        change(row)[item] = true;
    }
}

std::size_t MatchReview::undo() {
    for (auto& [row, verdicts] : steps_.back()) {
        rows_[row].verdicts = std::move(verdicts);
    }
    const std::size_t first = steps_.back().front().first;
    steps_.pop_back();
    return first;
}

std::vector<ItemMatch> MatchReview::matches() const {
    const NameIndex orders(task_->orders);
    NameIndex suppliers;
    for (std::size_t list = 0; list < task_->lists.size(); ++list) {
        suppliers.add(task_->lists[list].supplier, list);
    }
    std::vector<ItemMatch> all;
    // Those about other suppliers, or about items that this month's list lacks, stay as they are.
    std::ranges::copy_if(earlier_, std::back_inserter(all), [&](const ItemMatch& match) {
        const std::optional<std::size_t> order = orders.find(match.order);
        const std::optional<std::size_t> list = suppliers.find(match.supplier);
        return !order || !list || !task_->lists[*list].names.find(match.item) ||
               task_->lists[*list].isExact[*order] || !task_->orders[*order].need().isPositive();
    });
    for (const OpenOrder& row : rows_) {
        const SupplierList& list = task_->lists[row.list];
        for (const auto& [item, isConfirmed] : row.verdicts) {
            all.push_back(
                {task_->orders[row.order].name, list.supplier, list.items[item].name, isConfirmed});
        }
    }
    return all;
}

} // namespace bidwright::io
