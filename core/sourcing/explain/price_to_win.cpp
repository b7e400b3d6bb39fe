#include "core/sourcing/explain/price_to_win.h"

#include "core/domain/input_error.h"
#include "core/optimize/shared/parallel.h"
#include "core/optimize/solve.h"
#include "core/sourcing/allocation.h"
#include "core/sourcing/explain/contests/price_search.h"
#include "core/sourcing/explain/contests/shared_bounds.h"
#include "core/sourcing/pricing/award_pricing.h"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <iterator>
#include <thread>
#include <tuple>
#include <utility>

namespace bidwright::sourcing {
namespace {

constexpr double kUsualSeconds = 7;
/// Each wave takes in this many times more contests, and gives each this many times more effort.
constexpr int kWaveGrowth = 4;
/// A first turn prices a few whole awards, so the first wave has room for so many of their lines.
constexpr std::size_t kLinesInFirstWave = 400'000;
constexpr double kFirstWork = 2e6;
constexpr double kFirstSeconds = 0.05;
/// So many turns wait for a proof from the quick means, before the slower or looser ones join in.
constexpr int kPatientTurns = 4;
constexpr int kLastTurn = 15;
constexpr double kLeastSeconds = 1e-3;

template <typename... Kinds>
bool hasLimit(const Tender& tender) {
    return std::ranges::any_of(tender.scenario.limits, [](const Limit& limit) {
        return (std::holds_alternative<Kinds>(limit) || ...);
    });
}

/// Nothing ties the award of one order or lot to that of another.
bool separates(const Terms& terms) {
    return !hasLimit<WinnerCount, AwardRange, MinimumBatch>(terms.tender()) &&
           std::ranges::all_of(terms.tender().offers, [&](const Offer& offer) {
               const Supplier& supplier = terms.project().suppliers[offer.supplier];
               const TermsLevel& top = terms.levels(offer.supplier).back();
               return !supplier.capacity && supplier.fixedCost.isZero() && offer.bundles.empty() &&
                      top.fromSpend.isZero() && top.shipping.isZero();
           });
}

void keepOnly(Tender& tender, const std::vector<std::size_t>& orders) {
    tender.orders = orders;
    for (Offer& offer : tender.offers) {
        std::vector<Bid> kept;
        for (const std::size_t order : orders) {
            std::ranges::copy(bidsOn(offer.bids.items(), order), std::back_inserter(kept));
        }
        offer.bids = std::move(kept);
    }
}

/// Puts a bid that a ceiling kept out into the tender, at that ceiling.
void readmit(Tender& tender, const Contest& contest) {
    const Bid& original = contest.result.bid;
    tender.project.suppliers[contest.result.supplier].bids.edit([&](std::vector<Bid>& bids) {
        *std::ranges::find(bids, original) =
            *std::ranges::find(contest.readmitted, placeOf(original), placeOf);
    });
    std::ranges::find(tender.offers, contest.result.supplier, &Offer::supplier)
        ->bids.edit([&](std::vector<Bid>& bids) {
            const auto old = std::ranges::equal_range(bids, contest.result.order, {}, &Bid::order);
            bids.insert(bids.erase(old.begin(), old.end()), contest.readmitted.begin(),
                        contest.readmitted.end());
        });
}

/// Works on the contests in waves, so that the closest get the most and none starves the rest.
class Contests {
public:
    /// `best` is the best award that is known, and `shown` the one that the bids lost.
    Contests(const Tender& tender, const Award& shown, const Award& best, optimize::Run& run,
             const Watch& watch)
        : terms_(tender),
          best_(best),
          run_(run),
          watch_(watch),
          separates_(!best.partial && separates(terms_)),
          contests_(contestsOf(terms_, shown)),
          costs_(contests_.size()) {}

    std::vector<PriceToWin> run() && {
        if (best_.found() && !best_.asSigned) {
            optimize::Meter meter({run_});
            shared_.emplace(terms_, best_, meter);
            estimateAll();
            workInWaves();
        }
        std::vector<PriceToWin> prices;
        prices.reserve(contests_.size());
        for (Contest& contest : contests_) {
            prices.push_back(std::move(contest.result));
        }
        return prices;
    }

private:
    /// Calls `task` with each number below `count`, in parallel, and reports the progress.
    template <typename Task>
    void forEach(std::size_t count, const Task& task) {
        const std::thread::id caller = std::this_thread::get_id();
        optimize::runInParallel(static_cast<int>(count), run_.threadCount(), [&](int index) {
            if (std::this_thread::get_id() == caller && settled_ < contests_.size()) {
                watch_.proceed(settled_, contests_.size());
            }
            task(static_cast<std::size_t>(index));
        });
    }

