#include "core/io/import/lexicon/headings.h"

#include "core/io/import/lexicon/rulings.h"
#include "core/io/sheets/currencies.h"

namespace bidwright::io {
namespace {

constexpr std::size_t kLongestHeading = 300;
constexpr std::size_t kMostWordsOfAPhrase = 5;

/// Takes a heading apart: first what qualifies a price, and then the known phrase in the rest.
class HeadingParser {
public:
    explicit HeadingParser(Heading& heading)
        : heading_(heading), text_(heading.heading), words_(heading.words) {}

    void parse() {
        takeCurrency();
        const KnownHeading* whole = findKnownHeading(runTogether(words_));
        if (whole == nullptr) {
            takeBreak();
            takeBasis();
            takeTax();
        }
        heading_.name =
            words_.size() == heading_.words.size() ? std::string(text_) : asWritten(words_);
        const bool isTrimmed = !heading_.currency.empty() || heading_.breakFrom;
        if (const KnownHeading* known = findKnownHeading(runTogether(words_))) {
            adopt(*known, heading_.currency.empty() && !heading_.includesTax ? 0 : 50);
        } else if (words_.empty() && isTrimmed) {
            adopt(*findKnownHeading("price"), Heading::kInexactRank);
        } else if (!words_.empty() && !readAsName() && !readByTopics()) {
            readAroundPhrase();
        }
        settleFactor();
    }

private:
    std::string_view gapBefore(std::size_t index) const {
        const std::size_t from = index == 0 ? 0 : words_[index - 1].end;
        const std::size_t to = index < words_.size() ? words_[index].begin : text_.size();
        return text_.substr(from, to - from);
    }
    bool follows(std::size_t index, std::string_view mark) const {
        return gapBefore(index).find(mark) != std::string_view::npos;
    }
    void drop(std::size_t first, std::size_t end) {
        words_.erase(words_.begin() + static_cast<std::ptrdiff_t>(first),
                     words_.begin() + static_cast<std::ptrdiff_t>(end));
    }

    /// The words as they were written, with a full stop or a bracket that closes them.
    std::string asWritten(Words words) const {
        if (words.empty()) {
            return {};
        }
        std::size_t end = words.back().end;
        const bool opensBracket = words.back().inBrackets && !words.front().inBrackets;
        end += text_.substr(end, 1) == "." || (opensBracket && text_.substr(end, 1) == ")") ? 1 : 0;
        return std::string(text_.substr(words.front().begin, end - words.front().begin));
    }

    /// "Price (EUR)", "Price in €", "Acme USD", "USD/kg".
    void takeCurrency() {
        for (std::size_t index = words_.size(); words_.size() > 1 && index-- > 0;) {
            const Word& word = words_[index];
            const std::string_view written = text_.substr(word.begin, word.end - word.begin);
            const std::string_view currency = currencyNamed(written);
            const bool isSign = written.front() < 'A' || written.front() > 'z';
            const bool isPlaced = index + 1 == words_.size() || word.inBrackets || isSign ||
                                  follows(index + 1, "/") || words_[index + 1].is(Topic::Per);
            if (!currency.empty() && isPlaced && (isSign || word.key.size() >= 3)) {
                heading_.currency = currency;
                drop(index - (index > 1 && words_[index - 1].key == "in" ? 1 : 0), index + 1);
                return;
            }
        }
    }

    /// "100+", "100-499", "@ 100", "qty 100" or "100 pcs".
    void takeBreak() {
        const auto number = std::ranges::find_if(
            words_, [](const Word& word) { return word.is(Topic::Number) && word.key.size() < 9; });
        if (number == words_.end()) {
            return;
        }
        const auto first = static_cast<std::size_t>(number - words_.begin());
        std::string digits = number->key;
        std::size_t end = first + 1;
        const auto isNumber = [&] { return end < words_.size() && words_[end].is(Topic::Number); };
        if (isNumber() && words_[end].key.size() == 3 &&
            (gapBefore(end) == "," || gapBefore(end) == ".")) {
            digits += words_[end++].key;
        }
        const bool isRange =
            isNumber() && !isYear(*number) && (follows(end, "-") || follows(end, "–"));
        const bool isLed = first > 0 && words_[first - 1].is(Topic::Counted, Topic::From);
        const bool isOpen =
            follows(end, "+") || follows(first, "@") || follows(first, "≥") || follows(first, ">=");
        while (isRange && isNumber()) {
            ++end;
        }
        const bool isCounted = end < words_.size() && words_[end].is(Topic::Single) &&
                               !follows(first, "/") &&
                               (first == 0 || !words_[first - 1].is(Topic::Per)) &&
                               (end + 1 == words_.size() || words_[end].key.ends_with('s'));
        // "Qty 2" is the second supplier's quantity.
        if (isRange || isOpen || isCounted || (isLed && first > 1 && anyIs(words_, Topic::Price))) {
            heading_.breakFrom = Decimal::parse(digits);
            drop(first - (isLed ? 1 : 0), end + (isCounted ? 1 : 0));
        }
    }

