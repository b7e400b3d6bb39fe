#pragma once

#include "core/domain/input_error.h"
#include "core/optimize/parameters.h"
#include "core/optimize/solve.h"

#include <bidwright/bidwright.h>

#include <stdexcept>

// What turns the library's internal types into its public ones.
namespace bidwright::api {

template <typename Action>
auto withPublicErrors(Action action) {
    try {
        return action();
    } catch (const InputError& error) {
        throw Error(error.what());
    } catch (const std::invalid_argument& error) {
        throw Error(error.what());
    } catch (const optimize::MethodUnavailable& error) {
        throw Error(error.what());
    }
}

Status publicStatus(optimize::Status status);

/// False if the option is not one of the solver's.
bool takeSolverOption(optimize::ParameterValues& values, const std::string& name,
                      const std::string& value);

} // namespace bidwright::api
