#include "core/io/examples/examples.h"

#include "core/lab/instances.h"

#include <fmt/core.h>

namespace bidwright::io {

Project tai50aProject() {
    constexpr std::size_t kSize = lab::kTai50aSize;
    const Money sellingPrice = 100_d;
    const std::vector<optimize::Cost> incomes = lab::tai50aIncomes();

    Project project{.title = "tai50a, the paper's experiment",
                    .scenarios = {{.name = "Highest income"}},
                    .solverOptions = {{"method", "paper"}}};
    std::vector<Order> orders;
    orders.reserve(kSize);
    for (std::size_t row = 0; row < kSize; ++row) {
        orders.push_back({.name = fmt::format("Order {:02}", row + 1),
                          .quantity = 1_d,
                          .sellingPrice = sellingPrice});
        std::vector<Bid> bids;
        bids.reserve(kSize);
        for (std::size_t order = 0; order < kSize; ++order) {
            bids.push_back({order, sellingPrice - Money::whole(incomes[row * kSize + order])});
        }
        project.suppliers.push_back({.name = fmt::format("Supplier {:02}", row + 1),
                                     .capacity = Quantity::whole(kSize),
                                     .bids = std::move(bids)});
    }
    project.orders = std::move(orders);
    return project;
}

} // namespace bidwright::io
