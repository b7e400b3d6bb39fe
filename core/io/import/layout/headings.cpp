#include "core/io/import/layout/headings.h"

#include "core/io/import/layout/phrases.h"
#include "core/io/import/layout/rulings.h"
#include "core/io/import/layout/vocabulary.h"
#include "core/io/import/layout/words.h"
#include "core/io/sheets/currencies.h"

#include <algorithm>

namespace bidwright::io {
namespace {

constexpr std::size_t kLongestHeading = 300;

/// Takes a currency off the end: "Price (EUR)", "Price in €", "Acme USD".
std::string_view takeCurrency(std::vector<Word>& words, std::string_view text) {
    for (std::size_t index = words.size(); words.size() > 1 && index-- > 0;) {
        const Word& word = words[index];
        const std::string_view written = text.substr(word.begin, word.end - word.begin);
        const std::string_view currency = currencyNamed(written);
        const bool isSign = !currency.empty() && (written.front() < 'A' || written.front() > 'z');
        const bool isPlaced = index + 1 == words.size() || word.inBrackets || isSign;
        if (!currency.empty() && isPlaced && (isSign || word.key.size() >= 3)) {
            const bool followsIn = index > 1 && words[index - 1].key == "in";
            const auto at = words.begin() + static_cast<std::ptrdiff_t>(index);
            words.erase(at - (followsIn ? 1 : 0), at + 1);
            return currency;
        }
    }
    return {};
}

/// Takes "per 100" or "/1000" off the end.
std::int64_t takePriceBasis(std::vector<Word>& words, std::string_view text) {
    if (words.size() < 2 || (words.back().key != "100" && words.back().key != "1000")) {
        return 1;
    }
    const Word& before = words[words.size() - 2];
    const bool hasPer = before.key == "per";
    if (!hasPer && text.substr(before.end).find('/') == std::string_view::npos) {
        return 1;
    }
    const std::int64_t basis = words.back().key == "100" ? 100 : 1000;
    words.resize(words.size() - (hasPer ? 2 : 1));
    return basis;
}

/// The words as they were written, with a full stop or a bracket that closes them.
std::string asWritten(std::span<const Word> words, std::string_view text) {
    if (words.empty()) {
        return {};
    }
    std::size_t end = words.back().end;
    const bool opensBracket = words.back().inBrackets && !words.front().inBrackets;
    end += text.substr(end, 1) == "." || (opensBracket && text.substr(end, 1) == ")") ? 1 : 0;
    return std::string(text.substr(words.front().begin, end - words.front().begin));
}

void adopt(Heading& heading, const KnownHeading& known, int penalty) {
    heading.column.role = known.role;
    heading.column.fact = known.fact;
    heading.isKnown = true;
    heading.rank = known.rank + penalty;
    heading.isVague = known.isVague;
}

bool canHaveOwner(Role role) {
    return isPrice(role) || role == Role::LeadTime || role == Role::Supplier ||
           role == Role::Currency;
}

/// "Quantity (pcs)", "Unit price (Acme)", or Odoo's "Vendor/Name".
bool readWithoutBrackets(Heading& heading, std::span<const Word> words, std::string_view text) {
    const auto bracket = std::ranges::find_if(words, &Word::inBrackets);
    const std::span outside(words.begin(), bracket);
    const std::span inside(bracket, words.end());
    const KnownHeading* known = findKnownHeading(runTogether(outside));
    if (known == nullptr || inside.empty()) {
        return false;
    }
    adopt(heading, *known, 100);
    if (canHaveOwner(known->role) && !allQualify(inside)) {
        heading.owner = asWritten(inside, text);
    }
    return true;
}

bool readAsQuantity(Heading& heading, std::span<const Word> words) {
    static const WordSet quantity("qty quantity quantities menge demand usage");
    static const WordSet least("min minimum break");
    static const WordSet other("pack per box case available stock hand max maximum delivered");
    if (!quantity.hasAnyOf(words)) {
        return false;
    }
    heading.isKnown = true;
    if (!other.hasAnyOf(words)) {
        heading.column.role = least.hasAnyOf(words) ? Role::MinQuantity : Role::Quantity;
    }
    return true;
}

/// "Bid item unit price amount" or "Bid item code".
bool readAmongQualifiers(Heading& heading, std::span<const Word> words) {
    const auto unitPrice =
        std::ranges::adjacent_find(words, [](const Word& left, const Word& right) {
            return left.key == "unit" && right.key == "price";
        });
    const bool isLettered = std::ranges::count(words, "a", &Word::key) > 0;
    if (unitPrice != words.end() && allQualify(words) && !isLettered) {
        adopt(heading, *findKnownHeading("unitprice"), Heading::kInexactRank);
        return true;
    }
    const KnownHeading* known =
        words.front().key == "bid" ? findKnownHeading(runTogether(words.subspan(1))) : nullptr;
    if (known != nullptr && (known->role == Role::Order || known->role == Role::Description)) {
        adopt(heading, *known, 100);
    }
    return heading.isKnown;
}

/// A known heading with more words before or after it. The longest such heading counts.
bool readWithOwner(Heading& heading, std::span<const Word> words, std::string_view text) {
    for (std::size_t length = std::min<std::size_t>(words.size() - 1, 4); length > 0; --length) {
        for (const bool ownerFirst : {true, false}) {
            const KnownHeading* known = findKnownHeading(
                runTogether(ownerFirst ? words.last(length) : words.first(length)));
            if (known == nullptr || !canHaveOwner(known->role) ||
                (known->role == Role::Supplier && known->isVague)) {
                continue;
            }
            adopt(heading, *known, Heading::kInexactRank);
            auto rest = ownerFirst ? words.first(words.size() - length) : words.subspan(length);
            // "Acme gross price" and "Acme final price" are both Acme's.
            static const WordSet stages(
                "gross final revised original initial negotiated discounted catalog catalogue");
            rest = rest.first(rest.size() - (rest.size() > 1 && stages.has(rest.back()) ? 1 : 0));
            const bool isLettered = rest.back().key == "a";
            if (!allQualify(rest) || isLettered) {
                heading.owner = asWritten(rest, text);
                heading.ownerComesFirst = ownerFirst;
            }
            return true;
        }
    }
    return false;
}

void readWords(Heading& heading, std::span<const Word> words, std::string_view text) {
    static const WordSet total("total extended extension ext amount");
    if (const KnownHeading* known = findKnownHeading(runTogether(words))) {
        adopt(heading, *known, heading.column.currency.empty() ? 0 : 50);
    } else if (const std::optional<Role> qualifying = qualifyingRole(words)) {
        adopt(heading, {*qualifying}, 0);
    } else if (const std::optional<Role> reference = referenceRole(words)) {
        heading.isKnown = true;
        heading.column.role = total.hasAnyOf(words) ? Role::Ignored : *reference;
    } else if (!readWithoutBrackets(heading, words, text) && !readAsQuantity(heading, words) &&
               !readAmongQualifiers(heading, words)) {
        heading.isKnown = isWorkingColumn(words);
        const bool isTaxedPrice = allQualify(words) && words.size() > 1;
        if (!heading.isKnown || isTaxedPrice) {
            readWithOwner(heading, words, text);
        }
    }
}

} // namespace

Heading readHeading(std::string_view text) {
    Heading heading;
    if (text.size() > kLongestHeading) {
        return heading;
    }
    heading.column.heading = onOneLine(text);
    text = heading.column.heading;
    std::vector<Word> words = wordsIn(text);
    heading.key = runTogether(words);
    heading.column.currency = takeCurrency(words, text);
    heading.name = heading.column.currency.empty() ? std::string(text) : asWritten(words, text);
    const std::int64_t basis = takePriceBasis(words, text);
    if (words.empty() || (heading.key.size() == 1 && text.size() == 1)) {
        return heading;
    }
    readWords(heading, words, text);
    // "Acme (withdrawn)" heads Acme's prices, but "Qty rejected" is not the quantity.
    if (const std::string_view name = withoutRuling(text); name != text) {
        if (Heading plain = readHeading(name); !plain.isKnown || !plain.owner.empty()) {
            plain.column.heading = heading.column.heading;
            plain.key = heading.key;
            return plain;
        }
    }

    static const WordSet weeks("week weeks wks");
    const bool isTime = heading.role() == Role::LeadTime || heading.role() == Role::MaxLeadTime;
    heading.column.factor = isTime ? (weeks.hasAnyOf(words) ? 7 : 1) : basis;
    return heading;
}

} // namespace bidwright::io
