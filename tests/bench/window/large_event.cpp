#include "tests/bench/window/large_event.h"

#include "core/optimize/random.h"
#include "ui/window/examples.h"

#include <fmt/core.h>

namespace bidwright::bench {

Project generatedProject(std::size_t bids) {
    constexpr std::size_t kBidsPerOrder = 50;
    optimize::Random random(1);
    const Project sample = ui::sampleProject();
    Project project{.title = "Generated", .ruleSets = sample.ruleSets};
    project.solverOptions = {{"time-limit", "5"}};
    project.simulateDeliveries = true;
    std::vector<Order> orders(bids / kBidsPerOrder);
    std::vector<std::vector<Bid>> offered(kSuppliers);
    Quantity total;
    for (std::size_t order = 0; order < orders.size(); ++order) {
        orders[order] = {.name = fmt::format("Part {}", order + 1),
                         .quantity = Decimal::whole(1 + random.below(200))};
        total += orders[order].quantity;
        const double usualPrice = 1 + 99 * random.uniform();
        const std::size_t first = random.below(kSuppliers);
        for (std::size_t bid = 0; bid < kBidsPerOrder; ++bid) {
            offered[(first + 3 * bid) % kSuppliers].push_back(
                {order, Decimal::fromDouble(usualPrice * (1 + random.uniform() / 2)).rounded(2)});
        }
    }
    project.orders = std::move(orders);
    for (std::size_t index = 0; index < kSuppliers; ++index) {
        project.suppliers.push_back(
            {.name = fmt::format("Supplier {}", index + 1),
             .capacity = (total * 1.5_d / Decimal::whole(kSuppliers)).rounded(0),
             .values = sample.suppliers[index % sample.suppliers.size()].values,
             .bids = std::move(offered[index])});
    }
    return project;
}

std::string bidTable(const Project& project) {
    std::string text = "Supplier,Item,Quantity,Unit price\n";
    for (const Supplier& supplier : project.suppliers) {
        for (const Bid& bid : supplier.bids) {
            const Order& order = project.orders[bid.order];
            text += fmt::format("{},{},{},{}\n", supplier.name, order.name,
                                order.quantity.toString(), bid.unitPrice.toString());
        }
    }
    return text;
}

} // namespace bidwright::bench
