#pragma once

#include "core/optimize/limits/model/model.h"
#include "core/optimize/shared/meter.h"

#include <span>
#include <vector>

namespace bidwright::optimize::limits {

/// Lists the cheapest ways to award one block: a line for each of its orders, kept apart.
class BlockChoices {
public:
    struct Way {
        double value = 0; ///< Its cost and what the tariff adds.
        int first = 0;    ///< Where its lines start.
    };

    /// Only offers that are usable take part.
    BlockChoices(const Model& model, const Tariff& tariff, const std::vector<char>& usable)
        : model_(model), tariff_(tariff), usable_(usable) {}

    /// Finds up to `width` ways, cheapest first. Returns the work that it took.
    Work list(int block, int width);

    std::span<const Way> ways() const { return ways_; }
    std::span<const Line* const> linesOf(const Way& way) const {
        return std::span(lines_).subspan(way.first, orders_.size());
    }
    /// No way that was left out has a lower value. Infinite if none was.
    double leastOmitted() const { return leastOmitted_; }

private:
    struct Priced {
        double value = 0;
        const Line* line = nullptr;
    };

    void listSingle();
    void listCombinations();
    void price(int order, std::vector<Priced>& priced, std::size_t wanted);
    double leastFrom(std::size_t at, std::size_t place) const;
    void extend(double value);
    bool isKeptApart(const Line& line) const;
    bool clashes(const Line& line) const;
    void keep(double value);
    void writeLines(std::span<const Line*> lines);

    const Model& model_;
    const Tariff& tariff_;
    const std::vector<char>& usable_;

    std::span<const int> orders_;
    std::size_t width_ = 0;
    std::vector<std::vector<Priced>> priced_;
    std::vector<double> leastRest_;
    std::vector<std::size_t> places_; ///< In `priced_`, for the orders chosen so far.
    std::vector<std::size_t> arranged_;
    std::vector<Way> ways_;
    std::vector<const Line*> lines_;
    double leastOmitted_ = kInfinity;
    std::int64_t steps_ = 0; ///< For this block.
    std::int64_t lastStep_ = 0;
};

} // namespace bidwright::optimize::limits