    void estimateAll() {
        forEach(contests_.size(), [&](std::size_t index) {
            Contest& contest = contests_[index];
            if (!contest.isSettled() && !run_.cancelled()) {
                costs_[index] = shared_->estimate(contest);
            }
            if (contest.isSettled()) {
                costs_[index].reset();
                ++settled_;
            }
        });
    }

    /// The cut that the bid needs at least, or that which would match the winners' prices.
    double remoteness(std::size_t index) const {
        const PriceToWin& price = contests_[index].result;
        const double bid = price.bid.unitPrice.toDouble();
        const double cut = bid > 0 ? 1 - price.atMost->toDouble() / bid : 0;
        const std::span<const AwardLine> lines = linesOf(best_, price.order);
        if (lines.empty() || (costs_[index] && shared_->relaxesNothing())) {
            return cut;
        }
        const Quote quote = quoteOf(terms_.project(), price.order, price.supplier);
        const double own = terms_.pricer().netUnitPrice(quote, price.bid).toDouble();
        return own > 0 ? std::max(cut, 1 - lines.back().unitPrice.toDouble() / own) : cut;
    }

    void workInWaves() {
        std::vector<std::pair<double, std::size_t>> queue;
        for (std::size_t index = 0; index < contests_.size() && !run_.cancelled(); ++index) {
            if (!contests_[index].isSettled()) {
                queue.emplace_back(remoteness(index), index);
            }
        }
        std::ranges::sort(queue);
        std::vector<int> turns(contests_.size());
        const std::size_t firstWave = kLinesInFirstWave / (best_.lines.size() + 1) + 1;
        for (std::size_t count = firstWave; !queue.empty() && !run_.interrupted();
             count = std::min(count * kWaveGrowth, contests_.size())) {
            forEach(std::min(count, queue.size()), [&](std::size_t place) {
                if (const std::size_t index = queue[place].second; !run_.interrupted()) {
                    takeTurn(index, std::min(turns[index]++, kLastTurn));
                    settled_ += contests_[index].isSettled() ? 1 : 0;
                }
            });
            std::erase_if(queue,
                          [&](const auto& entry) { return contests_[entry.second].isSettled(); });
        }
    }

    void takeTurn(std::size_t index, int turn) {
        Contest& contest = contests_[index];
        std::optional<SharedBounds::ForcedCost>& cost = costs_[index];
        const double scale = std::pow(kWaveGrowth, turn);
        std::vector<Placement> found;
        if (cost && (turn == 0 || !cost->isSettled())) {
            optimize::Meter meter({run_});
            optimize::Effort effort(run_, meter, static_cast<optimize::Work>(kFirstWork * scale));
            shared_->refine(contest, *cost, effort);
            if (contest.isSettled() || (shared_->relaxesNothing() && turn < kPatientTurns)) {
                return;
            }
            if (cost->upper != optimize::forcing::kNever) {
                found = shared_->placementsOf(*cost);
            }
        }
        const double left = *run_.settings().timeLimit - run_.seconds();
        const optimize::Run slice(
            {.seed = run_.settings().seed,
             .threads = 1,
             .timeLimit = std::max(std::min(kFirstSeconds * scale, left), kLeastSeconds)},
            {.stop = run_.stopToken()});
        try {
            search(contest, found, turn, slice);
        } catch (const optimize::MethodUnavailable&) {
            contest.isStuck = true;
        } catch (const InputError&) {
            contest.isStuck = true; // As allocate() reports the same.
        }
    }

    void search(Contest& contest, std::span<const Placement> found, int turn,
                const optimize::Run& slice) const {
        const std::size_t order = contest.result.order;
        Tender tender = terms_.tender();
        bool needsOwnAward = separates_ && found.empty();
        if (needsOwnAward) {
            const WholeLot* lot = terms_.lotOf(order);
            keepOnly(tender, lot != nullptr ? lot->orders : std::vector{order});
        }
        if (!contest.readmitted.empty()) {
            readmit(tender, contest);
            // One more bidder may change what must be covered, in which shares, and by whom.
            needsOwnAward = needsOwnAward || best_.partial || linesOf(best_, order).empty() ||
                            hasLimit<Split, KeepIncumbents>(tender);
        }
        const Award own = needsOwnAward ? allocate(tender, slice.settings(),
                                                   {.stop = slice.stopToken()}, Obstacles::Skip)
                                        : Award();
        if (needsOwnAward && !CostToBeat(own).isProved && turn < kPatientTurns) {
            return;
        }
        PriceSearch search(std::move(tender), needsOwnAward ? own : best_, contest);
        search.offer(found);
        if (turn == 0) {
            search.offerReplacements();
        }
        // The first turn is short, so that many bids soon have some price that wins.
        if (turn > 0 || needsOwnAward) {
            search.narrow(slice);
        }
    }