    /// "per 100", "/kg", "per month" or "(kg)", at the end.
    void takeBasis() {
        std::size_t first = words_.size();
        const bool isPower =
            first > 1 && words_[first - 2].key == "m" && words_[first - 1].key.size() == 1;
        first -= isPower ? 1 : 0;
        const bool hasUnit = first > 0 && !words_[first - 1].is(Topic::Number);
        first -= hasUnit ? 1 : 0;
        const Words unit = Words(words_).subspan(first);
        const bool hasCount =
            first > 0 && (words_[first - 1].key == "100" || words_[first - 1].key == "1000");
        first -= hasCount ? 1 : 0;
        const bool hasPer = first > 0 && words_[first - 1].is(Topic::Per);
        const bool isMeasure = hasUnit && unit.front().is(Topic::Measure);
        const bool isBasis =
            hasCount || isMeasure || (hasUnit && unit.front().is(Topic::Single, Topic::Container));
        const bool isBeside = isMeasure && first > 0 &&
                              (unit.front().inBrackets || words_[first - 1].is(Topic::Counted));
        if (unit.size() + (hasCount ? 1 : 0) > 0 &&
            (hasPer || isBeside || (isBasis && follows(first, "/")))) {
            heading_.factor =
                hasCount ? Decimal::parse(words_[first].key).value() : heading_.factor;
            heading_.unit = hasUnit && !unit.front().is(Topic::Single) ? runTogether(unit) : "";
            isPerUnit_ = true;
            drop(first - (hasPer ? 1 : 0), words_.size());
        }
    }

    /// "incl. VAT" or "TTC", after something else.
    void takeTax() {
        for (std::size_t index = 1; index < words_.size(); ++index) {
            const Word& word = words_[index];
            const bool isPair = index + 1 < words_.size() && words_[index + 1].is(Topic::Tax);
            if (word.is(Topic::Included, Topic::Excluded) &&
                (isPair || word.key == "ttc" || word.key == "ht")) {
                heading_.includesTax = word.is(Topic::Included);
                drop(index, index + (isPair ? 2 : 1));
            }
        }
    }

    void adopt(const KnownHeading& known, int penalty) {
        heading_.role = known.role->role;
        heading_.fact = heading_.role == Role::SupplierFact ? known.role->key : "";
        heading_.isKnown = true;
        heading_.rank = known.rank + penalty;
        heading_.isVague = known.isVague && (!isPerUnit_ || heading_.role != Role::UnitPrice);
        if (isPerUnit_ && heading_.fact == "shipping_fee") {
            adopt(*findKnownHeading("freightperunit"), penalty);
        } else if (heading_.role == Role::Unit && !heading_.currency.empty()) {
            adopt(*findKnownHeading("unitprice"), penalty);
        }
    }

    /// "Store name" is "Store", and "Nombre del producto" describes a product.
    bool readAsName() {
        Words rest(words_);
        const bool isCode = rest.back().key == "id" || rest.back().key == "code";
        if (rest.size() > 1 && rest.front().is(Topic::Naming)) {
            rest = rest.subspan(rest.size() > 2 && rest[1].key.size() <= 3 ? 2 : 1);
        } else {
            rest = rest.first(rest.back().is(Topic::Naming) || isCode ? rest.size() - 1 : 0);
        }
        const KnownHeading* named = findKnownHeading(runTogether(rest));
        const Role role = named != nullptr ? named->role->role : Role::Ignored;
        if (role == Role::Supplier || (role == Role::Order && !named->isVague && !isCode)) {
            adopt(role == Role::Order ? *findKnownHeading("itemname") : *named, isCode ? 50 : 1);
        }
        return heading_.isKnown;
    }

    bool readByTopics() {
        using enum Topic;
        if (const std::optional<Role> qualifying = qualifyingRole(words_)) {
            heading_.role = *qualifying;
            heading_.rank = 0;
        } else if (const std::optional<Role> reference = referenceRole(words_)) {
            heading_.role = anyIs(words_, Extended) ? Role::Ignored : *reference;
        } else if (anyIs(words_, Counted) && !words_.back().is(Number)) {
            const Role role = anyIs(words_, Least) ? Role::MinQuantity : Role::Quantity;
            heading_.role =
                anyIs(words_, NotNeeded) || spells(heading_.unit, Container) ? Role::Ignored : role;
        } else {
            return false;
        }
        return heading_.isKnown = true;
    }

