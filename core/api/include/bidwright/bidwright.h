#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <stdexcept>
#include <stop_token>
#include <string>
#include <utility>
#include <vector>

#define BIDWRIGHT_API __attribute__((visibility("default")))

// Bidwright as a library. Classes hide their data and options go by name, so that a program built
// against one 1.x release runs with every later one. Separate calls may run on separate threads.
namespace bidwright::api {

/// Bad input or a bad option, in words fit to show the user.
class BIDWRIGHT_API Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Optimal and Infeasible are claimed only when proved.
enum class Status { Optimal, Feasible, Infeasible, Unknown };

/// Named as on the command line, without the dashes: {{"max-winners", "3"}, {"seed", "7"}}. A
/// switch has an empty value.
using Options = std::vector<std::pair<std::string, std::string>>;

/// "1.0.0"
BIDWRIGHT_API std::string version();

/// One order, or one share of a split order. json() has the amounts as exact decimals.
struct AwardLine {
    std::string order;
    std::string supplier;
    double quantity = 0;
    double unitPrice = 0;
    double cost = 0; ///< After any discount.
};

/// A finished competition. Copies are cheap.
class BIDWRIGHT_API Competition {
public:
    /// Runs a project file, a folder of tables or a bid sheet, as `bidwright-cli compete` does,
    /// with any of its options for reading, rules, limits, the round and the solver. A stop gives
    /// the best award so far. Throws Error.
    static Competition run(const std::filesystem::path& input, const Options& options = {},
                           const std::stop_token& stop = {});

    Status status() const;
    /// Total cost, or total income when the orders have selling prices. Empty without an award.
    std::optional<double> objective() const;
    /// No award is better than this.
    std::optional<double> bound() const;
    /// "proved the best possible", or "at most 0.02 % (14.20) above the best possible".
    std::string quality() const;
    std::vector<AwardLine> awards() const;
    std::vector<std::string> warnings() const;

    /// The whole result, as `--json` prints it.
    std::string json() const;
    /// As `--out` and `--workbook` do. They throw Error rather than overwrite an input.
    void writeTables(const std::filesystem::path& folder) const;
    void writeWorkbook(const std::filesystem::path& file) const;

private:
    struct Data;
    explicit Competition(std::shared_ptr<const Data> data);

    std::shared_ptr<const Data> data_;
};

/// The answer to an AssignmentProblem. Copies are cheap.
class BIDWRIGHT_API Assignment {
public:
    Status status() const;
    /// The sum of the chosen bids' values. Empty if no assignment was found.
    std::optional<std::int64_t> objective() const;
    /// No assignment is better than this.
    std::optional<std::int64_t> bound() const;
    /// For each order, its supplier. Empty if no assignment was found.
    std::vector<std::size_t> suppliers() const;

private:
    friend class AssignmentProblem;
    struct Data;
    explicit Assignment(std::shared_ptr<const Data> data);

    std::shared_ptr<const Data> data_;
};

/// The generalized assignment problem: give each order to one supplier that bid on it, within the
/// suppliers' capacities. Both count from 0. Values are whole numbers, such as cents, so that a
/// proof is exact. Every method throws Error for a bad argument.
class BIDWRIGHT_API AssignmentProblem {
public:
    enum class Sense { Minimize, Maximize };

    AssignmentProblem(std::size_t suppliers, std::size_t orders, Sense sense = Sense::Minimize);
    AssignmentProblem(const AssignmentProblem& other);
    AssignmentProblem& operator=(const AssignmentProblem& other);
    ~AssignmentProblem();

    /// `load` is what the order takes of the supplier's capacity. It replaces an earlier bid.
    void setBid(std::size_t supplier, std::size_t order, std::int64_t value, std::int64_t load = 0);
    /// Unlimited until set.
    void setCapacity(std::size_t supplier, std::int64_t capacity);

    /// With the solver's options. A stop gives the best assignment so far.
    Assignment solve(const Options& options = {}, const std::stop_token& stop = {}) const;

private:
    struct Data;

    std::unique_ptr<Data> data_;
};

} // namespace bidwright::api
