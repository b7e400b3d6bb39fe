#include "core/io/import/layout/evidence.h"

#include <cmath>
#include <numeric>

namespace bidwright::io {
namespace {

constexpr std::size_t kFewestRowsToJudge = 3;
constexpr std::size_t kFewestRowsToCorrelate = 6;
constexpr double kFarApart = 5;
constexpr double kUnlike = 2;
constexpr double kClose = 1.25;
constexpr double kLeastCorrelation = 0.7;

/// Tests rows until it is plain that too many miss. `fits` is empty for a row that tells nothing.
template <typename Fits>
std::size_t countFits(std::size_t rows, Fits fits) {
    std::size_t hits = 0;
    std::size_t misses = 0;
    for (std::size_t at = 0; at < rows && misses <= hits + 3; ++at) {
        if (const std::optional<bool> fit = fits(at)) {
            ++(*fit ? hits : misses);
        }
    }
    return hits >= 4 * misses ? hits : 0;
}

std::optional<bool> isAbout(double stated, double expected) {
    if (std::isnan(stated) || std::isnan(expected) || (stated == 0 && expected == 0)) {
        return std::nullopt;
    }
    return std::abs(stated - expected) <=
           std::min(0.011, 0.05 * std::abs(stated)) + 0.001 * std::abs(stated);
}

std::vector<double> pricesAt(std::span<DraftColumn* const> columns, std::size_t at) {
    std::vector<double> prices;
    for (const DraftColumn* column : columns) {
        if (figureAt(column, at) > 0) {
            prices.push_back(column->figures[at]);
        }
    }
    return prices;
}

/// Whether the last figure is at least the sum of those above it.
bool endsInATotal(const DraftColumn& column) {
    double sum = 0;
    for (const double figure : column.figures) {
        sum += figure > 0 ? figure : 0;
    }
    return column.figures.size() > kFewestRowsToJudge && 2 * column.figures.back() >= sum;
}

} // namespace

double figureAt(const DraftColumn* column, std::size_t at) {
    return column != nullptr && at < column->figures.size() ? column->figures[at] : NAN;
}

bool isWhole(const DraftColumn& column) {
    return std::ranges::none_of(column.figures,
                                [](double figure) { return figure > std::floor(figure); });
}

std::size_t rowsThatFit(const DraftColumn& result,
                        const std::function<double(std::size_t)>& formula) {
    return countFits(result.figures.size(),
                     [&](std::size_t at) { return isAbout(result.figures[at], formula(at)); });
}

std::size_t rowsThatMultiply(const DraftColumn& quantity, const DraftColumn& price,
                             const DraftColumn& total) {
    return countFits(total.figures.size(), [&](std::size_t at) {
        const double times = figureAt(&quantity, at);
        const double each = figureAt(&price, at);
        const std::optional<bool> fit =
            isAbout(total.figures[at], times * each / price.factor.toDouble());
        return fit == true && (times == 1 || each == 1) ? std::nullopt : fit;
    });
}

std::string_view summaryOf(const DraftColumn& column, std::span<DraftColumn* const> others) {
    std::array<std::size_t, 3> misses{};
    std::size_t rows = 0;
    for (std::size_t at = 0; at < column.figures.size() && std::ranges::count(misses, 0) > 0;
         ++at) {
        const std::vector<double> prices = pricesAt(others, at);
        const double sum = std::accumulate(prices.begin(), prices.end(), 0.0);
        if (prices.size() > 1 && column.figures[at] > 0) {
            const auto [least, most] = std::ranges::minmax(prices);
            rows += static_cast<std::size_t>(least < most);
            misses[0] += static_cast<std::size_t>(column.figures[at] != least);
            misses[1] += static_cast<std::size_t>(column.figures[at] != most);
            misses[2] +=
                std::abs(column.figures[at] - sum / static_cast<double>(prices.size())) > 0.0051
                    ? 1
                    : 0;
        } else if (column.figures[at] > 0 && (prices.empty() || prices[0] != column.figures[at])) {
            return {};
        }
    }
    // A bidder may match one rival throughout, or happen to lie between two on a few rows.
    const bool isCopy = std::ranges::any_of(others, [&](const DraftColumn* other) {
        return std::ranges::equal(other->figures, column.figures, [](double left, double right) {
            return left == right || std::isnan(right);
        });
    });
    return rows < kFewestRowsToJudge || isCopy ? ""
           : misses[0] == 0                    ? "the lowest of the prices"
           : misses[1] == 0                    ? "the highest of the prices"
           : misses[2] == 0 && rows > kFewestRowsToJudge && others.size() > 2
               ? "the mean of the prices"
               : "";
}

bool lookLikeRivals(const DraftColumn& left, const DraftColumn& right) {
    double rows = 0;
    double far = 0;
    double unlike = 0;
    double close = 0;
    std::array<double, 5> sums{}; // Of x, y, x², y² and xy, in logarithms.
    // A total would count one wild price twice.
    const std::size_t items =
        left.figures.size() - (endsInATotal(left) && endsInATotal(right) ? 1 : 0);
    for (std::size_t at = 0; at < items; ++at) {
        if (left.figures[at] > 0 && figureAt(&right, at) > 0) {
            const double x = std::log(left.figures[at]);
            const double y = std::log(right.figures[at]);
            ++rows;
            far += std::abs(x - y) >= std::log(kFarApart) ? 1 : 0;
            unlike += std::abs(x - y) > std::log(kUnlike) ? 1 : 0;
            close += std::abs(x - y) < std::log(kClose) ? 1 : 0;
            sums = {sums[0] + x, sums[1] + y, sums[2] + x * x, sums[3] + y * y, sums[4] + x * y};
        }
    }
    const auto currencyOf = [](const DraftColumn& column) {
        return column.currency.empty() ? column.shape.currency : column.currency;
    };
    const bool hasOtherMoney = !currencyOf(left).empty() && !currencyOf(right).empty() &&
                               currencyOf(left) != currencyOf(right);
    const double spread =
        (rows * sums[2] - sums[0] * sums[0]) * (rows * sums[3] - sums[1] * sums[1]);
    const bool goTogether = spread > 1e-9 && rows * sums[4] - sums[0] * sums[1] >=
                                                 kLeastCorrelation * std::sqrt(spread);
    // A few honest prices may be wild. Beside cents, whole numbers that are wild are likelier
    // counts.
    const bool mayBeWild = (left.isKnown && right.isKnown) ||
                           (rows < kFewestRowsToCorrelate && isWhole(left) == isWhole(right));
    return rows < kFewestRowsToJudge || hasOtherMoney || left.hasBases || right.hasBases ||
           close + 1 >= rows ||
           (far * 5 < rows * 4 &&
            (mayBeWild || (goTogether && isWhole(left) == isWhole(right)) || unlike * 3 < rows));
}

} // namespace bidwright::io
