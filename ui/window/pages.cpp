#include "ui/window/pages.h"

#include "ui/award/award_page.h"
#include "ui/competition/competition_page.h"
#include "ui/lab/lab_page.h"
#include "ui/optimiser/optimiser_page.h"
#include "ui/orders/orders_page.h"
#include "ui/rules/rules_page.h"
#include "ui/suppliers/suppliers_page.h"

#include <QCoreApplication>

namespace bidwright::ui {
namespace {

class Pages {
    Q_DECLARE_TR_FUNCTIONS(Pages)
};

template <typename PageType>
PageEntry entry(PageId id, const QString& title, Icon picture) {
    return {id, title, picture, [](Workspace& workspace) { return new PageType(workspace); }};
}

} // namespace

std::vector<PageEntry> pageEntries() {
    return {
        entry<SuppliersPage>(PageId::Suppliers, Pages::tr("Suppliers"), Icon::Suppliers),
        entry<OrdersPage>(PageId::Orders, Pages::tr("Items and prices"), Icon::Orders),
        entry<RulesPage>(PageId::Rules, Pages::tr("Rules"), Icon::Rules),
        entry<CompetitionPage>(PageId::Competition, Pages::tr("Competition"), Icon::Competition),
        entry<OptimiserPage>(PageId::Optimiser, Pages::tr("Optimiser"), Icon::Optimiser),
        entry<AwardPage>(PageId::Award, Pages::tr("Award"), Icon::Award),
        entry<LabPage>(PageId::Lab, Pages::tr("Lab"), Icon::Lab),
    };
}

QKeySequence shortcutOf(PageId page) {
    return {QStringLiteral("Ctrl+%1").arg(static_cast<int>(page) + 1)};
}

} // namespace bidwright::ui