    /// A known heading with more words before or after it. A price goes first, and then the
    /// longest.
    void readAroundPhrase() {
        const Words all(words_);
        const KnownHeading* best = nullptr;
        Words phrase;
        const auto merit = [](const KnownHeading& known, std::size_t length) {
            return std::tuple(length, known.role->role == Role::UnitPrice,
                              known.role->role != Role::Supplier, !known.isVague);
        };
        for (std::size_t first = 0; first < all.size(); ++first) {
            for (std::size_t length = 1;
                 length <= std::min(kMostWordsOfAPhrase, all.size() - first); ++length) {
                const KnownHeading* known =
                    findKnownHeading(runTogether(all.subspan(first, length)));
                const bool isAtAnEnd =
                    allAre(all.first(first), Topic::Qualifier, Topic::Number, Topic::Stage) ||
                    allAre(all.subspan(first + length), Topic::Qualifier, Topic::Number);
                if (known != nullptr && isAtAnEnd && standsAmongWords(*known, first) &&
                    (best == nullptr || merit(*known, length) > merit(*best, phrase.size()))) {
                    best = known;
                    phrase = all.subspan(first, length);
                }
            }
        }
        heading_.isKnown = isWorkingColumn(all);
        if (best == nullptr) {
            return;
        }
        const Words owner = ownerBeside(phrase);
        const bool isTagged = owner.size() == 1 && owner.front().is(Topic::Number);
        if (const std::optional<Role> reference = referenceRole(owner);
            reference && best->role->role == Role::UnitPrice) {
            heading_.role = *reference;
            heading_.isKnown = true;
        } else if (!heading_.isKnown || (owner.empty() && best->role->role != Role::Supplier) ||
                   isTagged) {
            adopt(*best, Heading::kInexactRank);
            heading_.owner = asWritten(owner);
            heading_.ownerComesFirst = !owner.empty() && owner.data() < phrase.data();
        }
    }

    bool standsAmongWords(const KnownHeading& known, std::size_t first) const {
        const Role role = known.role->role;
        if (role == Role::Order) {
            return first == 1 && words_.front().key == "bid" && !known.isVague &&
                   words_.back().is(Topic::Aside);
        }
        return role == Role::Description
                   ? !known.isVague && runTogether(words_).find("name") == std::string::npos
               : role == Role::Supplier ? !known.isVague
                                        : (canBeBiddersOwn(role) && role != Role::Unit &&
                                           role != Role::PricePer && role != Role::Offer) ||
                                              role == Role::Stock;
    }

    /// The other words, without those next to the phrase that only qualify it.
    Words ownerBeside(Words phrase) const {
        const auto qualifies = [](const Word& word) {
            return (word.is(Topic::Qualifier) && word.key != "a") || isYear(word) ||
                   word.is(Topic::Stage);
        };
        Words before(words_.data(), phrase.data());
        Words after(phrase.data() + phrase.size(), words_.data() + words_.size());
        before = std::ranges::all_of(before, qualifies) ? Words() : before;
        while (!before.empty() && (before.back().is(Topic::Stage) || isYear(before.back()))) {
            before = before.first(before.size() - 1);
        }
        while (!after.empty() &&
               (after.front().key == "by" || after.front().key == "of" || isYear(after.front()))) {
            after = after.subspan(1);
        }
        if (!after.empty() && after.front().is(Topic::Number) &&
            allAre(after.subspan(1), Topic::Qualifier)) {
            after = after.first(1);
        }
        return !before.empty() ? before : std::ranges::all_of(after, qualifies) ? Words() : after;
    }

    void settleFactor() {
        if (heading_.role == Role::LeadTime || heading_.role == Role::MaxLeadTime) {
            heading_.factor = anyIs(words_, Topic::Week) ? 7_d : 1_d;
        } else if (heading_.role == Role::UnitPrice && spells(heading_.unit, Topic::Container)) {
            heading_.role = Role::PackPrice;
        }
    }

    Heading& heading_;
    std::string_view text_;
    std::vector<Word> words_;
    bool isPerUnit_ = false;
};

} // namespace

Heading readHeading(std::string_view text) {
    Heading heading;
    if (text.size() > kLongestHeading) {
        return heading;
    }
    heading.heading = heading.name = onOneLine(text);
    heading.words = wordsIn(heading.heading);
    heading.key = runTogether(heading.words);
    if (heading.words.empty() || (heading.key.size() == 1 && text.size() == 1)) {
        return heading;
    }
    HeadingParser(heading).parse();
    // "Acme (withdrawn)" heads Acme's prices, but "Qty rejected" is not the quantity.
    if (const std::string_view name = withoutRuling(heading.heading); name != heading.heading) {
        if (Heading plain = readHeading(name); !plain.isKnown || !plain.owner.empty()) {
            plain.heading = heading.heading;
            plain.key = heading.key;
            return plain;
        }
    }
    return heading;
}

} // namespace bidwright::io
