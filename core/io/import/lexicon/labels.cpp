#include "core/io/import/lexicon/labels.h"

#include <ranges>

namespace bidwright::io {

bool isYear(const Word& word) {
    return word.is(Topic::Number) && word.key.size() == 4 && word.key.starts_with("20");
}

std::optional<Role> referenceRole(Words words) {
    using enum Topic;
    const auto isReference = [&](Topic topic) {
        return anyIs(words, topic) && allAre(words, topic, Qualifier, Number, Authority);
    };
    if ((anyIs(words, Estimate) && !anyIs(words, Counted)) || isReference(Expected)) {
        return Role::Estimate;
    }
    if (isReference(Previous)) {
        return Role::LastPrice;
    }
    if (anyIs(words, Price) && (isPhraseOf(words, Ceiling) || isPhraseOf(words, Selling))) {
        return anyIs(words, Ceiling) ? Role::MaxPrice : Role::SellingPrice;
    }
    return std::nullopt;
}

std::optional<Role> qualifyingRole(Words words) {
    using enum Topic;
    if (!allAre(words, AboutRemark, Remark, Valid, Expiry, Until, From)) {
        return std::nullopt;
    }
    const bool hasBound =
        anyIs(words, Until, From) || std::ranges::count(words, "for", &Word::key) > 0;
    if (anyIs(words, Expiry) || (anyIs(words, Valid) && hasBound)) {
        return anyIs(words, From) && !anyIs(words, Until) ? Role::ValidFrom : Role::ValidUntil;
    }
    return anyIs(words, Remark) || words.back().key == "valid" ? std::optional(Role::Remarks)
                                                               : std::nullopt;
}

bool isWorkingColumn(Words words) {
    using enum Topic;
    const bool isCount = words.size() > 2 && words[0].key == "no" && words[1].key == "of";
    return (words.size() == 1 && isYear(words[0])) || isCount || anyIs(words, Working) ||
           isPhraseOf(words, Aside, MonthName, Charge, CostPart);
}

bool isPlaceholderName(std::string_view text) {
    return allAre(wordsIn(text), Topic::Placeholder, Topic::Number);
}

bool hasLegalForm(std::string_view text) {
    // "GmbH" and "S.p.A." are several words each.
    const auto isForm = [](auto part) {
        return spells({part.begin(), part.end()}, Topic::LegalForm);
    };
    return anyIs(wordsIn(text), Topic::LegalForm) ||
           std::ranges::any_of(text | std::views::split(' '), isForm);
}

std::optional<Role> roleOfNonBidder(std::string_view name) {
    const std::vector<Word> words = wordsIn(name);
    const std::optional<Role> reference = referenceRole(words);
    return !reference && isPhraseOf(words, Topic::Summary) ? Role::Ignored : reference;
}

TotalLabel totalLabelIn(std::string_view text) {
    const std::vector<Word> words = wordsIn(text.size() > 200 ? "" : text);
    if (!anyIs(words, Topic::Sum)) {
        return TotalLabel::None;
    }
    return allAre(words, Topic::Sum, Topic::OfSum, Topic::Number) ? TotalLabel::Plain
                                                                  : TotalLabel::Possible;
}

} // namespace bidwright::io
