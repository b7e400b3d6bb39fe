#include "core/optimize/limits/orders/repair.h"

#include <algorithm>
#include <numeric>

namespace bidwright::optimize::limits {
namespace {

constexpr int kMostSweeps = 200;
constexpr int kFruitlessSweeps = 25;
constexpr int kSweepsBeforeExchanges = 8;
constexpr int kExchangesPerSweep = 40;
/// The first fine on a row, as a share of its pace.
constexpr double kFineStart = 0.05;
constexpr double kRoughStart = 100;

/// Changes one or two courses at a time. A broken row is fined, and more heavily after each sweep.
class Repairer {
public:
    Repairer(const Model& model, const Menu& menu, Care care, Effort& effort)
        : model_(model),
          menu_(menu),
          effort_(effort),
          rowsOfOffer_(rowsByOffer(model, menu)),
          troubled_(model.lines.size()),
          change_(menu.rows.size()),
          sequence_(menu.courseCount()) {
        Tariff tariff(model.offerCount(), 0);
        for (std::size_t index = 0; index < menu.rows.size(); ++index) {
            tariff.add(row(index), menu.prices[index]);
            const double rough = row(index).tally == Tally::ListSpend ? 0 : kRoughStart;
            fines_.push_back((care == Care::Rough ? rough : kFineStart) *
                             model.paces[menu.rows[index]]);
            excess_.push_back(-menu.limits[index]);
        }
        for (int choice = 0; choice < std::ssize(menu.choices); ++choice) {
            charges_.push_back(menu.charge(tariff, choice));
        }
        std::iota(sequence_.begin(), sequence_.end(), 0);
        effort.spend(10 * std::ssize(menu.choices));
    }

    Assignment run(const Assignment& start, Random& random) {
        begin(start);
        random.shuffle(sequence_);
        meetRows(random);
        if (forgoDiscounts()) {
            meetRows(random);
        }
        // Fading the prices out lets the choices with the least regret take the room first.
        for (const double priceShare : {0.9, 0.7, 0.4, 0.0, 0.0}) {
            if (broken_ == 0 && !effort_.interrupted()) {
                sweep(priceShare, true);
            }
        }
        return menu_.assignmentOf(held_);
    }

private:
    const Row& row(std::size_t index) const { return model_.rows[menu_.rows[index]]; }
    bool isBroken(std::size_t index) const { return excess_[index] > 0 && fines_[index] > 0; }

    void begin(const Assignment& start) {
        std::vector<Amounts> totals(model_.lines.size());
        double spend = 0;
        for (int course = 0; course < menu_.courseCount(); ++course) {
            const auto rank = [&](int choice) {
                return std::pair(start.empty() || !takes(start, menu_.linesOf(choice)),
                                 menu_.choices[choice].cost + charges_[choice]);
            };
            int best = menu_.starts[course];
            for (int choice = best + 1; choice < menu_.starts[course + 1]; ++choice) {
                best = rank(choice) < rank(best) ? choice : best;
            }
            held_.push_back(best);
            for (const Line* line : menu_.linesOf(best)) {
                totals[line->offer].add(line->amounts);
                spend += line->amounts[Tally::Spend];
            }
        }
        for (std::size_t index = 0; index < excess_.size(); ++index) {
            excess_[index] += row(index).activity(totals, spend);
        }
        takeStock();
    }

    void takeStock() {
        broken_ = 0;
        spendFine_ = 0;
        std::ranges::fill(troubled_, 0);
        for (std::size_t index = 0; index < excess_.size(); ++index) {
            if (isBroken(index)) {
                ++broken_;
                spendFine_ += fines_[index] * row(index).spendFactor;
                for (const int offer : row(index).offers) {
                    troubled_[offer] = 1;
                }
            }
        }
        effort_.spend(50 + 4 * std::ssize(excess_));
    }

    void meetRows(Random& random) {
        double least = kInfinity;
        int lastSweep = kFruitlessSweeps;
        for (int sweeps = 0;
             broken_ > 0 && sweeps < std::min(lastSweep, kMostSweeps) && !effort_.interrupted();
             ++sweeps) {
            sweep(1, false);
            if (sweeps >= kSweepsBeforeExchanges) {
                exchangeSome(random);
            }
            if (const double excess = raiseFines(random); excess < 0.9 * least) {
                least = excess;
                lastSweep = sweeps + kFruitlessSweeps;
            }
        }
    }

    /// A threshold is no limit: missing it only costs the discount. False if none was in the way.
    bool forgoDiscounts() {
        bool any = false;
        for (std::size_t index = 0; index < excess_.size(); ++index) {
            if (row(index).tally == Tally::ListSpend && troubled_[row(index).offers.front()] != 0) {
                any = any || fines_[index] > 0;
                fines_[index] = 0;
            }
        }
        takeStock();
        return any;
    }

    /// Returns by how much the rows are broken.
    double raiseFines(Random& random) {
        double total = 0;
        for (std::size_t index = 0; index < excess_.size(); ++index) {
            if (isBroken(index)) {
                fines_[index] *= random.uniform(1.3, 2.5);
                total += excess_[index];
            }
        }
        takeStock();
        return total;
    }

