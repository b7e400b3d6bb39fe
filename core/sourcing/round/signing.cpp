#include "core/sourcing/round/signing.h"

#include "core/domain/order_numbers.h"
#include "core/domain/text.h"

#include <set>

namespace bidwright::sourcing {

void signAward(Project& project, const Round& round) {
    if (!isSigned(round) && project.contracts.items() != round.contracts) {
        project.paperwork.issued.clear();
    }
    project.contracts = round.contracts;
    issueOrderNumbers(project.paperwork, round.contracts);
}

bool isSigned(const Round& round) {
    // Contracts from a file stand in any sequence and letter case, and so need not equal the
    // round's.
    const SharedList<Contract>& contracts = round.project().contracts;
    return !contracts.empty() && (round.award.asSigned || contracts.items() == round.contracts);
}

bool awardStillHolds(const Round& round, Project project) {
    const bool agrees = project.contracts.empty() ? !round.award.asSigned
                                                  : project.contracts.items() == round.contracts;
    if (!agrees && project.contracts != round.project().contracts) {
        return false;
    }
    project.contracts = round.project().contracts;
    return sameAwardInputs(round.project(), project);
}

void releaseAward(Project& project) {
    project.contracts = {};
    project.deliveries = {};
    project.paperwork.issued.clear();
    project.cancelledSuppliers.clear();
}

void contractScenario(Project& project, std::size_t scenario) {
    if (scenario != project.contractedScenario) {
        releaseAward(project);
        project.contractedScenario = scenario;
    }
}

void recordDeliveries(Project& project, const Round& round, std::span<const Contract> replaced,
                      std::span<const Delivery> deliveries) {
    signAward(project, round);
    std::set<std::pair<std::string, std::string>> keys;
    for (const Contract& contract : replaced) {
        keys.emplace(nameKey(contract.order), nameKey(contract.supplier));
    }
    project.deliveries.edit([&](std::vector<Delivery>& recorded) {
        std::erase_if(recorded, [&](const Delivery& delivery) {
            return keys.contains({nameKey(delivery.order), nameKey(delivery.supplier)});
        });
        recorded.insert(recorded.end(), deliveries.begin(), deliveries.end());
    });
}

void setCancelled(Project& project, const Round& round, const std::string& supplier,
                  bool cancelled) {
    signAward(project, round);
    std::erase_if(project.cancelledSuppliers,
                  [&](const std::string& name) { return sameName(name, supplier); });
    if (cancelled) {
        project.cancelledSuppliers.push_back(supplier);
    }
}

} // namespace bidwright::sourcing
