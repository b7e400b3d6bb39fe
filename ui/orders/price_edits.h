#pragma once

#include "core/domain/project.h"

#include <QString>

#include <span>

namespace bidwright::ui {

/// What was typed or pasted for one supplier's price on one order.
struct PriceEdit {
    std::size_t order = 0;
    std::size_t supplier = 0;
    QString text;
};

/// The bid that a cell of the grid stands for: the one that applies at the order's quantity, or
/// failing that the lowest price break. Null if there is none.
const Bid* shownBid(std::span<const Bid> bids, std::size_t order, Quantity need);

/// A price may name its currency. An empty cell, "no bid" and the like, and a zero withdraw the bid
/// with all its price breaks. Returns how many zeros were taken that way. Throws InputError.
std::size_t applyPrices(Project& project, std::span<const PriceEdit> edits);

/// What Bid::currency should hold for the price in `text`. A bare number keeps `previous`.
/// Throws InputError for a sign, such as "$", that fits neither that nor the project's currency.
std::string currencyBeside(const QString& text, const std::string& previous,
                           const std::string& home);

} // namespace bidwright::ui
