#pragma once

#include "core/agents/directory_agent.h"
#include "core/agents/program_agent.h"
#include "core/agents/seller_agent.h"
#include "core/sourcing/round/programs.h"

#include <map>
#include <memory>
#include <stop_token>
#include <string>
#include <vector>

namespace bidwright::sourcing {

/// Sets up the agents of one round and lets them talk. They pause at stage 4 for the allocation.
class Negotiation {
public:
    /// Runs until every proposal of the last bidding step is in, or its deadline has passed. Throws
    /// InputError.
    Negotiation(const Project& project, const Scenario& scenario, const Programs& programs = {},
                const std::stop_token& stop = {});

    const Tender& tender() const { return tender_; }

    /// Runs the rest: contracts, fulfilment and cooperation. Call it once.
    Round conclude(Award award);

private:
    /// The programs that take part, by supplier, and why others do not.
    struct Cast {
        std::map<std::size_t, agents::ProgramAgent::Setup> setups;
        std::vector<std::string> warnings;
    };

    Negotiation(const Project& project, const Scenario& scenario, const agents::PriceBasis& basis,
                Cast cast);

    static Cast castFor(const Project& project, const Programs& programs,
                        const std::stop_token& stop);
    /// Signed contracts that hold at the rates of their signing are judged at those rates.
    static agents::PriceBasis basisFor(const Project& project, const Scenario& scenario);
    agents::Mandate mandateFor(const agents::PriceBasis& basis, const Cast& cast) const;
    void addAgent(std::size_t index, Cast& cast);
    void collectProposals();
    std::vector<ProgramAnswer> programAnswers() const;
    void fulfil(Round& round);
    void endPrograms(Round& round);
    void explainCancellations(Round& round) const;

    Tender tender_;
    agents::Transport transport_;
    agents::DirectoryAgent directory_;
    agents::SellerAgent seller_;
    std::vector<std::unique_ptr<agents::SupplierAgent>> suppliers_;
    std::vector<agents::ProgramAgent*> programs_; ///< Among them.
    std::vector<std::string> warnings_;
};

} // namespace bidwright::sourcing
