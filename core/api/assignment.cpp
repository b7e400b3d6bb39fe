#include "core/api/boundary.h"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

namespace bidwright::api {
namespace {

void requireBelow(std::size_t index, std::size_t count, std::string_view noun) {
    if (index >= count) {
        throw Error(
            fmt::format("there is no {} {}: the problem has {}, from 0", noun, index, count));
    }
}

} // namespace

struct Assignment::Data {
    optimize::Solution solution;
    optimize::Cost sign; ///< Turns the solver's costs into the caller's values.
};

struct AssignmentProblem::Data {
    optimize::Problem problem;

    optimize::Cost sign() const { return problem.sense == optimize::Sense::Maximize ? -1 : 1; }
};

Assignment::Assignment(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

Status Assignment::status() const {
    return publicStatus(data_->solution.status);
}

std::optional<std::int64_t> Assignment::objective() const {
    const optimize::Solution& solution = data_->solution;
    return solution.found() ? std::optional(data_->sign * solution.cost) : std::nullopt;
}

std::optional<std::int64_t> Assignment::bound() const {
    const std::optional<optimize::Cost>& bound = data_->solution.bound;
    return bound ? std::optional(data_->sign * *bound) : std::nullopt;
}

std::vector<std::size_t> Assignment::suppliers() const {
    return {data_->solution.assignment.begin(), data_->solution.assignment.end()};
}

AssignmentProblem::AssignmentProblem(std::size_t suppliers, std::size_t orders, Sense sense)
    : data_(std::make_unique<Data>()) {
    constexpr std::size_t kMostOfEach = 10'000'000;
    if (std::max(suppliers, orders) > kMostOfEach) {
        throw Error("a problem may have at most 10 million suppliers and as many orders");
    }
    data_->problem.suppliers.resize(suppliers);
    data_->problem.options.resize(orders);
    if (sense == Sense::Maximize) {
        data_->problem.sense = optimize::Sense::Maximize;
    }
}

AssignmentProblem::AssignmentProblem(const AssignmentProblem& other)
    : data_(std::make_unique<Data>(*other.data_)) {}

AssignmentProblem& AssignmentProblem::operator=(const AssignmentProblem& other) {
    if (this != &other) {
        *data_ = *other.data_;
    }
    return *this;
}

AssignmentProblem::~AssignmentProblem() = default;

void AssignmentProblem::setBid(std::size_t supplier, std::size_t order, std::int64_t value,
                               std::int64_t load) {
    requireBelow(supplier, data_->problem.suppliers.size(), "supplier");
    requireBelow(order, data_->problem.options.size(), "order");
    if (load < 0 || value == std::numeric_limits<std::int64_t>::min()) {
        throw Error(load < 0 ? "a load cannot be negative" : "the value is out of range");
    }
    const optimize::Option bid{static_cast<int>(supplier), data_->sign() * value, load};
    std::vector<optimize::Option>& bids = data_->problem.options[order];
    const auto place =
        std::ranges::lower_bound(bids, bid.supplier, {}, &optimize::Option::supplier);
    if (place != bids.end() && place->supplier == bid.supplier) {
        *place = bid;
    } else {
        bids.insert(place, bid);
    }
}

void AssignmentProblem::setCapacity(std::size_t supplier, std::int64_t capacity) {
    requireBelow(supplier, data_->problem.suppliers.size(), "supplier");
    if (capacity < 0) {
        throw Error("a capacity cannot be negative");
    }
    data_->problem.suppliers[supplier].capacity = capacity;
}

Assignment AssignmentProblem::solve(const Options& options, const std::stop_token& stop) const {
    optimize::ParameterValues values;
    for (const auto& [name, value] : options) {
        if (!takeSolverOption(values, name, value)) {
            throw Error(fmt::format("the solver has no option \"{}\"", name));
        }
    }
    return withPublicErrors([&] {
        return Assignment(std::make_shared<const Assignment::Data>(Assignment::Data{
            optimize::solve(data_->problem, optimize::settingsFrom(values), {stop}),
            data_->sign()}));
    });
}

} // namespace bidwright::api
