#pragma once

#include "core/io/import/lexicon/labels.h"

namespace bidwright::io {

/// What a heading says on its own, before the rest of the table is looked at.
struct Heading : ColumnReading {
    static constexpr int kInexactRank = 500;

    std::string key;  ///< headingKey() of the whole.
    std::string name; ///< Without its currency and unit, should it be a supplier's name.
    std::vector<Word> words;
    bool isKnown = false; ///< Also for what is known to be of no use, such as "Rank".
    int rank = kInexactRank;
    std::string owner; ///< "Acme" in "Acme unit price".
    bool ownerComesFirst = false;

    bool isExact() const { return role != Role::Ignored && rank < 100 && owner.empty(); }
};

Heading readHeading(std::string_view text);

} // namespace bidwright::io
