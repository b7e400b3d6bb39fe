#include "app/cli/solver_flags.h"

#include <fmt/format.h>

namespace bidwright::cli {

void SolverFlags::addTo(CLI::App& command) {
    using Kind = optimize::Parameter::Kind;
    for (const optimize::Parameter& parameter : optimize::parameters()) {
        const bool isSwitch = parameter.kind == Kind::Switch;
        std::string valueName = fmt::format("{}", fmt::join(parameter.choices, "|"));
        if (parameter.kind == Kind::Whole || parameter.kind == Kind::Real) {
            valueName = parameter.kind == Kind::Whole ? "N" : "NUMBER";
        }
        const auto take = [this, isSwitch, name = parameter.name](const std::string& value) {
            given_[std::string(name)] = isSwitch ? "yes" : value;
        };
        addFlag(command, {parameter.name, valueName, parameter.help}, take)->group("Solver");
    }
}

std::vector<std::string> SolverFlags::warnings(optimize::Method method) const {
    std::vector<std::string> unread;
    for (const auto& [name, value] : given_) {
        if (!optimize::appliesTo(name, method)) {
            unread.push_back(
                fmt::format("--{} has no effect on the {} method", name, toText(method)));
        }
    }
    return unread;
}

} // namespace bidwright::cli