    bool isTroubled(int choice) const {
        return std::ranges::any_of(menu_.linesOf(choice),
                                   [&](const Line* line) { return troubled_[line->offer] != 0; });
    }

    /// Leaves the change of each row that the offers are in, and returns that of all spend.
    double trace(int from, int to) {
        for (const int index : touched_) {
            change_[index] = 0;
        }
        touched_.clear();
        double spend = 0;
        for (const auto& [choice, sign] : {std::pair(from, -1.0), {to, 1.0}}) {
            for (const Line* line : menu_.linesOf(choice)) {
                spend += sign * line->amounts[Tally::Spend];
                for (const int index : rowsOfOffer_[line->offer]) {
                    if (std::ranges::find(touched_, index) == touched_.end()) {
                        touched_.push_back(index);
                    }
                    change_[index] += sign * row(index).factor * line->amounts[row(index).tally];
                }
            }
        }
        return spend;
    }

    double fineFor(int from, int to) {
        const double spend = trace(from, to);
        double fine = spendFine_ * spend;
        for (const int index : touched_) {
            const double moved = excess_[index] + row(index).spendFactor * spend;
            fine += fines_[index] *
                    (std::max(moved + change_[index], 0.0) - (isBroken(index) ? moved : 0));
        }
        return fine;
    }

    void move(int course, int to) {
        const double spend = trace(held_[course], to);
        for (std::size_t index = 0; index < excess_.size(); ++index) {
            excess_[index] += change_[index] + row(index).spendFactor * spend;
        }
        held_[course] = to;
        takeStock();
    }

    double pricedChange(int course, int to) {
        const int from = held_[course];
        return menu_.choices[to].cost + charges_[to] - menu_.choices[from].cost - charges_[from] +
               fineFor(from, to);
    }

    int offerIn(int choice) const { return menu_.linesOf(choice).front()->offer; }

    /// Moves a course to another offer and one of that offer's back, if the pair pays. The two may
    /// differ by far less than any one order, which is what tight rows need.
    void exchange(int course, int to) {
        const int from = held_[course];
        double bestChange = -pricedChange(course, to);
        move(course, to);
        std::pair second(course, from);
        for (int other = 0; other < menu_.courseCount(); ++other) {
            if (other == course || offerIn(held_[other]) != offerIn(to)) {
                continue;
            }
            for (int back = menu_.starts[other]; back < menu_.starts[other + 1]; ++back) {
                const double change =
                    offerIn(back) == offerIn(from) ? pricedChange(other, back) : kInfinity;
                if (change < bestChange) {
                    bestChange = change;
                    second = {other, back};
                }
            }
            effort_.spend(80);
        }
        move(second.first, second.second);
        effort_.spend(Work{3} * menu_.courseCount());
    }

    void exchangeSome(Random& random) {
        int tried = 0;
        for (int draws = 0;
             draws < menu_.courseCount() && tried < kExchangesPerSweep && broken_ > 0; ++draws) {
            const int course = random.below(menu_.courseCount());
            const int to = random.between(menu_.starts[course], menu_.starts[course + 1] - 1);
            if (isTroubled(held_[course]) && offerIn(to) != offerIn(held_[course])) {
                exchange(course, to);
                ++tried;
            }
        }
    }

    void sweep(double priceShare, bool keepRows) {
        const auto price = [&](int choice) {
            return menu_.choices[choice].cost + priceShare * charges_[choice];
        };
        effort_.spend(5 * std::ssize(menu_.choices));
        for (const int course : sequence_) {
            const int from = held_[course];
            const bool pressed = spendFine_ != 0 || isTroubled(from);
            int best = from;
            double bestChange = 0;
            for (int to = menu_.starts[course]; to < menu_.starts[course + 1]; ++to) {
                const double dearer = price(to) - price(from);
                if (to == from || (dearer >= bestChange && !pressed && !isTroubled(to))) {
                    continue;
                }
                effort_.spend(60);
                const double fine = fineFor(from, to);
                if (dearer + fine < bestChange && (!keepRows || fine <= 0)) {
                    best = to;
                    bestChange = dearer + fine;
                }
            }
            if (best != from) {
                move(course, best);
            }
            // The change in all spend can break the share of a supplier that took no part.
            if (keepRows && broken_ > 0) {
                move(course, from);
            }
            if ((!keepRows && broken_ == 0) || effort_.interrupted()) {
                break;
            }
        }
    }

    const Model& model_;
    const Menu& menu_;
    Effort& effort_;
    std::vector<std::vector<int>> rowsOfOffer_;
    std::vector<double> charges_;
    std::vector<int> held_;
    std::vector<double> excess_;
    std::vector<double> fines_;
    std::vector<char> troubled_; ///< By offer: whether it is in a broken row.
    int broken_ = 0;
    double spendFine_ = 0; ///< What a unit more of all spend adds to the fines.
    std::vector<double> change_;
    std::vector<int> touched_;
    std::vector<int> sequence_;
};

} // namespace

Assignment repair(const Model& model, const Menu& menu, const Assignment& start, Care care,
                  Random& random, Effort& effort) {
    return Repairer(model, menu, care, effort).run(start, random);
}

} // namespace bidwright::optimize::limits
