#include "ui/award/scenarios/limit_kinds.h"

namespace bidwright::ui {

std::vector<LimitKind> LimitKind::all() {
    return {
        {tr("Number of winners"), tr("How many suppliers may win anything."), WinnerCount{}},
        {tr("Minimum or maximum award"),
         tr("How much a supplier or a group may win. Spend is counted after discounts and without "
            "charges or fixed costs."),
         AwardRange{}},
        {tr("Honour minimum batches"),
         tr("A winner gets at least the quantity that it declared as its minimum batch."),
         MinimumBatch{}},
        {tr("Lock an item to a supplier"),
         tr("The item goes to this supplier, whatever the others bid. If it is split, the "
            "supplier gets the largest share."),
         Lock{}},
        {tr("Ban a supplier from an item"), tr("The supplier may still win other items."), Ban{}},
        {tr("Exclude a supplier"), tr("The supplier takes part, but wins nothing."), Exclusion{}},
        {tr("Keep current suppliers"),
         tr("An item stays with its current supplier, if that supplier is accepted and bid on "
            "it."),
         KeepIncumbents{}},
        {tr("Cost of switching"),
         tr("An item leaves its current supplier only to save more than this. The amount is for "
            "comparison, and is not added to the cost."),
         SwitchingCost{}},
        {tr("Split items"),
         tr("Each share goes to a different supplier, and is priced at its own quantity."),
         Split{.shares = {70_d, 30_d}}},
        {tr("Prefer a supplier"),
         tr("Its prices are compared as lower than they are; you still pay the real price. A "
            "negative percentage is a handicap."),
         Preference{}},
        {tr("Prefer a high score"),
         tr("Each point of a supplier's score makes its prices compare as lower; you still pay the "
            "real price."),
         ScorePreference{}},
        {tr("Award lots whole"),
         tr("Each lot goes to one supplier that priced all of it. An item with no lot is free."),
         WholeLots{}, true},
        {tr("Leave a lot out"),
         tr("None of its items is awarded, as with an alternate that you do not take up."),
         SkipLot{}, true},
        {tr("Divide items"),
         tr("Several suppliers may each get a part of an item, of whatever size costs least."),
         DivideOrders{}},
        {tr("Limit the parts of divided items"),
         tr("How finely an item may be divided. This alone divides none."), PartLimits{}},
    };
}

} // namespace bidwright::ui
