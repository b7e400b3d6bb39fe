#pragma once

#include "core/io/import/records/quotes.h"

#include <string>
#include <vector>

// What can be read, but is probably not what was meant.
namespace bidwright::io {

struct ComparedPrice {
    const Quote* quote;
    Money price; ///< In the project's currency.
};

struct LikelyTypo {
    const Quote* quote;
    double ratio; ///< Of its price to the usual one.
    std::string text;
};

/// Adds the lowest and the highest of an order's prices if they stand far from all the others.
void flagLikelyTypos(std::vector<ComparedPrice> prices, const Order& order, const Quotes& quotes,
                     std::vector<LikelyTypo>& typos);

/// Marks each in its table, and warns of the worst. The low ones come first, since they would win.
void reportLikelyTypos(std::vector<LikelyTypo> typos, const Quotes& quotes, Notes& notes);

/// Warns of names that differ only in their punctuation, such as "Acme Inc" and "Acme, Inc.".
void flagSimilarNames(const Project& project, Notes& notes);

} // namespace bidwright::io
