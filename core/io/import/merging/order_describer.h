#pragma once

#include "core/io/import/merging/merging.h"

#include <unordered_map>

namespace bidwright::io {

/// Gives orders the descriptions, the lots and the reference prices that their lines state.
class OrderDescriber {
public:
    explicit OrderDescriber(const Quotes& quotes);

    /// Throws ImportQuestion if only a line number ties lines that are described as other goods.
    void describe(const LineIndices& lines, Order& order);

private:
    std::string lotOf(const ItemLine& line) const;
    bool mayBeOtherGoods(const ItemLine& line, const ItemLine& earlier);
    [[noreturn]] void askHowToMatch(const ItemLine& line, const std::string& cause) const;

    const Quotes& quotes_;
    bool hasSections_ = false;
    bool hasProjects_ = false;
    std::unordered_map<const TableReader*, bool> hasDetails_;
    std::unordered_map<std::string, std::string_view> firstNames_; ///< By description.
};

} // namespace bidwright::io
