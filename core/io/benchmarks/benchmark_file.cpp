#include "core/io/benchmarks/benchmark_file.h"

#include "core/domain/input_error.h"
#include "core/domain/text.h"
#include "core/io/benchmarks/number_text.h"
#include "core/io/files/files.h"
#include "core/lab/instances.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <stdexcept>

namespace bidwright::io {
namespace {

using optimize::Problem;
using optimize::Sense;

constexpr std::size_t kLargestBenchmark = 64 * kMegabyte;
constexpr double kLargestSize = 1e8;
constexpr double kLargestExact = 0x1p53;
constexpr double kFinestScale = 1e9;

bool isSize(double number) {
    return number >= 1 && number <= kLargestSize && number == std::floor(number);
}

/// The least power of ten that makes every number whole, or the greatest that is safe.
double scaleFor(std::span<const double> numbers, double largest, double scale = 1) {
    for (const double number : numbers) {
        while (std::round(number * scale) / scale != number && scale < kFinestScale &&
               largest * scale * 10 < kLargestExact) {
            scale *= 10;
        }
    }
    return scale;
}

std::vector<std::int64_t> scaled(std::span<const double> numbers, double scale) {
    std::vector<std::int64_t> whole(numbers.size());
    std::ranges::transform(numbers, whole.begin(), [&](double number) {
        return number * scale < 0x1p62 ? std::llround(number * scale) : optimize::kUnlimited;
    });
    return whole;
}

/// Takes the parts of a problem from the numbers, in order.
class BenchmarkReader {
public:
    explicit BenchmarkReader(const NumberText& text) : text_(text) {}

    std::size_t size(std::string_view what) {
        const double number = take(1, what).front();
        if (!isSize(number)) {
            text_.refuse(next_ - 1, fmt::format("{} must be a whole number from 1 to 100,000,000, "
                                                "not {}",
                                                what, number));
        }
        return static_cast<std::size_t>(number);
    }

    Benchmark gap(Sense sense) {
        const std::size_t suppliers = size("the number of suppliers");
        const std::size_t orders = size("the number of orders");
        const std::string shape = fmt::format("{} × {}", suppliers, orders);
        const auto values = take(suppliers * orders, "the " + shape + " values");
        const auto loads = take(suppliers * orders, "the " + shape + " weights");
        const auto capacities = take(suppliers, "the capacities");
        refuseNegative(loads, "a weight");
        refuseNegative(capacities, "a capacity");

        const double valueScale = scaleFor(values, largestOf(values));
        const double heaviest = largestOf(loads);
        const double loadScale = scaleFor(capacities, heaviest, scaleFor(loads, heaviest));
        return {
            checked(optimize::denseProblem(sense, scaled(values, valueScale),
                                           scaled(loads, loadScale), scaled(capacities, loadScale)),
                    valueScale),
            1 / loadScale};
    }

    /// Only the first matrix is used, as the incomes of the paper's problem.
    Benchmark qaplib(Sense sense) {
        const std::size_t side = size("the size");
        const auto values = take(side * side, "the first matrix");
        take(side * side, "the second matrix");
        const double scale = scaleFor(values, largestOf(values));
        return {checked(lab::paperProblem(sense, scaled(values, scale), static_cast<int>(side)),
                        scale)};
    }

    void expectEnd() const {
        if (const std::size_t left = text_.numbers().size() - next_; left > 0) {
            text_.refuse(next_, fmt::format("the file has {} more than its stated sizes call for",
                                            countOf(left, "number")));
        }
    }

private:
    std::span<const double> take(std::size_t count, std::string_view what) {
        const std::size_t left = text_.numbers().size() - next_;
        if (count > left) {
            text_.refuse(text_.numbers().size(),
                         fmt::format("the file ends in {}, after {} of {}", what, left, count));
        }
        next_ += count;
        return std::span(text_.numbers()).subspan(next_ - count, count);
    }

    std::size_t indexOf(const double& number) const { return &number - text_.numbers().data(); }

    void refuseNegative(std::span<const double> numbers, std::string_view what) const {
        for (const double& number : numbers) {
            if (number < 0) {
                text_.refuse(indexOf(number), fmt::format("{} is negative: {}", what, number));
            }
        }
    }

