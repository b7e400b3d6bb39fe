#include "core/io/import/layout/tabulations.h"

#include "core/io/import/layout/bidder_names.h"
#include "core/io/import/layout/column_roles.h"
#include "core/io/import/layout/phrases.h"

#include <algorithm>
#include <span>

namespace bidwright::io {
namespace {

bool isUnnamedNumbers(const HeaderColumn& column) {
    return !column.isKnown && !column.name.empty() && column.sample.isNumeric();
}

/// Of "List price", "Net price", "List price", "Net price", the first and the third.
std::vector<std::size_t> firstOfEachRun(const HeaderRow& header, std::vector<std::size_t> columns) {
    const auto keyOf = [&](std::size_t column) -> std::string_view {
        return header.columns[column].key;
    };
    const std::string_view first = columns.empty() ? "" : keyOf(columns.front());
    const auto runs = static_cast<std::size_t>(std::ranges::count(columns, first, keyOf));
    if (runs > 1 &&
        std::ranges::equal(std::span(columns).subspan(columns.size() / runs),
                           std::span(columns).first(columns.size() - columns.size() / runs), {},
                           keyOf, keyOf)) {
        std::erase_if(columns, [&](std::size_t column) { return keyOf(column) != first; });
    }
    return columns;
}

/// The price headings that repeat, one for each bidder.
std::vector<std::size_t> anchorColumns(const HeaderRow& header) {
    const auto columnsWith = [&](Role role, bool vague) {
        std::vector<std::size_t> found;
        for (std::size_t index = 0; index < header.columns.size(); ++index) {
            const HeaderColumn& column = header.columns[index];
            if (column.priceHeading != Role::Ignored
                    ? column.priceHeading == role && column.isVaguePrice == vague
                    : column.role() == role && column.isVague == vague && column.owner.empty()) {
                found.push_back(index);
            }
        }
        return found;
    };
    std::vector<std::size_t> best;
    for (const Role role : {Role::UnitPrice, Role::LineTotal}) {
        for (const bool vague : {false, true}) {
            std::vector<std::size_t> found = firstOfEachRun(header, columnsWith(role, vague));
            best = found.size() > best.size() ? std::move(found) : best;
        }
    }
    return best;
}

std::vector<ColumnSpan> spansAround(const HeaderRow& header, std::span<const std::size_t> anchors) {
    if (anchors.size() == 1) {
        const std::size_t at = anchors.front();
        const auto isPriceAt = [&](std::size_t column) {
            return column < header.columns.size() && isPrice(header.columns[column].role());
        };
        const bool hasSign = at > 0 && header.columns[at - 1].signOf == at;
        return {{at - (isPriceAt(at - 1) || hasSign ? 1 : 0), at + (isPriceAt(at + 1) ? 2 : 1)}};
    }
    // Columns before the price belong to the bidder if every bidder has the same ones.
    std::size_t lead = 0;
    const auto leadsEverywhere = [&](std::size_t by) {
        return by <= anchors[0] && by < anchors[1] - anchors[0] &&
               !header.columns[anchors[0] - by].key.empty() &&
               std::ranges::all_of(
                   anchors,
                   [&](std::size_t anchor) {
                       return header.columns[anchor - by].key ==
                              header.columns[anchors[0] - by].key;
                   });
    };
    while (leadsEverywhere(lead + 1)) {
        ++lead;
    }
    std::vector<ColumnSpan> spans;
    for (std::size_t index = 0; index < anchors.size(); ++index) {
        const std::size_t next = index + 1 < anchors.size()
                                     ? anchors[index + 1]
                                     : 2 * anchors[index] - anchors[index - 1];
        spans.push_back({anchors[index] - lead, std::min(next - lead, header.columns.size())});
    }
    return spans;
}

/// Leaves one column for each role but the unit price, where the choice may be the user's. Beside
/// a unit price, a plain "Price" is the total.
void settleOwnColumns(std::span<HeaderColumn> columns, int bidder) {
    const bool hasSureUnitPrice = std::ranges::any_of(columns, [](const HeaderColumn& column) {
        return column.role() == Role::UnitPrice && !column.isVague &&
               (!column.column.isChosen || column.owner.empty());
    });
    std::vector<Role> taken;
    for (HeaderColumn& column : columns) {
        if (column.role() == Role::UnitPrice && column.isVague && hasSureUnitPrice) {
            column.column.role = Role::LineTotal;
        }
        if (!canBeBiddersOwn(column.role())) {
            continue;
        }
        if (column.role() != Role::UnitPrice && column.role() != Role::Remarks &&
            std::ranges::find(taken, column.role()) != taken.end()) {
            column.column.role = Role::Ignored;
        } else {
            taken.push_back(column.role());
            column.column.bidder = bidder;
        }
    }
}

void makeReference(std::span<HeaderColumn> columns, Role role) {
    for (HeaderColumn& column : columns) {
        if (column.column.bidder != ColumnReading::kShared) {
            column.column.role = column.role() == Role::UnitPrice ? role : Role::Ignored;
            column.column.bidder = ColumnReading::kShared;
        }
    }
}

std::string earlierName(const TableReading* earlier, std::size_t column) {
    if (earlier == nullptr || column >= earlier->columns.size()) {
        return {};
    }
    const ColumnReading& above = earlier->columns[column];
    if (above.bidder != ColumnReading::kShared) {
        return earlier->bidders[static_cast<std::size_t>(above.bidder)];
    }
    return above.role == Role::Estimate    ? "Estimate"
           : above.role == Role::LastPrice ? "Last price"
                                           : "";
}

} // namespace

std::vector<std::string> findBiddersAbove(HeaderRow& header, const TableReading* earlier) {
    const std::vector<std::size_t> anchors = anchorColumns(header);
    const bool followsNames = std::ranges::all_of(anchors, [&](std::size_t anchor) {
        return anchor > 0 && isUnnamedNumbers(header.columns[anchor - 1]) &&
               header.columns[anchor].role() == Role::LineTotal;
    });
    if (anchors.empty() || followsNames) {
        return {};
    }
    const std::vector<ColumnSpan> spans = spansAround(header, anchors);
    const std::vector<std::string> names = bidderNames(header, spans);
    const bool hasNoNames = std::ranges::all_of(names, &std::string::empty);

    std::vector<std::string> bidders;
    for (std::size_t index = 0; index < spans.size(); ++index) {
        const auto columns =
            std::span(header.columns)
                .subspan(spans[index].first, spans[index].end - spans[index].first);
        const auto chosen = std::ranges::find_if(columns, [](const HeaderColumn& column) {
            return column.column.isChosen && isPrice(column.role());
        });
        const bool isChosen = chosen != columns.end();
        Heading name =
            readHeading(hasNoNames ? earlierName(earlier, anchors[index]) : names[index]);
        name.name = isChosen && !chosen->owner.empty() ? chosen->owner : name.name;
        const bool hasPrices = std::ranges::any_of(columns, [](const HeaderColumn& column) {
            return isPrice(column.role()) && column.sample.numbers > 0;
        });
        settleOwnColumns(columns, static_cast<int>(bidders.size()));
        const std::optional<Role> reference = isChosen ? std::nullopt : roleOfNonBidder(name.name);
        const bool isDeclined = !isChosen && !isPrice(header.columns[anchors[index]].role());
        if (reference || isDeclined || (name.name.empty() && !hasPrices)) {
            makeReference(columns, reference.value_or(Role::Ignored));
            continue;
        }
        bidders.push_back(name.name);
        for (HeaderColumn& column : columns) {
            if (column.column.currency.empty()) {
                column.column.currency = name.column.currency;
            }
        }
    }
    return bidders;
}

} // namespace bidwright::io
