#include "core/domain/order_numbers.h"

#include "core/domain/input_error.h"
#include "core/domain/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <ctime>
#include <limits>
#include <set>

namespace bidwright {

std::string isoToday() {
    const std::time_t now = std::time(nullptr);
    std::tm local{};
    localtime_r(&now, &local);
    return fmt::format("{:04}-{:02}-{:02}", local.tm_year + 1900, local.tm_mon + 1, local.tm_mday);
}

std::string addressOf(const Paperwork& paperwork, std::string_view supplier) {
    const auto found = std::ranges::find_if(paperwork.supplierAddresses, [&](const auto& entry) {
        return sameName(entry.first, supplier);
    });
    return found == paperwork.supplierAddresses.end() ? std::string() : found->second;
}

void issueOrderNumbers(Paperwork& paperwork, std::span<const Contract> contracts,
                       const std::string& isoDate) {
    std::set<std::string> numbered;
    for (const OrderNumber& issued : paperwork.issued) {
        numbered.insert(nameKey(issued.supplier));
    }
    for (const Contract& contract : contracts) {
        if (!numbered.insert(nameKey(contract.supplier)).second) {
            continue;
        }
        if (paperwork.nextNumber == std::numeric_limits<int>::max()) {
            throw InputError("the purchase orders' numbers have run out: set a lower next number");
        }
        paperwork.issued.push_back(
            {contract.supplier,
             fmt::format("{}{:04}", paperwork.numberPrefix, paperwork.nextNumber++), isoDate});
    }
}

} // namespace bidwright
