#include "core/optimize/exact/solver_output.h"

#include "tests/fuzz/fuzz.h"

#include <cmath>

void bidwright::fuzz::tryInput(std::string_view input) {
    constexpr int orders = 2;
    const auto output = optimize::parseSolverOutput(input, orders);
    if (output) {
        expect(!output->assignment || output->assignment->size() == orders,
               "an assignment covers every order");
        expect(std::isfinite(output->objective.value_or(0)), "an objective is a number");
    }
}
