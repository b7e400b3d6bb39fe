#include "core/io/import/layout/grids.h"

#include "core/io/import/layout/column_roles.h"
#include "core/io/import/layout/words.h"

#include <algorithm>
#include <map>
#include <unordered_map>
#include <unordered_set>

namespace bidwright::io {
namespace {

/// "Supplier 2", "Price 2" and "Supplier 2 total" have the same.
std::string ownerKey(std::string_view owner) {
    static const WordSet common("supplier vendor bidder name");
    std::vector<Word> words = wordsIn(owner);
    std::erase_if(words, [](const Word& word) { return common.has(word); });
    return runTogether(words);
}

/// "Total Tools" and "Price Brothers" are names, unless other headings follow the same pattern.
void dropFalseOwners(HeaderRow& header) {
    std::unordered_map<std::string, std::size_t> columnsOf;
    std::size_t unitPricesBeforeOwner = 0;
    for (const HeaderColumn& column : header.columns) {
        if (!column.owner.empty()) {
            ++columnsOf[ownerKey(column.owner)];
            unitPricesBeforeOwner += column.role() == Role::UnitPrice && !column.ownerComesFirst;
        }
    }
    const auto totals = std::ranges::count_if(header.columns, [](const HeaderColumn& column) {
        return column.role() == Role::LineTotal && !column.owner.empty() && column.ownerComesFirst;
    });
    for (HeaderColumn& column : header.columns) {
        if (column.owner.empty() || column.column.isChosen) {
            continue;
        }
        const bool hasCompany = columnsOf[ownerKey(column.owner)] > 1;
        bool isReal = hasCompany || column.role() == Role::LeadTime;
        if (column.role() == Role::Supplier) {
            isReal = column.sample.isText();
        } else if (column.role() == Role::UnitPrice) {
            isReal = hasCompany || column.ownerComesFirst || unitPricesBeforeOwner > 1;
        } else if (column.role() == Role::LineTotal) {
            isReal = hasCompany || (column.ownerComesFirst && totals > 1);
        }
        if (!isReal) {
            column.column.role = Role::Ignored;
            column.isKnown = false;
            column.owner.clear();
        }
    }
}

/// Whether `topic` is something other than a price that a grid may say about `owner`.
bool claimAsTerm(HeaderColumn& column, std::string_view owner, std::string_view topic) {
    const Heading term = readHeading(topic);
    const bool isUsed = term.role() == Role::MinQuantity || term.role() == Role::Discount ||
                        (qualifiesBids(term.role()) && !term.isVague);
    const bool isUnused =
        term.isKnown && (term.role() == Role::Ignored || term.role() == Role::Stock ||
                         term.role() == Role::SupplierFact);
    if (!isUsed && !isUnused) {
        return false;
    }
    if (!column.column.isChosen) {
        column.column.role = isUsed ? term.role() : Role::Ignored;
        column.isKnown = true;
    }
    if (canBeBiddersOwn(column.role())) {
        column.owner = owner;
    }
    return true;
}

/// Beside Acme's prices, "Acme MOQ" and "Freight (Acme)" are its terms and not more suppliers.
void findTermsOfBidders(HeaderRow& header) {
    std::unordered_set<std::string> names;
    for (const HeaderColumn& column : header.columns) {
        if (column.role() == Role::Supplier && column.owner.empty()) {
            return; // The headings are orders, such as "Pen" and "Pen case".
        }
        if (isPrice(column.role()) || !column.isKnown) {
            names.insert(ownerKey(column.isKnown ? column.owner : column.name));
        }
    }
    names.erase("");
    for (HeaderColumn& column : header.columns) {
        const std::string_view text = column.name;
        const std::vector<Word> words = wordsIn(text);
        for (std::size_t split = 1; split < words.size() && column.owner.empty(); ++split) {
            const std::string_view left = text.substr(0, words[split - 1].end);
            const std::string_view right = text.substr(words[split].begin);
            if ((names.contains(ownerKey(left)) && claimAsTerm(column, left, right)) ||
                (names.contains(ownerKey(right)) && claimAsTerm(column, right, left))) {
                break;
            }
        }
    }
}

/// Gives the bidders their other columns: "Acme lead time", or each "Total" in Acme, Total, Borg,
/// Total.
void attachOwnColumns(HeaderRow& header, const std::map<std::string, int>& byOwner) {
    int previous = ColumnReading::kShared;
    for (HeaderColumn& column : header.columns) {
        if (!column.owner.empty()) {
            const auto owner = byOwner.find(ownerKey(column.owner));
            column.column.role = owner != byOwner.end() ? column.role() : Role::Ignored;
            column.column.bidder = owner != byOwner.end() ? owner->second : ColumnReading::kShared;
        } else if (previous != ColumnReading::kShared && canBeBiddersOwn(column.role()) &&
                   column.role() != Role::UnitPrice &&
                   std::ranges::count(header.columns, column.key, &HeaderColumn::key) > 1) {
            column.column.bidder = previous;
        }
        previous = column.column.bidder;
    }
}

} // namespace

std::vector<std::string> findBiddersInHeadings(HeaderRow& header) {
    dropFalseOwners(header);
    findTermsOfBidders(header);
    std::vector<std::string> bidders;
    std::map<std::string, int> byOwner;
    const auto add = [&](std::string name) {
        bidders.push_back(std::move(name));
        return static_cast<int>(bidders.size() - 1);
    };
    for (HeaderColumn& column : header.columns) {
        const bool mayBeBidder = !column.isKnown && !column.name.empty() && !column.sample.isText();
        if (mayBeBidder && (column.sample.isNumeric() || column.sample.refusals > 0)) {
            column.column.role = Role::UnitPrice;
            column.column.bidder = add(column.name);
            byOwner.emplace(ownerKey(column.name), column.column.bidder);
        } else if (isPrice(column.role()) && !column.owner.empty() &&
                   !byOwner.contains(ownerKey(column.owner))) {
            // "Quote 2" names its supplier no better than "2" does.
            const bool isMereNumber =
                column.owner.size() <= 2 && !column.ownerComesFirst && !column.column.isChosen;
            byOwner[ownerKey(column.owner)] =
                add(isMereNumber && column.name.back() != ')' ? column.name : column.owner);
        }
    }
    attachOwnColumns(header, byOwner);
    return bidders;
}

} // namespace bidwright::io
