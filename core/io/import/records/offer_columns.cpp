#include "core/io/import/records/bid_cells.h"

namespace bidwright::io {

OfferColumns::OfferColumns(const TableReading& table, int bidder) : bidder(bidder) {
    for (const auto& [member, role] : {std::pair(&supplier, Role::Supplier),
                                       {&quantity, Role::Quantity},
                                       {&unit, Role::Unit},
                                       {&unitPrice, Role::UnitPrice},
                                       {&packPrice, Role::PackPrice},
                                       {&total, Role::LineTotal},
                                       {&currency, Role::Currency},
                                       {&leadTime, Role::LeadTime},
                                       {&minQuantity, Role::MinQuantity},
                                       {&capacityUse, Role::CapacityUse},
                                       {&packSize, Role::PackSize}}) {
        *member = table.columnFor(role, bidder);
    }
    for (auto role = Role::Offer; isTerm(role);
         role = static_cast<Role>(static_cast<int>(role) + 1)) {
        std::ranges::copy(table.columnsFor(role, bidder), std::back_inserter(terms));
    }
    columnCurrency = unitPrice || packPrice || total ? table.columns[price()].currency : "";
}

std::vector<OfferColumns> offersIn(const TableReading& table) {
    const bool hasOwnColumns = isSideBySide(table.kind) || table.kind == TableKind::SupplierGrid;
    std::vector<OfferColumns> offers;
    for (int bidder = hasOwnColumns ? 0 : ColumnReading::kShared;
         bidder < (hasOwnColumns ? std::ssize(table.bidders) : 0); ++bidder) {
        OfferColumns offer(table, bidder);
        const std::vector<std::size_t> prices = table.columnsFor(Role::UnitPrice, bidder);
        if (prices.size() < 2 && (offer.unitPrice || offer.packPrice || offer.total)) {
            offers.push_back(offer);
        }
        for (const std::size_t price : prices.size() < 2 ? std::vector<std::size_t>() : prices) {
            offer.unitPrice = price;
            offer.total.reset();
            const bool hasOwnBreak = price > 0 &&
                                     table.columns[price - 1].role == Role::MinQuantity &&
                                     table.columns[price - 1].breakFrom;
            offer.minQuantity = hasOwnBreak                      ? price - 1
                                : table.columns[price].breakFrom ? Column()
                                                                 : offer.minQuantity;
            offers.push_back(offer);
        }
    }
    return offers;
}

} // namespace bidwright::io
