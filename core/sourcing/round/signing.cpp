#include "core/sourcing/round/signing.h"

#include "core/domain/input_error.h"
#include "core/domain/order_numbers.h"
#include "core/domain/step_prices.h"
#include "core/domain/text.h"

#include <set>

namespace bidwright::sourcing {
namespace {

void requireSignature(const Project& project, const Round& round) {
    if (!hasSigned(project, round)) {
        throw InputError("this award is not signed, so it has no deliveries yet");
    }
}

} // namespace

void signAward(Project& project, const Round& round) {
    requireRealPrices(round.project(), "signed");
    if (project.contracts.empty()) {
        project.paperwork.issued.clear();
    } else if (!hasSigned(project, round)) {
        throw InputError("another award is signed: file it or release it first");
    }
    project.contracts = round.contracts;
    issueOrderNumbers(project.paperwork, round.contracts);
}

bool hasSigned(const Project& project, const Round& round) {
    // Contracts from a file stand in any sequence and letter case, and so need not equal the
    // round's.
    return !project.contracts.empty() &&
           (project.contracts.items() == round.contracts ||
            (round.award.asSigned && project.contracts == round.project().contracts));
}

bool isRecordOf(const Round& round, const Project& project) {
    const Project& known = round.project();
    return hasSigned(project, round) && known.deliveries == project.deliveries &&
           known.cancelledSuppliers == project.cancelledSuppliers &&
           known.simulateDeliveries == project.simulateDeliveries;
}

bool isSigned(const Round& round) {
    return hasSigned(round.project(), round);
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
    requireSignature(project, round);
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
    requireSignature(project, round);
    std::erase_if(project.cancelledSuppliers,
                  [&](const std::string& name) { return sameName(name, supplier); });
    if (cancelled) {
        project.cancelledSuppliers.push_back(supplier);
    }
}

} // namespace bidwright::sourcing
