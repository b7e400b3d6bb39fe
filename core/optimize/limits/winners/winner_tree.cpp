#include "core/optimize/limits/winners/winner_tree.h"

#include "core/optimize/limits/winners/rounding.h"

#include <algorithm>
#include <functional>
#include <iterator>
#include <tuple>

namespace bidwright::optimize::limits {
namespace {

constexpr int kBranchSteps = 60;
constexpr int kBranchesPerBough = 32;
constexpr Work kFirstInstalment = 300'000;
constexpr std::size_t kMostTreeBytes = 150 << 20;
/// A mode that the relaxed solution uses less than this, or nearly always, is not worth a split.
constexpr double kSettledUsage = 0.05;

bool isDecided(const ModeSets& allowed) {
    return std::ranges::all_of(allowed, [](ModeSet modes) { return modes.size() == 1; });
}

class Splitter {
public:
    Splitter(const Model& model, Branch& branch, Relaxation& relaxation, std::vector<Branch>& out)
        : model_(model),
          allowed_(branch.allowed),
          relaxation_(relaxation),
          out_(out),
          multipliers_(std::make_shared<Multipliers>(std::move(relaxation.multipliers))),
          bound_(std::max(branch.bound, relaxation.bound)) {}

    void split(double threshold) {
        if (!dropHopelessModes(threshold)) {
            return;
        }
        if (const std::optional<std::pair<int, Mode>> doubtful = mostDoubtful()) {
            decide(doubtful->first, doubtful->second);
        } else {
            // The relaxed solution has made up its mind, so go straight to its leaf.
            for (int supplier = 0; supplier < model_.supplierCount(); ++supplier) {
                decide(supplier, likeliestMode(relaxation_.usage[supplier], allowed_[supplier]));
            }
        }
        out_.push_back({allowed_, multipliers_, bound_});
    }

private:
    /// The bound if the supplier has one of the modes.
    double boundWith(int supplier, ModeSet modes) const {
        double least = kInfinity;
        for (const Mode mode : kModes) {
            if (modes.has(mode)) {
                least = std::min(least, relaxation_.bounds[supplier][static_cast<int>(mode)]);
            }
        }
        return std::max(least, bound_);
    }

    bool dropHopelessModes(double threshold) {
        for (int supplier = 0; supplier < model_.supplierCount(); ++supplier) {
            for (const Mode mode : kModes) {
                if (relaxation_.bounds[supplier][static_cast<int>(mode)] > threshold) {
                    allowed_[supplier].remove(mode);
                }
            }
            bound_ = boundWith(supplier, allowed_[supplier]);
        }
        return bound_ <= threshold;
    }

    std::optional<std::pair<int, Mode>> mostDoubtful() const {
        constexpr double kAim = 0.5;
        std::optional<std::pair<int, Mode>> found;
        double highest = 0;
        for (int supplier = 0; supplier < model_.supplierCount(); ++supplier) {
            for (const Mode mode : kModes) {
                const double usage = relaxation_.usage[supplier][static_cast<int>(mode)];
                if (allowed_[supplier].size() < 2 || !allowed_[supplier].has(mode) ||
                    std::min(usage, 1 - usage) < kSettledUsage) {
                    continue;
                }
                const double open = mode == Mode::Out ? 1 - usage : usage;
                const double score = 1 - std::abs(open - kAim);
                if (score > highest) {
                    found = {supplier, mode};
                    highest = score;
                }
            }
        }
        return found;
    }

    /// Gives the supplier the mode, and splits off a branch for its others.
    void decide(int supplier, Mode mode) {
        if (allowed_[supplier].size() > 1) {
            ModeSets others = allowed_;
            others[supplier].remove(mode);
            const double bound = boundWith(supplier, others[supplier]);
            out_.push_back({std::move(others), multipliers_, bound});
            allowed_[supplier].keepOnly(mode);
            bound_ = boundWith(supplier, allowed_[supplier]);
        }
    }