    double largestOf(std::span<const double> numbers) const {
        const double& largest =
            *std::ranges::max_element(numbers, {}, [](double number) { return std::abs(number); });
        if (std::abs(largest) >= kLargestExact) {
            text_.refuse(indexOf(largest),
                         fmt::format("{} is too large to be held exactly", largest));
        }
        return std::abs(largest);
    }

    Problem checked(Problem problem, double scale) const {
        problem.unit = 1 / scale;
        try {
            optimize::validate(problem);
        } catch (const std::invalid_argument& fault) {
            text_.refuse(next_ - 1, fault.what());
        }
        return problem;
    }

    const NumberText& text_;
    std::size_t next_ = 0;
};

/// Whether `count` GAP problems, starting at the front, use up the numbers exactly.
bool holdsGapProblems(std::span<const double> numbers, double count) {
    int found = 0;
    for (; found < count && numbers.size() >= 2 && isSize(numbers[0]) && isSize(numbers[1]);
         ++found) {
        const double length = 2 + numbers[0] * (2 * numbers[1] + 1);
        if (length > static_cast<double>(numbers.size())) {
            return false;
        }
        numbers = numbers.subspan(static_cast<std::size_t>(length));
    }
    return found == count && numbers.empty();
}

enum class BenchmarkLayout { OneGap, SeveralGaps, Qaplib };

/// The count of numbers tells the formats apart. The first lines settle a tie, and tell what a
/// damaged file was meant to be, so that it is refused rather than read as something else.
BenchmarkLayout layoutOf(const NumberText& text, bool namedDat) {
    const std::span<const double> numbers = text.numbers();
    const bool loneFirst = text.countOnLine(0) == 1;
    const bool pairSecond = text.countOnLine(1) == 2;
    const bool fitsQaplib = 1 + 2 * numbers[0] * numbers[0] == static_cast<double>(numbers.size());
    if (text.countOnLine(0) == 2 || (holdsGapProblems(numbers, 1) && !(loneFirst && pairSecond))) {
        return BenchmarkLayout::OneGap;
    }
    if (fitsQaplib && (!pairSecond || (namedDat && numbers[0] == 2))) {
        return BenchmarkLayout::Qaplib;
    }
    if (holdsGapProblems(numbers.subspan(1), numbers[0]) || (loneFirst && pairSecond)) {
        return BenchmarkLayout::SeveralGaps;
    }
    return loneFirst && namedDat ? BenchmarkLayout::Qaplib : BenchmarkLayout::OneGap;
}

} // namespace

std::vector<Benchmark> parseBenchmark(std::string_view text, const std::string& file,
                                      std::optional<Sense> sense) {
    const NumberText numbers(text, file);
    if (numbers.numbers().empty()) {
        numbers.refuse(0, "the file is empty");
    }
    const BenchmarkLayout layout = layoutOf(numbers, nameKey(file).ends_with(".dat"));
    BenchmarkReader reader(numbers);
    const std::size_t count =
        layout == BenchmarkLayout::SeveralGaps ? reader.size("the number of problems") : 1;
    std::vector<Benchmark> problems;
    while (problems.size() < count) {
        problems.push_back(layout == BenchmarkLayout::Qaplib
                               ? reader.qaplib(sense.value_or(Sense::Maximize))
                               : reader.gap(sense.value_or(Sense::Minimize)));
    }
    reader.expectEnd();
    return problems;
}

std::vector<Benchmark> loadBenchmarks(const std::string& source, std::optional<Sense> sense) {
    if (std::optional<Problem> builtIn = lab::builtInProblem(source, sense)) {
        std::vector<Benchmark> problems;
        problems.push_back({std::move(*builtIn)});
        return problems;
    }
    return parseBenchmark(readFile(source, kLargestBenchmark), source, sense);
}

Benchmark loadBenchmark(const std::string& source, std::optional<int> index,
                        std::optional<Sense> sense) {
    std::vector<Benchmark> problems = loadBenchmarks(source, sense);
    const std::string held = "it holds " + countOf(problems.size(), "problem");
    if (!index && problems.size() > 1) {
        throw InputError({.file = source},
                         fmt::format("{}; choose one with --index 1 to {}", held, problems.size()));
    }
    const int chosen = index.value_or(1);
    if (chosen < 1 || chosen > std::ssize(problems)) {
        throw InputError({.file = source},
                         fmt::format("{}, so there is no problem {}", held, chosen));
    }
    return std::move(problems[chosen - 1]);
}

} // namespace bidwright::io
