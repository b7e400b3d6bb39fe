#pragma once

#include "core/domain/pricing/pricer.h"

#include <memory>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

namespace bidwright::sourcing {

/// One supplier's bid for the whole of one need, beside the others.
struct Appraisal {
    enum class Verdict {
        NoBid,
        Incomparable, ///< It lacks a rate or a unit, or its total is out of range.
        Short,        ///< It cannot cover the need.
        NotAccepted,  ///< The supplier does not qualify.
        LeftOut,      ///< The supplier qualifies, but this bid fails a requirement.
        Unranked,     ///< The others have not been priced.
        Lowest,
        Dearer,
    };

    Verdict verdict = Verdict::NoBid;
    Bid bid; ///< The offer and the price break that apply, or else the first.
    std::optional<Purchase> purchase;
    Money excess;       ///< Over the lowest qualified bid.
    std::string reason; ///< Why it is out of the running.
};

/// What takes all of a project's bids to find out: who qualifies under the contracted scenario,
/// and each order's lowest qualified cost.
struct BidRanking {
    struct Entrant {
        std::string whyNotAccepted; ///< Empty if it is.
        SharedList<Bid> quoted;
        SharedList<Bid> admitted;
    };

    std::vector<Entrant> suppliers;
    std::vector<bool> announced;
    std::vector<std::optional<Money>> lowest;
    /// Every cost is the need at a unit price, so those prices compare as well as the costs do.
    bool byUnitPrice = true;
};

/// Bad input makes it throw nothing: while no round can run, every supplier counts as accepted.
BidRanking rankBids(const Project& project, const std::stop_token& stop = {});

/// Appraises single bids, at a cost that does not grow with the project.
class BidComparison {
public:
    /// The ranking may be null, or that of the project a few edits ago while a new one is made.
    explicit BidComparison(Project project, std::shared_ptr<const BidRanking> ranking = {});

    const Project& project() const { return project_; }
    const Pricer& pricer() const { return pricer_; }
    bool byUnitPrice() const { return !ranking_ || ranking_->byUnitPrice; }
    /// Empty if it is accepted.
    std::string_view whyNotAccepted(std::size_t supplier) const;

    Appraisal appraise(std::size_t order, std::size_t supplier) const;

private:
    void judge(Appraisal& appraisal, const Quote& quote, std::size_t supplier) const;

    Project project_;
    Pricer pricer_;
    std::shared_ptr<const BidRanking> ranking_;
};

/// Throws InputError if the bid's total is out of range. A missing rate or unit is no fault here,
/// because the user is asked for it next.
void requireTotalInRange(const Project& project, const Pricer& pricer, std::size_t order,
                         std::size_t supplier);

/// The same for the bids in a currency, each by itself and the dearest of every order together.
void requireRateInRange(const Project& project, const std::string& currency);

} // namespace bidwright::sourcing
