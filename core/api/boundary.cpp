#include "core/api/boundary.h"

#include <algorithm>

namespace bidwright::api {

std::string version() {
    return BIDWRIGHT_VERSION;
}

Status publicStatus(optimize::Status status) {
    switch (status) {
    case optimize::Status::Optimal:
        return Status::Optimal;
    case optimize::Status::Feasible:
        return Status::Feasible;
    case optimize::Status::Infeasible:
        return Status::Infeasible;
    case optimize::Status::Unknown:
        break;
    }
    return Status::Unknown;
}

bool takeSolverOption(optimize::ParameterValues& values, const std::string& name,
                      const std::string& value) {
    const auto all = optimize::parameters();
    const auto found = std::ranges::find(all, name, &optimize::Parameter::name);
    if (found == all.end()) {
        return false;
    }
    values[name] =
        found->kind == optimize::Parameter::Kind::Switch && value.empty() ? "yes" : value;
    return true;
}

} // namespace bidwright::api
