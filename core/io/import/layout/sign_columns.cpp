#include "core/io/import/layout/sign_columns.h"

#include <algorithm>
#include <utility>

namespace bidwright::io {
namespace {

bool holdsSigns(const HeaderColumn& column) {
    const bool mayHeadPrices = isPrice(column.role()) || column.role() == Role::Ignored ||
                               column.role() == Role::Estimate || column.role() == Role::LastPrice;
    return mayHeadPrices && column.sample.numbers == 0 &&
           column.sample.signs * 2 > column.sample.texts;
}

} // namespace

void findSignColumns(HeaderRow& header) {
    std::vector<HeaderColumn>& columns = header.columns;
    std::vector<std::size_t> signs;
    for (std::size_t index = 0; index < columns.size(); ++index) {
        if (holdsSigns(columns[index])) {
            signs.push_back(index);
        }
    }
    const auto holdsNumbers = [&](std::size_t index) {
        return index < columns.size() && columns[index].sample.numbers > 0;
    };
    const bool signsLead =
        std::ranges::all_of(signs, [&](std::size_t sign) { return holdsNumbers(sign + 1); });
    for (const std::size_t index : signs) {
        const std::size_t beside = signsLead ? index + 1 : index - 1;
        if (!holdsNumbers(beside)) {
            continue;
        }
        HeaderColumn& sign = columns[index];
        if (columns[beside].key.empty()) {
            std::swap(static_cast<Heading&>(sign), static_cast<Heading&>(columns[beside]));
        }
        if (sign.key.empty()) {
            sign.key = "currencysign";
            sign.isKnown = true;
            sign.signOf = beside;
        }
    }
}

void attachSignColumns(HeaderRow& header) {
    for (HeaderColumn& sign : header.columns) {
        if (!sign.signOf || sign.column.isChosen) {
            continue;
        }
        ColumnReading& price = header.columns[*sign.signOf].column;
        // Accounts show the sign on the first row only.
        price.currency = price.currency.empty() ? sign.sample.firstSign : price.currency;
        const bool hasCurrency = std::ranges::any_of(header.columns, [&](const HeaderColumn& each) {
            return each.role() == Role::Currency && (each.column.bidder == price.bidder ||
                                                     each.column.bidder == ColumnReading::kShared);
        });
        if (isPrice(price.role) && !hasCurrency) {
            sign.column.role = Role::Currency;
            sign.column.bidder = price.bidder;
        }
    }
}

} // namespace bidwright::io
