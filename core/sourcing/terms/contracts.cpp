#include "core/sourcing/terms/contracts.h"

#include "core/domain/text.h"
#include "core/sourcing/terms/audit.h"
#include "core/sourcing/terms/pricing.h"

#include <fmt/core.h>

#include <set>

namespace bidwright::sourcing {
namespace {

class ContractReader {
public:
    explicit ContractReader(const Terms& terms) : terms_(terms) {}

    /// Places the contract, or says why it no longer holds.
    std::optional<std::string> read(const Contract& contract) {
        const std::optional<std::size_t> order = terms_.orderNames().find(contract.order);
        const std::optional<std::size_t> supplier = terms_.supplierNames().find(contract.supplier);
        if (!supplier || terms_.offer(*supplier) == nullptr) {
            return contract.supplier + " is not an accepted supplier";
        }
        const std::optional<std::size_t> share =
            order ? takeShare(*order, contract.quantity) : std::nullopt;
        if (!share) {
            return fmt::format("{} of {} is not what is to be awarded",
                               formatNumber(contract.quantity), contract.order);
        }
        placements_.push_back({*order, *share, *supplier});
        const std::optional<AwardLine> line = terms_.quote(placements_.back(), false);
        if (!line || line->unitPrice != contract.unitPrice || line->leadTime != contract.leadTime) {
            return fmt::format("the bid of {} on {} has changed", contract.supplier,
                               contract.order);
        }
        return std::nullopt;
    }

    const std::vector<Placement>& placements() const { return placements_; }

private:
    std::optional<std::size_t> takeShare(std::size_t order, Quantity quantity) {
        const std::span<const Quantity> shares = terms_.shares(order);
        for (std::size_t share = 0; share < shares.size(); ++share) {
            if (shares[share] == quantity && taken_.emplace(order, share).second) {
                return share;
            }
        }
        return std::nullopt;
    }

    const Terms& terms_;
    std::vector<Placement> placements_;
    std::set<std::pair<std::size_t, std::size_t>> taken_;
};

} // namespace

std::optional<Award> signedAward(const Terms& terms, std::vector<std::string>& warnings) {
    const Project& project = terms.project();
    if (project.contracts.empty() ||
        !sameName(terms.tender().scenario.name,
                  project.scenarios[project.contractedScenario].name)) {
        return std::nullopt;
    }
    const auto lapse = [&](const std::string& cause) {
        warnings.push_back("the signed contracts no longer hold, so the award was made afresh: " +
                           cause);
        return std::nullopt;
    };
    ContractReader reader(terms);
    for (const Contract& contract : project.contracts) {
        if (const std::optional<std::string> fault = reader.read(contract)) {
            return lapse(*fault);
        }
    }
    Award award = priceAward(terms, reader.placements());
    if (const std::vector<Breach> breaches = breachesOf(terms, award); !breaches.empty()) {
        return lapse(describe(terms, breaches.front()));
    }
    award.asSigned = true;
    return award;
}

} // namespace bidwright::sourcing
