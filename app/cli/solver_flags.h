#pragma once

#include "app/cli/command.h"
#include "core/optimize/parameters.h"

#include <string>
#include <vector>

namespace bidwright::cli {

/// A flag for each of optimize::parameters(). It must stay in place until they are parsed.
class SolverFlags {
public:
    void addTo(CLI::App& command);

    const optimize::ParameterValues& given() const { return given_; }

    /// For the flags that the method does not read.
    std::vector<std::string> warnings(optimize::Method method) const;

private:
    optimize::ParameterValues given_;
};

} // namespace bidwright::cli
