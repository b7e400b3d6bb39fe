#include "core/io/import/records/bid_rows.h"

#include "core/domain/text.h"
#include "core/io/import/lexicon/headings.h"
#include "core/io/import/lexicon/words.h"
#include "core/io/import/reading.h"
#include "core/io/import/sources/dialect.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace bidwright::io {
namespace {

bool isNear(double stated, double sum) {
    return stated > 0 && std::abs(stated - sum) <= 0.011 + 1e-9 * stated;
}

/// "Shipping", "Sales tax", "Rank" or "Lowest" in place of an order.
bool isSummaryLabel(std::string_view label) {
    const Heading heading = readHeading(label);
    return (heading.isKnown && heading.owner.empty() && heading.role != Role::Order) ||
           anyIs(heading.words, Topic::Charge);
}

} // namespace

struct RowJudge::RowShape {
    bool isBroken = false;
    bool hasName = false;
    bool hasSupplier = false; ///< In a cell of the row itself.
    bool hasQuantity = false;
    bool hasUnitPrice = false; ///< Or a total, in a table without unit prices.
    bool hasTotal = false;
    bool hasAnswer = false; ///< Anything in a price's cell.
    TotalLabel label = TotalLabel::None;
};

RowJudge::RowJudge(const TableReader& reader, const std::vector<OfferColumns>& offers)
    : reader_(reader),
      offers_(offers),
      order_(reader.column(Role::Order)),
      description_(reader.column(Role::Description)),
      quantity_(reader.column(Role::Quantity)),
      supplier_(reader.column(Role::Supplier)),
      sinceStart_(offers.size()),
      sinceTotal_(offers.size()) {}

bool RowJudge::isLumpSum(Cell quantity) {
    return quantity.type == CellType::Text && quantity.text.front() > '9' &&
           spells(quantity.text, Topic::LumpSum);
}

std::optional<SkipReason> RowJudge::whyNoBid(std::size_t row) {
    RowShape shape = shapeOf(row);
    for (std::size_t index = 0; const Column column : {order_, description_, supplier_}) {
        auto& [above, label] = lastLabels_[index++];
        if (const std::string_view text =
                column ? reader_.table().sheet->at(row, *column).text : "";
            text != above) {
            above = text;
            label = labelOf(text);
        }
        shape.label = std::max(shape.label, label);
    }
    const std::optional<SkipReason> reason = judge(row, shape);
    if (!reason) {
        unsummedRows_.push_back(row);
        isBelowTotal_ = false;
    } else if (reason == SkipReason::Total) {

        std::ranges::fill(sinceTotal_, Sums{});
        isBelowTotal_ = true;
    }
    return reason;
}

RowJudge::RowShape RowJudge::shapeOf(std::size_t row) const {
    RowShape shape;
    const auto look = [&](Column column) {
        const Cell cell = reader_.cell(row, column);
        shape.isBroken = shape.isBroken || cell.type == CellType::Error;
        return cell;
    };
    const auto isQuantity = [](Cell cell) {
        return isNumberCell(cell) || isLumpSum(cell) || cell.type == CellType::Uncalculated ||
               cell.type == CellType::Date;
    };
    const bool hasCode = !look(order_).empty();
    shape.hasName = !look(description_).empty() || hasCode || !order_;
    shape.hasQuantity = isQuantity(look(quantity_));
    for (const OfferColumns& offer : offers_) {
        const Cell price = reader_.cell(row, offer.price());
        shape.hasSupplier = !look(offer.supplier).empty() || shape.hasSupplier;
        shape.hasQuantity = shape.hasQuantity || isQuantity(reader_.cell(row, offer.quantity)) ||
                            isLumpSum(reader_.cell(row, offer.unit));
        shape.hasUnitPrice = shape.hasUnitPrice || isNumberCell(price) ||
                             isNumberCell(reader_.cell(row, offer.packPrice));
        shape.hasTotal = shape.hasTotal || isNumberCell(reader_.cell(row, offer.total));
        shape.hasAnswer = shape.hasAnswer || !price.empty();
    }
    return shape;
}

