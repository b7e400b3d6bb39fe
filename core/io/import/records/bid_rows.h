#pragma once

#include "core/io/import/lexicon/labels.h"
#include "core/io/import/records/bid_cells.h"

#include <array>
#include <optional>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace bidwright::io {

/// Tells the rows that hold bids from the headings, totals and wreckage between them. It must see
/// the rows in order, since a total is known by the rows above it.
class RowJudge {
public:
    RowJudge(const TableReader& reader, const std::vector<OfferColumns>& offers);

    std::optional<SkipReason> whyNoBid(std::size_t row);

    /// "LS" or "Lump sum" where a quantity would stand.
    static bool isLumpSum(Cell quantity);

private:
    struct Sums {

        double prices = 0;
        double costs = 0; ///< Each price times its quantity.
    };
    struct RowShape;

    RowShape shapeOf(std::size_t row) const;
    std::optional<SkipReason> judge(std::size_t row, const RowShape& shape);
    bool isTotal(std::size_t row, const RowShape& shape);
    bool addsUp(std::size_t row);

    void catchUp();
    TotalLabel labelOf(std::string_view text);

    const TableReader& reader_;
    const std::vector<OfferColumns>& offers_;
    Column order_;
    Column description_;
    Column quantity_;
    Column supplier_;
    std::vector<std::size_t> unsummedRows_;
    std::vector<Sums> sinceStart_;
    std::vector<Sums> sinceTotal_;
    bool isBelowTotal_ = false;
    std::unordered_map<std::string_view, TotalLabel> labels_;
    std::array<std::pair<std::string_view, TotalLabel>, 3> lastLabels_{};
};

} // namespace bidwright::io