    const Model& model_;
    ModeSets& allowed_;
    const Relaxation& relaxation_;
    std::vector<Branch>& out_;
    std::shared_ptr<const Multipliers> multipliers_;
    double bound_;
};

/// False if nothing is left of the branch.
bool searchLeaf(const Model& model, Branch& branch, Incumbent& best, Effort& effort) {
    if (!branch.leaf) {
        Modes modes;
        std::ranges::transform(branch.allowed, std::back_inserter(modes), &ModeSet::first);
        const int winners = model.winnersIn(modes);
        if (winners < model.minWinners || winners > model.maxWinners) {
            return false;
        }
        branch.leaf = std::make_unique<Leaf>(model, std::move(modes), branch.multipliers->rows);
        branch.multipliers.reset();
    }
    Effort instalment(effort,
                      std::min(kFirstInstalment << std::min(branch.visits, 10), effort.left()));
    branch.leaf->advance(best, instalment);
    branch.bound = std::max(branch.bound, branch.leaf->bound());
    ++branch.visits;
    return true;
}

bool isAbandoned(const Branch& branch) {
    return branch.leaf && branch.leaf->isAbandoned();
}

} // namespace

void Bough::explore(const Model& model, Incumbent& best, Effort& effort) {
    // Leaves take turns, after the branches that can still be split.
    const auto urgency = [](const Branch& branch) {
        return std::tuple(isAbandoned(branch), branch.visits, branch.bound);
    };
    while (!effort.exhausted()) {
        const double threshold = model.threshold(best.cost);
        std::erase_if(branches, [&](const Branch& branch) { return branch.bound > threshold; });
        const auto next = std::ranges::min_element(branches, {}, urgency);
        if (next == branches.end() || isAbandoned(*next)) {
            return;
        }
        effort.spend(1000 + 20 * std::ssize(branches));
        Branch branch = std::move(*next);
        branches.erase(next);
        if (isDecided(branch.allowed)) {
            if (searchLeaf(model, branch, best, effort)) {
                branches.push_back(std::move(branch));
            }
            continue;
        }
        Effort whole(effort, kUnlimitedWork);
        Relaxation relaxation =
            relax(model, branch.allowed, *branch.multipliers, {threshold, kBranchSteps}, whole);
        if (relaxation.bound <= threshold) {
            hint = roundModes(model, relaxation.usage);
            Splitter(model, branch, relaxation, branches).split(threshold);
        }
    }
}

WinnerTree::WinnerTree(const Model& model, const Relaxation& root) : model_(model) {
    open_.push_back({model.allowed, std::make_shared<Multipliers>(root.multipliers), root.bound});
}

std::vector<Bough> WinnerTree::lend(int count, Cost bestCost) {
    const double threshold = model_.threshold(bestCost);
    std::erase_if(open_, [&](const Branch& branch) { return branch.bound > threshold; });
    // When memory runs short, the branches nearest to being closed go first.
    const std::size_t branchBytes = sizeof(double) * (model_.blockOf.size() + model_.rows.size()) +
                                    sizeof(Branch) + model_.allowed.size();
    const bool full = open_.size() * branchBytes > kMostTreeBytes;
    std::ranges::stable_sort(open_, std::greater{}, [&](const Branch& branch) {
        return full ? std::pair(false, -branch.bound) : std::pair(branch.visits > 0, branch.bound);
    });
    std::vector<Bough> boughs(std::min<std::size_t>(count, open_.size()));
    for (int dealt = 0; dealt < count * kBranchesPerBough && !open_.empty(); ++dealt) {
        boughs[dealt % boughs.size()].branches.push_back(std::move(open_.back()));
        open_.pop_back();
    }
    return boughs;
}

void WinnerTree::takeBack(Bough bough) {
    for (Branch& branch : bough.branches) {
        if (isAbandoned(branch)) {
            abandonedBound_ = std::min(abandonedBound_, branch.bound);
        } else {
            open_.push_back(std::move(branch));
        }
    }
}

Cost WinnerTree::bound(Cost bestCost) const {
    double least = abandonedBound_;
    for (const Branch& branch : open_) {
        least = std::min(least, branch.bound);
    }
    return std::min(model_.boundFrom(least), bestCost);
}

} // namespace bidwright::optimize::limits