std::optional<SkipReason> RowJudge::judge(std::size_t row, const RowShape& shape) {
    Notes& notes = reader_.notes();
    if (shape.isBroken) {
        notes.count(reader_.place(row), "row", "skipped {} with a spreadsheet error such as #REF!",
                    Notes::Kind::LeftOut);
        return SkipReason::SpreadsheetError;
    }
    if (reader_.isKeptByUser(row)) {
        return std::nullopt;
    }
    if (isTotal(row, shape)) {
        return SkipReason::Total;
    }
    if (shape.label == TotalLabel::Plain && !reader_.table().dialect->isStrict()) {
        notes.addOneOf("rows called a total that were read as bids", reader_.place(row),
                       "the row is called a total, but is not the sum of those above, so it was "
                       "read as a bid");
    }
    const bool hasFigures = shape.hasUnitPrice || shape.hasTotal;
    if (reader_.table().kind == TableKind::BidRows ||
        reader_.table().kind == TableKind::SupplierGrid) {
        const bool namesBoth = shape.hasName && shape.hasSupplier;
        return namesBoth || hasFigures || (shape.hasName && shape.hasQuantity)
                   ? std::nullopt
                   : std::optional(SkipReason::Heading);
    }
    if (shape.hasQuantity) {
        return shape.hasName || hasFigures ? std::nullopt : std::optional(SkipReason::Heading);
    }
    const Cell label = reader_.cell(row, reader_.cell(row, order_).empty() ? description_ : order_);
    if (!hasFigures) {
        const bool isDeclined = shape.hasName && shape.hasAnswer && !quantity_ && !isBelowTotal_ &&
                                !qualifiesBids(readHeading(label.text).role);
        return isDeclined ? std::nullopt : std::optional(SkipReason::Heading);
    }
    const bool isAside = isBelowTotal_ || !shape.hasUnitPrice || isSummaryLabel(label.text);
    const bool isNoOrder = isBelowTotal_ ? isSummaryLabel(label.text)
                                         : isPhraseOf(wordsIn(label.text), Topic::Statistic);
    if (!shape.hasName || (quantity_ ? isAside : isNoOrder)) {
        notes.addOneOf("rows of figures that were skipped", reader_.place(row),
                       shape.hasName
                           ? fmt::format("skipped {}, which has no quantity", inQuotes(label.text))
                           : "skipped a row of figures that names no order",
                       {Notes::Kind::LeftOut});
        return SkipReason::NoQuantity;
    }
    return std::nullopt;
}

bool RowJudge::isTotal(std::size_t row, const RowShape& shape) {
    const TableReading& table = reader_.table();
    const auto isOwn = [&](Column column) {
        return column && !table.sheet->shownAt(row, *column).empty();
    };
    const bool hasOwnName = isOwn(order_) || isOwn(description_) || isOwn(supplier_);
    if (!hasOwnName && (shape.hasUnitPrice || shape.hasTotal)) {
        const bool isLabelledElsewhere =
            std::ranges::any_of(table.sheet->filledColumns(row), [&](std::size_t column) {
                return labelOf(table.sheet->at(row, column).text) != TotalLabel::None;
            });
        return !shape.hasUnitPrice || isLabelledElsewhere || addsUp(row);
    }
    if (shape.label == TotalLabel::None) {
        return false;
    }
    const bool namesBoth = isOwn(order_) && isOwn(supplier_);
    const bool isPlain = shape.label == TotalLabel::Plain;
    if (namesBoth && table.dialect->isStrict()) {
        return false;
    }
    if (!shape.hasUnitPrice) {
        return isPlain || !shape.hasQuantity;
    }
    if (quantity_ && !shape.hasQuantity) {
        return isPlain || !namesBoth;
    }
    const bool isLikeAnItem =
        namesBoth || (shape.hasQuantity && isOwn(order_) && isOwn(description_));
    return !isLikeAnItem && (isPlain || addsUp(row));
}

TotalLabel RowJudge::labelOf(std::string_view text) {
    const auto [known, isNew] = labels_.try_emplace(text);
    if (isNew) {
        known->second = totalLabelIn(text);
    }
    return known->second;
}

/// Few tables need the sums, so they are only made when a row may be one.
void RowJudge::catchUp() {
    for (const std::size_t above : unsummedRows_) {
        for (std::size_t index = 0; index < offers_.size(); ++index) {
            if (const std::optional<Figure> price = reader_.figure(above, offers_[index].price())) {
                const std::optional<Figure> quantity =
                    reader_.figure(above, offers_[index].quantity);
                for (Sums* sums : {&sinceStart_[index], &sinceTotal_[index]}) {

                    sums->prices += price->value.toDouble();
                    sums->costs +=
                        price->value.toDouble() * (quantity ? quantity->value.toDouble() : 1);
                }
            }
        }
    }
    unsummedRows_.clear();
}

bool RowJudge::addsUp(std::size_t row) {
    catchUp();
    std::size_t matches = 0;
    for (std::size_t index = 0; index < offers_.size(); ++index) {
        const std::optional<Figure> stated = reader_.figure(row, offers_[index].price());
        if (!stated || stated->value.isZero()) {
            continue;
        }
        const auto isSum = [&](const Sums& sums) {
            return isNear(stated->value.toDouble(), sums.prices) ||
                   isNear(stated->value.toDouble(), sums.costs);
        };
        if (!isSum(sinceStart_[index]) && !isSum(sinceTotal_[index])) {
            return false;
        }
        ++matches;
    }
    return matches > 0;
}

} // namespace bidwright::io
