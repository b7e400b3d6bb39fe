#include "core/io/import/layout/phrases.h"

#include <algorithm>

namespace bidwright::io {
namespace {

/// Words that qualify a heading without naming anybody.
bool isQualifier(const Word& word) {
    static const WordSet qualifiers(
        "a aro actual after amount and annual at before bid bidder bidders bids business by "
        "calendar cost costs day days delivered ea each ex exc excl excluding ext extended "
        "extension final for gross gst ht in inc incl including item items kg line net no of offer "
        "offered order our paid pc pcs per piece price prices pricing purchase quote quoted rate "
        "stock supplier tax the to total ttc unit units uom value vat vendor vs week weeks wks "
        "with without working year years yr fy figures $ € £");
    return qualifiers.has(word);
}

/// Whether it has one of the key words, and besides them only qualifiers and numbers. "Budget
/// price 2025" does, and "Budget Office Supply" does not.
bool isPhraseOf(const WordSet& keyWords, std::span<const Word> words) {
    return keyWords.hasAnyOf(words) && std::ranges::all_of(words, [&](const Word& word) {
               return keyWords.has(word) || isQualifier(word) || word.isNumber();
           });
}

const WordSet& extraCostWords() {
    static const WordSet words("shipping freight carriage surcharge handling duty fee fees charge "
                               "charges delivery transport tooling");
    return words;
}

} // namespace

bool allQualify(std::span<const Word> words) {
    return std::ranges::all_of(words, isQualifier);
}

std::optional<Role> referenceRole(std::span<const Word> words) {
    static const WordSet surelyEstimate("estimate estimates opcc kostenschätzung schätzung");
    static const WordSet estimate(
        "estimated est budget budgeted budgetary engineer engineers eng ee target should benchmark "
        "reference probable opinion planned engr engrs estimation zielpreis presupuesto");
    static const WordSet last("last previous prior current old historical existing baseline ly "
                              "prev vorjahr vorjahrespreis");
    static const WordSet source("owner owners city county state agency dot internal po contract");
    static const WordSet ceiling("max maximum ceiling limit");
    static const WordSet selling("selling sell sale sales retail resale");
    static const WordSet price("price cost rate");
    std::vector<Word> plain(words.begin(), words.end());
    std::erase_if(plain, [](const Word& word) { return source.has(word); });
    if (surelyEstimate.hasAnyOf(words) || isPhraseOf(estimate, plain)) {
        return Role::Estimate;
    }
    if (isPhraseOf(last, plain)) {
        return Role::LastPrice;
    }
    if (price.hasAnyOf(words) && isPhraseOf(ceiling, words)) {
        return Role::MaxPrice;
    }
    if (price.hasAnyOf(words) && isPhraseOf(selling, words)) {
        return Role::SellingPrice;
    }
    return std::nullopt;
}

std::optional<Role> qualifyingRole(std::span<const Word> words) {
    static const WordSet about(
        "bid bids quote quotation offer tender price prices supplier vendor bidder buyer line "
        "award technical technically commercial is non and or y n yes no code date on up of for "
        "period day days week weeks month months");
    static const WordSet remarks(
        "status remark remarks note notes comment comments evaluation result outcome decision "
        "disposition compliance responsiveness responsive responsible compliant qualified eligible "
        "withdrawn disqualified rejected cancelled canceled late");
    static const WordSet valid("valid good effective firm");
    static const WordSet ending("validity expiry expiration expires");
    static const WordSet until("until till to through thru end");
    static const WordSet from("from start");
    const bool isAllKnown = std::ranges::all_of(words, [](const Word& word) {
        return about.has(word) || remarks.has(word) || valid.has(word) || ending.has(word) ||
               until.has(word) || from.has(word);
    });
    if (!isAllKnown) {
        return std::nullopt;
    }
    const bool hasBound = until.hasAnyOf(words) || from.hasAnyOf(words) ||
                          std::ranges::count(words, "for", &Word::key) > 0;
    if (ending.hasAnyOf(words) || (valid.hasAnyOf(words) && hasBound)) {
        return from.hasAnyOf(words) && !until.hasAnyOf(words) ? Role::ValidFrom : Role::ValidUntil;
    }
    return remarks.hasAnyOf(words) || words.back().key == "valid" ? std::optional(Role::Remarks)
                                                                  : std::nullopt;
}

bool isWorkingColumn(std::span<const Word> words) {
    static const WordSet never(
        "saving savings difference diff variance deviation lowest cheapest highest average avg "
        "median rank ranking percent date dated weight notes remarks comments winner awarded "
        "subtotal unnamed phone stdev msrp rrp günstigster mittelwert durchschnitt differenz "
        "abweichung ersparnis écart moyenne promedio diferencia");
    static const WordSet alone(
        "min minimum max maximum low high best mean range spread delta margin markup score rating "
        "award selected chosen recommended winning apparent note remark comment status tax vat gst "
        "size length width height pack case box mm cm lb lbs g volume warranty month months valid "
        "validity until till ean upc gtin barcode hs zip page spec section id code ref sequence "
        "seq priority count number check jan feb mar apr may jun jul aug sep oct nov dec q extra "
        "column brand model manufacturer colour color type class account gl center centre spend "
        "year rev revision std dev grand");
    const bool isYear = words.size() == 1 && words[0].isNumber() && words[0].key.size() == 4 &&
                        words[0].key.starts_with("20");
    const bool isCount = words.size() > 2 && words[0].key == "no" && words[1].key == "of";
    return isYear || isCount || never.hasAnyOf(words) || isPhraseOf(alone, words) ||
           isPhraseOf(extraCostWords(), words);
}

std::optional<Role> roleOfNonBidder(std::string_view name) {
    const std::vector<Word> words = wordsIn(name);
    if (const std::optional<Role> reference = referenceRole(words)) {
        return reference;
    }
    static const WordSet summary("lowest low cheapest highest high average avg mean median min "
                                 "minimum max maximum best difference variance savings award");
    return isPhraseOf(summary, words) ? std::optional(Role::Ignored) : std::nullopt;
}

bool namesAKindOfPrice(std::string_view name) {
    static const WordSet kinds(
        "list catalog catalogue market standard regular normal contract contracted framework "
        "landed wholesale trade online web spot index internal forecast plan planned proposed "
        "negotiated agreed approved revised adjusted discounted special new initial original "
        "expected typical fair threshold cap floor goal ask net gross final actual fy ytd "
        "listenpreis marktpreis");
    return isPhraseOf(kinds, wordsIn(name));
}

bool namesAnExtraCost(std::string_view heading) {
    return isPhraseOf(extraCostWords(), wordsIn(heading));
}

} // namespace bidwright::io
