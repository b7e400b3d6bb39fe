#include "ui/orders/order_table.h"

#include "core/domain/edits.h"
#include "ui/document/document.h"
#include "ui/tables/need_column.h"
#include "ui/tables/record_table.h"
#include "ui/widgets/plain_text.h"

#include <array>

namespace bidwright::ui {
namespace {

/// A first figure starts a plan from the quantity, and clearing the forecast ends it.
void setPlanned(Order& order, Quantity StockPlan::* member, std::optional<Quantity> amount) {
    if (amount || (order.plan && member != &StockPlan::forecast)) {
        order.plan = order.plan.value_or(StockPlan{.forecast = order.quantity});
        (*order.plan).*member = amount.value_or(Quantity());
    } else {
        order.quantity = order.need();
        order.plan.reset();
    }
}

RecordColumn<Order> planColumn(const QString& title, const QString& help,
                               Quantity StockPlan::* member) {
    return {{title, true, help},
            [member](const Order& order) {
                return order.plan ? Cell::number((*order.plan).*member) : Cell();
            },
            [member](Order& order, const QString& text) {
                setPlanned(order, member, readDecimal(text));
            }};
}

auto extraOrderColumns() {
    const RecordColumn<Order> divisible{
        {OrderTable::tr("May be\ndivided"), false,
         OrderTable::tr("Several suppliers may each get a part, of whatever size costs least.")},
        [](const Order& order) {
            return Cell{.text = order.divisible ? "yes" : "", .choices = {"", "yes"}};
        },
        [](Order& order, const QString& text) {
            const std::optional<bool> answer =
                text.trimmed().isEmpty() ? false : parseYesNo(text.trimmed().toStdString());
            if (!answer) {
                throw InputError(OrderTable::tr("write yes or no").toStdString());
            }
            order.divisible = *answer;
        }};
    return std::array{
        textColumn(OrderTable::tr("Lot"),
                   OrderTable::tr("A scenario can award each lot whole, or leave one out."),
                   &Order::lot),
        divisible,
        amountColumn(OrderTable::tr("Largest\nsurplus %"),
                     OrderTable::tr("The most that may be bought beyond the need, as with packs. "
                                    "Empty is as in the rest of the project."),
                     &Order::maxSurplus)};
}

RecordColumns<Order> orderColumns(const Project& project, OrderTable::Extras extras) {
    RecordColumn<Order> incumbent =
        textColumn(OrderTable::tr("Current\nsupplier"), OrderTable::tr("Who supplies it now."),
                   &Order::incumbent);
    QStringList names{QString()};
    for (const Supplier& supplier : project.suppliers) {
        names << toQString(supplier.name);
    }
    incumbent.show = [names](const Order& order) {
        Cell cell = Cell::plain(order.incumbent);
        cell.choices = names.contains(cell.text) ? names : names + QStringList{cell.text};
        return cell;
    };
    RecordColumns<Order> columns{
        textColumn(OrderTable::tr("Item"), {}, &Order::name),
        needColumn(),
        textColumn(OrderTable::tr("Unit"), {}, &Order::unit),
        planColumn(OrderTable::tr("Forecast"), OrderTable::tr("What you expect to sell or use."),
                   &StockPlan::forecast),
        planColumn(OrderTable::tr("Safety\nstock"),
                   OrderTable::tr("What should be left after that."), &StockPlan::safetyStock),
        planColumn(OrderTable::tr("In\nstock"), OrderTable::tr("What you have now."),
                   &StockPlan::stock),
        planColumn(OrderTable::tr("On\norder"), OrderTable::tr("What is already on its way."),
                   &StockPlan::onOrder),
        amountColumn(OrderTable::tr("Highest\nprice"),
                     OrderTable::tr("A bid above this unit price is left out."), &Order::maxPrice,
                     Cell::price),
        amountColumn(OrderTable::tr("Longest\nlead time"),
                     OrderTable::tr("A bid that takes more days is left out."),
                     &Order::maxLeadTime),
        amountColumn(OrderTable::tr("Last\nprice"),
                     OrderTable::tr("What you last paid for one. Savings count from it."),
                     &Order::lastPrice, Cell::price),
        amountColumn(OrderTable::tr("Estimate"), OrderTable::tr("Your budget or estimate for one."),
                     &Order::estimate, Cell::price),
        amountColumn(OrderTable::tr("Selling\nprice"),
                     OrderTable::tr("When every item has one, the award also shows your income."),
                     &Order::sellingPrice, Cell::price),
        incumbent,
        textColumn(OrderTable::tr("Description"), {}, &Order::description),
    };
    // After the unit, where they are in view.
    auto place = columns.begin() + 3;
    const auto extra = extraOrderColumns();
    for (std::size_t index = 0; index < extra.size(); ++index) {
        place = extras[index] ? columns.insert(place, extra.at(index)) + 1 : place;
    }
    return columns;
}

void editOrders(Project& project, const std::vector<CellEdit>& edits, OrderTable::Extras extras) {
    const std::vector<CellEdit> rest = renameFirst(
        edits, namesOf(project.orders), bidCount(project) > 0,
        [&](std::size_t row, const std::string& name) { renameOrder(project, row, name); });
    const Order blank = newOrder(project);
    project.orders.edit([&](std::vector<Order>& orders) {
        editRecords(orders, orderColumns(project, extras), rest, blank);
    });
    requireTotalsInRange(project, edits);
}

} // namespace

Order newOrder(const Project& project) {
    return {.name = unusedName(NameIndex(project.orders), OrderTable::tr("New item").toStdString()),
            .quantity = Decimal::whole(1)};
}

OrderTable::OrderTable(Document& document, QObject* parent)
    : TableModel(parent), document_(document) {
    connect(&document, &Document::replaced, this, [this] { extras_.reset(); });
}

void OrderTable::refresh() {
    const Project& project = document_.project();
    for (const Order& order : project.orders) {
        extras_[0] = extras_[0] || !order.lot.empty();
        extras_[1] = extras_[1] || order.divisible;
        extras_[2] = extras_[2] || order.maxSurplus;
    }
    const auto edit = [extras = extras_](Project& edited, const std::vector<CellEdit>& edits) {
        editOrders(edited, edits, extras);
        return QString();
    };
    setEditor({&document_, tr("Edit items"), edit, true});
    showRecords(*this, orderColumns(project, extras_), project.orders, tr("New item"));
}

void OrderTable::showEveryColumn() {
    extras_.set();
    refresh();
}

} // namespace bidwright::ui
