#include "core/io/import/layout/column_roles.h"

#include <algorithm>
#include <map>
#include <set>

namespace bidwright::io {

HeaderColumn* bestFor(HeaderRow& header, Role role) {
    HeaderColumn* best = nullptr;
    for (HeaderColumn& column : header.columns) {
        // An empty column gives way to one that is filled in.
        const auto order = [](const HeaderColumn& each) {
            return std::pair(each.sample.isEmpty() && !each.column.isChosen, each.rank);
        };
        if (column.role() == role && column.column.bidder == ColumnReading::kShared &&
            (best == nullptr || order(column) < order(*best))) {
            best = &column;
        }
    }
    return best;
}

HeaderColumn* withKey(HeaderRow& header, std::string_view key) {
    const auto found = std::ranges::find(header.columns, key, &HeaderColumn::key);
    return found != header.columns.end() && !found->column.isChosen ? &*found : nullptr;
}

void reassign(HeaderColumn* column, Role role) {
    if (column != nullptr && !column->column.isChosen) {
        column->column.role = role;
        column->column.fact = {};
    }
}

bool canBeBiddersOwn(Role role) {
    return isPrice(role) || role == Role::LeadTime || role == Role::Currency ||
           role == Role::Quantity || role == Role::MinQuantity || role == Role::Unit ||
           role == Role::Discount || role == Role::PricePer || role == Role::Supplier ||
           qualifiesBids(role);
}

void resolveVagueHeadings(HeaderRow& header) {
    const bool hasQuantity = header.has(Role::Quantity);
    const bool hasPrice = header.has(Role::UnitPrice);
    const auto units = std::ranges::count(header.columns, Role::Unit, &HeaderColumn::role);
    for (HeaderColumn& column : header.columns) {
        const Role role = column.role();
        const bool isNumeric = column.sample.isNumeric();
        const bool isDaysOrCharge =
            column.key == "delivery" && isNumeric && column.column.currency.empty();
        const bool isOnlyWords = column.sample.isText() && column.sample.numbers == 0 &&
                                 (column.isVague || !column.owner.empty()) &&
                                 (isPrice(role) || role == Role::Quantity);
        if (role == Role::Unit && isNumeric && (hasQuantity ? !hasPrice : units == 1)) {
            reassign(&column, hasQuantity ? Role::UnitPrice : Role::Quantity);
        } else if (column.key == "priceunit" &&
                   std::ranges::count(header.columns, role, &HeaderColumn::role) > 1 &&
                   std::ranges::count(header.columns, column.key, &HeaderColumn::key) == 1) {
            reassign(&column, isNumeric ? Role::PricePer : Role::Unit);
        } else if (role == Role::PricePer && !isNumeric) {
            reassign(&column, Role::Unit);
        } else if (role == Role::Value && !header.has(Role::Field)) {
            reassign(&column, Role::LineTotal);
            column.isVague = true;
        } else if (isDaysOrCharge || isOnlyWords) {
            reassign(&column, Role::Ignored);
        }
    }
}

void settleOrderColumns(HeaderRow& header) {
    HeaderColumn* order = bestFor(header, Role::Order);
    for (HeaderColumn& column : header.columns) {
        if (&column != order && column.role() == Role::Order) {
            const bool describes = column.sample.isText() && !column.isVague;
            // A schedule's line numbers tell apart two lines for the same item.
            const bool numbersLines = column.key.starts_with("line");
            column.column.role = describes      ? Role::Description
                                 : numbersLines ? Role::Section
                                                : Role::Ignored;
            column.rank += Heading::kInexactRank;
        }
    }
    HeaderColumn* description = bestFor(header, Role::Description);
    const bool isUseless = order == nullptr ||
                           (!order->column.isChosen && order->sample.isEmpty()) ||
                           (order->isVague && !order->sample.isText());
    if (isUseless && description != nullptr && !description->sample.isEmpty() &&
        !description->column.isChosen) {
        reassign(order, Role::Ignored);
        reassign(description, Role::Order);
    }
}

void settleSharedColumns(HeaderRow& header) {
    const HeaderColumn* unitPrice = bestFor(header, Role::UnitPrice);
    if (HeaderColumn* price = withKey(header, "price");
        price != nullptr && unitPrice != nullptr && price != unitPrice && !unitPrice->isVague &&
        price->column.bidder == ColumnReading::kShared && header.has(Role::Quantity)) {
        reassign(price, Role::LineTotal);
        price->rank = Heading::kInexactRank;
    }
    std::map<Role, const HeaderColumn*> best;
    std::set<std::string_view> facts;
    for (HeaderColumn& column : header.columns) {
        if (!best.contains(column.role())) {
            best[column.role()] = bestFor(header, column.role());
        }
    }
    for (HeaderColumn& column : header.columns) {
        const bool isFirst = column.role() == Role::SupplierFact
                                 ? facts.insert(column.column.fact).second
                                 : best[column.role()] == &column || column.role() == Role::Remarks;
        if (!isFirst && column.column.bidder == ColumnReading::kShared) {
            column.column.role = Role::Ignored;
            column.column.fact = {};
        }
    }
}

} // namespace bidwright::io
