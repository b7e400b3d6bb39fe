#pragma once

#include "core/lab/results.h"

#include <optional>
#include <string>
#include <vector>

// The paper's Table 1, and its claims judged by an experiment's own results.
namespace bidwright::lab {

struct Claim {
    enum class Verdict { Holds, DoesNotHold, Undecided };

    std::string text;
    Verdict verdict = Verdict::Undecided;
    std::string evidence;
};

/// "holds", "does not hold" or "undecided"
std::string_view toText(Claim::Verdict verdict);

struct TableOne {
    struct Row {
        std::string method;
        int iterations = 0;
        std::optional<double> published; ///< The paper's "mean squared error".
        CellResult result;
    };

    std::vector<Row> rows;
    std::vector<Claim> claims;
    std::string conclusion;
};

/// Empty unless the study is the paper's experiment and each of its cells has a result.
std::optional<TableOne> tableOneOf(const Study& study, const Results& results);

} // namespace bidwright::lab