    const Terms terms_;
    const Award& best_;
    optimize::Run& run_;
    const Watch& watch_;
    bool separates_;
    std::vector<Contest> contests_;
    std::optional<SharedBounds> shared_;
    std::vector<std::optional<SharedBounds::ForcedCost>> costs_;
    std::atomic<std::size_t> settled_ = 0;
};

/// For people: at most four decimals, unless the price is very small.
std::string priceInWords(Money price, bool roundUp) {
    const std::int64_t step = price < 0.1_d ? 1 : 100;
    return formatPrice(
        Decimal::fromMicros((price.micros() + (roundUp ? step - 1 : 0)) / step * step));
}

} // namespace

PriceToWin::Kind PriceToWin::kind() const {
    if (!atMost) {
        return Kind::None;
    }
    if (!atLeast) {
        return Kind::AtMost;
    }
    return isExact() ? Kind::Exact : Kind::AtLeast;
}

std::optional<double> PriceToWin::cut() const {
    if (!price()) {
        return std::nullopt;
    }
    return bid.unitPrice.isPositive() ? 1 - price()->toDouble() / bid.unitPrice.toDouble() : 0;
}

std::vector<PriceToWin> pricesToWin(const Tender& tender, const Award& award,
                                    const optimize::Settings& settings, const Watch& watch) {
    if (!award.found()) {
        return {};
    }
    const double seconds = settings.timeLimit.value_or(kUsualSeconds);
    optimize::Run run({.seed = settings.seed, .threads = settings.threads, .timeLimit = seconds},
                      {.stop = watch.stop});
    Tender open = tender;
    open.project.contracts = {};
    // Signed contracts and the answer of a weaker method are no measure of what a bid must beat.
    if (award.asSigned || (award.status != optimize::Status::Optimal &&
                           award.settings.method != optimize::Method::Auto)) {
        optimize::Settings brief = run.settings();
        brief.timeLimit = std::max(seconds / 3, kLeastSeconds);
        const Award best = allocate(open, brief, {.stop = watch.stop}, Obstacles::Skip);
        return Contests(open, award, best.found() ? best : award, run, watch).run();
    }
    return Contests(open, award, award, run, watch).run();
}

const PriceToWin* findPriceToWin(std::span<const PriceToWin> prices, std::size_t order,
                                 std::size_t supplier) {
    const auto keyOf = [](const PriceToWin& price) {
        return std::pair(price.order, price.supplier);
    };
    const auto found = std::ranges::lower_bound(prices, std::pair(order, supplier), {}, keyOf);
    return found != prices.end() && keyOf(*found) == std::pair(order, supplier) ? &*found : nullptr;
}

std::vector<const PriceToWin*> closestFirst(std::span<const PriceToWin> prices) {
    std::vector<const PriceToWin*> sorted;
    sorted.reserve(prices.size());
    for (const PriceToWin& price : prices) {
        sorted.push_back(&price);
    }
    std::ranges::stable_sort(sorted, {}, [](const PriceToWin* price) {
        return std::tuple(!price->atMost, !price->atLeast, price->cut());
    });
    return sorted;
}

std::string describe(const PriceToWin& price) {
    switch (price.kind()) {
    case PriceToWin::Kind::Exact:
        return priceInWords(*price.atLeast, false);
    case PriceToWin::Kind::AtLeast:
        return fmt::format("{} to {}", priceInWords(*price.atLeast, false),
                           priceInWords(*price.atMost, true));
    case PriceToWin::Kind::AtMost:
        return *price.atMost == price.bid.unitPrice
                   ? "not worked out"
                   : "at most " + priceInWords(*price.atMost, true);
    case PriceToWin::Kind::None:
        break;
    }
    return "no price wins";
}

} // namespace bidwright::sourcing
