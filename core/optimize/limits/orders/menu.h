#pragma once

#include "core/optimize/limits/model/effort.h"
#include "core/optimize/limits/model/model.h"

#include <limits>
#include <span>
#include <vector>

namespace bidwright::optimize::limits {

/// What is left to decide once the modes are fixed: one choice from each course, under some rows.
/// A course is a block with several choices on offer; the other blocks are settled.
struct Menu {
    struct Choice {
        double cost = 0;
        int course = 0;
        int first = 0; ///< Its lines are parts[first, first + size).
        int size = 0;
    };

    std::span<const Line* const> linesOf(int choice) const {
        return {parts.data() + choices[choice].first,
                static_cast<std::size_t>(choices[choice].size)};
    }
    int courseCount() const { return static_cast<int>(starts.size()) - 1; }

    double charge(const Tariff& tariff, int choice) const {
        double sum = 0;
        for (const Line* line : linesOf(choice)) {
            sum += tariff.on(*line);
        }
        return sum;
    }

    /// The settled blocks, and these choices.
    Assignment assignmentOf(std::span<const int> chosen) const;

    std::vector<Choice> choices;
    std::vector<const Line*> parts;
    std::vector<int> starts{0}; ///< The first choice of each course, and one past the last.

    std::vector<int> rows;      ///< Those of the model that can still be broken.
    std::vector<double> limits; ///< What the settled blocks leave of each.
    std::vector<double> prices; ///< Those of the request.
    Assignment settled;
    double settledValue = 0; ///< With the fixed costs.
    int uncovered = 0;       ///< Blocks with nothing on offer. No award is on the menu then.

    /// Lower bounds at the prices of the request: on every award with these modes, and on those
    /// that need a choice that was left out. They ignore the uncovered blocks.
    double floor = 0;
    double omittedFloor = kInfinity;
};

/// Part of an award to decide again, while the rest stays.
struct Neighbourhood {
    const Assignment& assignment;
    std::vector<char> freeBlocks;
    std::vector<char> freeSuppliers; ///< Those that may take the free blocks.
};

/// A choice's regret is how much dearer it is than its block's best, at the given prices. The
/// choices with the least regret make the menu.
struct MenuRequest {
    const Modes& modes;
    const Prices& prices;
    double threshold = kInfinity;               ///< Awards of a higher value are of no interest.
    int width = 1;                              ///< The most choices for one block.
    int size = std::numeric_limits<int>::max(); ///< The most choices beyond each block's best.
    const Neighbourhood* neighbourhood = nullptr;
};

Menu menuOf(const Model& model, const MenuRequest& request, Effort& effort);

/// For each offer, the positions in Menu::rows of the rows that it is in.
std::vector<std::vector<int>> rowsByOffer(const Model& model, const Menu& menu);

/// Whether the assignment gives each line's order to that line's supplier.
bool takes(const Assignment& assignment, std::span<const Line* const> lines);

} // namespace bidwright::optimize::limits
