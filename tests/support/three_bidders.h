#pragma once

#include "core/domain/edits.h"
#include "core/domain/input_error.h"

#include <string>

namespace bidwright::test {

/// Three suppliers that each bid on three orders. Each is the cheapest for one of them.
inline Project threeBidders() {
    Project project;
    project.orders = {{.name = "Bolts", .quantity = 100_d},
                      {.name = "Nuts", .quantity = 200_d},
                      {.name = "Washers", .quantity = 50_d}};
    const auto add = [&](const char* name, Money bolts, Money nuts, Money washers) {
        Supplier supplier{.name = name, .values = {{"lead_time_days", 5_d}}};
        setBids(supplier, {{0, bolts}, {1, nuts}, {2, washers}});
        project.suppliers.push_back(supplier);
    };
    add("Acme", 1_d, 2.5_d, 3.5_d);
    add("Borg", 1.5_d, 2_d, 4_d);
    add("Cole", 2_d, 3_d, 3_d);
    return project;
}

/// The message of the InputError that `action` throws, or "no error".
template <typename Action>
std::string inputErrorOf(Action action) {
    try {
        action();
    } catch (const InputError& error) {
        return error.what();
    }
    return "no error";
}

} // namespace bidwright::test
