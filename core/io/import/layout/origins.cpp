#include "core/io/import/layout/origins.h"

#include "core/domain/text.h"
#include "core/io/export/bid_form_layout.h"
#include "core/io/import/layout/column_roles.h"
#include "core/io/import/layout/words.h"

#include <algorithm>
#include <initializer_list>
#include <optional>

namespace bidwright::io {
namespace {

using Keys = std::initializer_list<std::string_view>;

const Keys kOrderLines{"orderlines", "orderline"};
const Keys kVendorLines{"vendors", "sellerids", "variantsellerids"};

bool hasAnyKey(const HeaderRow& header, Keys keys) {
    return std::ranges::any_of(keys, [&](std::string_view key) { return header.hasKey(key); });
}

void reassignAll(HeaderRow& header, Keys keys, Role role) {
    for (const std::string_view key : keys) {
        reassign(withKey(header, key), role);
    }
}

/// "Product" for "Order Lines/Product" or "Order Lines/Product/Name", if it is in one of the lists.
std::optional<std::string_view> headingWithin(Keys lists, const HeaderColumn& column) {
    const std::string_view heading = column.column.heading;
    const std::size_t slash = heading.find('/');
    if (slash == std::string_view::npos ||
        std::ranges::count(lists, headingKey(heading.substr(0, slash))) == 0) {
        return std::nullopt;
    }
    const std::size_t last = heading.rfind('/');
    const std::string field = headingKey(heading.substr(last));
    const bool isName = last > slash && (field == "name" || field == "displayname");
    return heading.substr(0, isName ? last : heading.size()).substr(slash + 1);
}

bool hasLines(const HeaderRow& header, Keys lists) {
    return std::ranges::any_of(header.columns, [&](const HeaderColumn& column) {
        return headingWithin(lists, column).has_value();
    });
}

/// Odoo exports a record's own fields on its first row only, and its lines on that row and below.
/// The record has the roles in `identity`, and may have those in `terms` if its lines do not.
void readRecordsWithLines(HeaderRow& header, Keys lists, std::initializer_list<Role> identity,
                          std::initializer_list<Role> terms) {
    for (HeaderColumn& column : header.columns) {
        const std::optional<std::string_view> within = headingWithin(lists, column);
        if (within && !column.column.isChosen) {
            std::string whole = column.column.heading;
            column = {readHeading(*within), column.sample};
            column.column.heading = std::move(whole);
        }
        const bool identifies = std::ranges::count(identity, column.role()) > 0;
        const bool isTerm = std::ranges::count(terms, column.role()) > 0;
        const bool isMisplaced = within ? identifies : !identifies && !isTerm;
        column.column.headsGroup = !within;
        if (!column.column.isChosen && (isMisplaced || !column.owner.empty())) {
            reassign(&column, Role::Ignored);
            column.owner.clear();
        } else if (!column.column.isChosen && !within && isTerm) {
            column.rank += Heading::kInexactRank;
        }
    }
}

void applyPriceListConventions(HeaderRow& header) {
    if (hasLines(header, kVendorLines)) {
        readRecordsWithLines(header, kVendorLines, {Role::Order, Role::Description}, {Role::Unit});
    }
    reassignAll(header, {"quantity"}, Role::MinQuantity);
    reassignAll(header, {"id", "company"}, Role::Ignored);
    if (header.hasKey("producttmplid")) {
        reassignAll(header, {"productcode", "productname"}, Role::Ignored); // The vendor's own.
        if (!header.hasKey("partnerid")) {
            reassignAll(header, {"name"}, Role::Supplier); // Before version 16.
        }
    }
    if (hasAnyKey(header, {"producttemplate", "producttemplatename", "producttmplid"}) ||
        hasLines(header, kVendorLines)) {
        reassignAll(header, {"productvariant", "productvariantname", "productid"}, Role::Variant);
    }
    if (HeaderColumn* product = withKey(header, "producttemplate")) {
        product->rank = 0;
    }
}

void applyPurchaseConventions(HeaderRow& header) {
    if (hasLines(header, kOrderLines)) {
        readRecordsWithLines(header, kOrderLines, {Role::Supplier},
                             {Role::Currency, Role::Remarks});
    }
    reassignAll(header, {"state"}, Role::Remarks);
    reassignAll(header, {"id", "orderid", "company"}, Role::Ignored);
}

} // namespace

Origin originOf(const HeaderRow& header) {
    const auto hasHeading = [&](std::string_view heading) {
        return std::ranges::any_of(header.columns, [&](const HeaderColumn& column) {
            return sameName(column.column.heading, heading);
        });
    };
    if (header.sheet->at(0, 0).text == bid_form::kTitle && hasHeading(bid_form::kOrderHeading) &&
        hasHeading(bid_form::kPriceHeading)) {
        return Origin::BidForm;
    }
    if (header.hasKey("priceperunitstockuom") ||
        (header.hasKey("supplierquotation") && header.hasKey("validtill"))) {
        return Origin::ErpNext;
    }
    if (hasLines(header, kOrderLines) ||
        (header.hasKey("partnerid") && header.hasKey("productqty"))) {
        return Origin::OdooPurchases;
    }
    const bool hasOdooLabel = hasAnyKey(
        header, {"producttemplate", "productvariant", "deliveryleadtime", "vendorproductcode"});
    if (hasAnyKey(header, {"partnerid", "producttmplid", "producttemplatename"}) ||
        (hasAnyKey(header, {"vendorsvendor", "vendorsprice", "selleridsprice"}) &&
         hasLines(header, kVendorLines)) ||
        (header.hasKey("vendor") && hasOdooLabel)) {
        return Origin::OdooPrices;
    }
    return hasHeading("order") && hasHeading("supplier") && hasHeading("unit_price")
               ? Origin::Bidwright
               : Origin::Other;
}

void applyConventions(HeaderRow& header, Origin origin) {
    if (origin == Origin::OdooPrices) {
        applyPriceListConventions(header);
    } else if (origin == Origin::OdooPurchases) {
        applyPurchaseConventions(header);
    } else if (origin == Origin::ErpNext) {
        reassignAll(header, {"price"}, Role::LineTotal);
    } else if (HeaderColumn* order = withKey(header, "order");
               order != nullptr && hasExactNames(origin)) {
        order->rank = 0;
    }
}

} // namespace bidwright::io
