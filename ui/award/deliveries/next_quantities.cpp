#include "ui/award/deliveries/next_quantities.h"

#include "core/domain/text.h"
#include "ui/tables/domain_cells.h"
#include "ui/tables/need_column.h"
#include "ui/tables/table_view.h"
#include "ui/widgets/notice.h"
#include "ui/widgets/plain_text.h"

#include <QBoxLayout>
#include <QLabel>
#include <QLineEdit>

#include <algorithm>

namespace bidwright::ui {
namespace {

RecordColumn<Order> nextStockColumn() {
    return {
        {NextQuantities::tr("In stock"), true,
         NextQuantities::tr("For an item with a forecast, what to buy follows from this.")},
        [](const Order& order) { return order.plan ? Cell::number(order.plan->stock) : Cell(); },
        [](Order& order, const QString& text) {
            const std::optional<Quantity> stock = readDecimal(text);
            if (order.plan) {
                order.plan->stock = stock.value_or(Quantity());
            } else if (stock) {
                throw InputError(NextQuantities::tr("%1 has no forecast, so type how much to buy")
                                     .arg(toQString(order.name))
                                     .toStdString());
            }
        }};
}

} // namespace

NextQuantities::NextQuantities(const Project& project, const sourcing::Round& round,
                               QWidget* parent)
    : QWidget(parent),
      draft_(project),
      ordered_(std::make_shared<std::map<std::string, Quantity>>()),
      hasPlans_(std::ranges::any_of(project.orders,
                                    [](const Order& order) { return order.plan.has_value(); })),
      table_(tr("Quantities of the next order")) {
    for (const Contract& contract : round.contracts) {
        (*ordered_)[nameKey(contract.order)] += contract.covered();
    }
    table_.view->setSelectionBehavior(QAbstractItemView::SelectItems);
    auto* refusal = new Notice;
    auto* heading = new QHBoxLayout;
    heading->addWidget(headingLabel(tr("How much do you need this time?")), 1);
    heading->addWidget(table_.view->createFilterBox(tr("Find an item")));
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(theme::kGap);
    column->addLayout(heading);
    column->addWidget(table_.view, 1);
    column->addWidget(refusal);
    setFocusProxy(table_.view);

    connect(&draft_, &Document::changed, this, [this, refusal] {
        refusal->clear();
        display();
    });
    connect(&draft_, &Document::editRefused, this, [refusal](const QString& cause) {
        refusal->post(Notice::Kind::Error, asSentence(cause));
    });
    display();
    table_.view->ensureCurrent(table_.model->columnCount() - (hasPlans_ ? 2 : 1));
}

void NextQuantities::display() {
    RecordColumns<Order> columns{
        {{tr("Item")}, orderCell},
        {{tr("Unit")}, [](const Order& order) { return Cell::plain(order.unit); }},
        {{tr("Last time"), true}, [ordered = ordered_](const Order& order) {
             const auto found = ordered->find(nameKey(order.name));
             Cell cell = found == ordered->end() ? Cell() : Cell::number(found->second);
             cell.tone = Tone::Muted;
             return cell;
         }}};
    if (hasPlans_) {
        columns.push_back(nextStockColumn());
    }
    columns.push_back(needColumn());
    table_.model->setEditor(
        {&draft_, {}, [columns](Project& project, const std::vector<CellEdit>& edits) {
             project.orders.edit(
                 [&](std::vector<Order>& orders) { editRecords(orders, columns, edits); });
             requireTotalsInRange(project, edits);
             return QString();
         }});
    showRecords(*table_.model, columns, draft_.project().orders, {});
}

} // namespace bidwright::ui
