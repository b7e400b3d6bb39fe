#include "core/optimize/exact/solver_output.h"

#include "core/optimize/exact/linear_model.h"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace bidwright::optimize {
namespace {

/// Removes and returns the first run of characters that are not separators.
std::string_view takePiece(std::string_view& text, std::string_view separators) {
    text.remove_prefix(std::min(text.find_first_not_of(separators), text.size()));
    const std::string_view piece = text.substr(0, text.find_first_of(separators));
    text.remove_prefix(piece.size());
    return piece;
}

std::string_view takeLine(std::string_view& text) {
    return takePiece(text, "\r\n");
}

std::optional<double> takeNumber(std::string_view& text) {
    const std::string_view word = takePiece(text, " \t");
    double number = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number);
    const bool whole = error == std::errc{} && end == word.data() + word.size();
    return whole && std::isfinite(number) ? std::optional(number) : std::nullopt;
}

std::optional<double> numberAfter(std::string_view text, std::string_view label) {
    const std::size_t at = text.find(label);
    if (at == std::string_view::npos) {
        return std::nullopt;
    }
    text.remove_prefix(at + label.size());
    std::string_view line = takeLine(text);
    return takeNumber(line);
}

/// Both solvers put a column's value right after its name.
std::optional<Assignment> assignmentIn(std::string_view text, int orderCount) {
    Assignment assignment(orderCount, kUnassigned);
    while (!text.empty()) {
        std::string_view line = takeLine(text);
        std::optional<BidIndex> bid;
        while (!bid && !line.empty()) {
            bid = bidNamed(takePiece(line, " \t"));
        }
        if (!bid) {
            continue;
        }
        const std::optional<double> value = takeNumber(line);
        if (!value || bid->order >= orderCount) {
            return std::nullopt;
        }
        if (*value > 0.5) {
            if (assignment[bid->order] != kUnassigned) {
                return std::nullopt;
            }
            assignment[bid->order] = bid->supplier;
        }
    }
    if (std::ranges::find(assignment, kUnassigned) != assignment.end()) {
        return std::nullopt;
    }
    return assignment;
}

SolverOutput::Claim claimOf(std::string_view status) {
    if (status == "Optimal") {
        return SolverOutput::Claim::Optimal;
    }
    return status == "Infeasible" || status == "Integer infeasible"
               ? SolverOutput::Claim::Infeasible
               : SolverOutput::Claim::Unfinished;
}

} // namespace

std::optional<SolverOutput> parseSolverOutput(std::string_view text, int orderCount) {
    constexpr std::string_view kCbcObjective = " - objective value ";
    const std::string_view first = takeLine(text);
    SolverOutput output;
    if (first == "Model status") {
        output.claim = claimOf(takeLine(text));
        text = text.substr(0, text.find("# Rows"));
        output.objective = numberAfter(text, "\nObjective ");
    } else if (const std::size_t at = first.find(kCbcObjective); at != std::string_view::npos) {
        output.claim = claimOf(first.substr(0, at));
        output.objective = numberAfter(first, kCbcObjective);
    } else {
        return std::nullopt;
    }
    if (output.claim != SolverOutput::Claim::Infeasible) {
        output.assignment = assignmentIn(text, orderCount);
    }
    return output;
}

} // namespace bidwright::optimize
