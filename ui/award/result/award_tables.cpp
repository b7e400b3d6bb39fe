#include "ui/award/result/award_tables.h"

#include "core/sourcing/pricing/charges.h"
#include "ui/tables/domain_cells.h"
#include "ui/tables/table_model.h"
#include "ui/widgets/plain_text.h"

#include <algorithm>
#include <functional>

namespace bidwright::ui {
namespace {

/// Columns that each make their own cell, so that those with nothing to show can be left out.
template <typename Item>
class ColumnList {
public:
    using Maker = std::function<Cell(const Item&)>;

    /// Returns its index.
    int add(Column column, Maker maker) {
        columns_.push_back(std::move(column));
        makers_.push_back(std::move(maker));
        return static_cast<int>(columns_.size()) - 1;
    }

    /// Only if some item has a text in it.
    void addIfUsed(Column column, const std::vector<Item>& items, Maker maker) {
        if (std::ranges::any_of(items,
                                [&](const Item& one) { return !maker(one).text.isEmpty(); })) {
            add(std::move(column), std::move(maker));
        }
    }

    /// `items` belong to the round, which the model keeps alive. Each of `footRows` has its cells
    /// by their column.
    void fill(TableModel& model, const AwardTables::SharedRound& round,
              const std::vector<Item>& items,
              const std::vector<std::map<int, Cell>>& footRows = {}) const {
        model.setTable(columns_, items.size() + footRows.size(),
                       [round, &items, footRows, makers = makers_](int row, int column) {
                           if (row < std::ssize(items)) {
                               return makers[column](items[row]);
                           }
                           const std::map<int, Cell>& cells = footRows[row - items.size()];
                           return cells.contains(column) ? cells.at(column) : Cell();
                       });
    }

private:
    std::vector<Column> columns_;
    std::vector<Maker> makers_;
};

Cell moneyUnlessZero(Money amount) {
    return Cell::money(amount.isZero() ? std::nullopt : std::optional(amount));
}

Cell buildUpCell(const Project& project, const sourcing::AwardLine& line) {
    const QString text = line.bundle.empty()
                             ? toQString(buildUp(line, project.orders[line.order]))
                             : AwardTables::tr("Part of the bundle %1").arg(toQString(line.bundle));
    return {.text = capitalised(text), .toolTip = capitalised(text)};
}

/// "600 of 1,000" for a part of an order.
Cell partCell(Quantity quantity, const sourcing::AwardLine& line, const Order& order) {
    Cell cell = Cell::number(quantity);
    if (line.needed != order.need()) {
        cell.text = AwardTables::tr("%1 of %2").arg(cell.text, Cell::number(order.need()).text);
    }
    return cell;
}

Cell unitPriceCell(const sourcing::AwardLine& line) {
    Cell cell = Cell::price(line.unitPrice);
    if (line.bundle.empty() && line.unitPrice != line.bid.unitPrice) {
        cell.toolTip = AwardTables::tr("Quoted as %1.").arg(toQString(describePrice(line.bid)));
    }
    return cell;
}

Cell chargeCell(sourcing::Charge::Kind kind) {
    const QStringList names = {AwardTables::tr("Delivery charge"), AwardTables::tr("Fixed cost"),
                               AwardTables::tr("Rounding")};
    return {.text = names[static_cast<int>(kind)], .tone = Tone::Muted};
}

} // namespace

bool AwardTables::hasBuildUps(const sourcing::Round& round) {
    return std::ranges::any_of(round.award.lines, [&](const sourcing::AwardLine& line) {
        return !buildUpCell(round.project(), line).text.isEmpty();
    });
}

void AwardTables::fillByOrder(TableModel& model, const SharedRound& round,
                              const std::map<std::size_t, std::string>& movedFrom) {
    using Line = sourcing::AwardLine;
    const Project& project = round->project();
    const std::vector<Line>& lines = round->award.lines;
    const auto any = [&](auto holds) { return std::ranges::any_of(lines, holds); };
    const auto orderOf = [&project](const Line& line) -> const Order& {
        return project.orders[line.order];
    };
    // The build-up takes the room of the description and the discount, and has the latter in it.
    const bool builtUp = hasBuildUps(*round);

    ColumnList<Line> columns;
    columns.addIfUsed({tr("Lot")}, lines,
                      [=](const Line& line) { return Cell::plain(orderOf(line).lot); });
    const int nameColumn = columns.add({tr("Item")}, [=](const Line& line) {
        return builtUp ? orderCell(orderOf(line)) : Cell::plain(orderOf(line).name);
    });
    if (!builtUp) {
        columns.addIfUsed({tr("Description")}, lines,
                          [=](const Line& line) { return Cell::plain(orderOf(line).description); });
    }
    const int supplierColumn = columns.add({tr("Supplier")}, [&](const Line& line) {
        Cell cell = Cell::plain(project.suppliers[line.supplier].name);
        if (const std::string& offer = line.bid.terms->offer; !offer.empty()) {
            cell.text += tr(" · %1").arg(toQString(offer));
        }
        return cell;
    });
    columns.addIfUsed({tr("Last run"), false, tr("Who had it in the last run.")}, lines,
                      [movedFrom](const Line& line) {
                          const auto was = movedFrom.find(line.order);
                          return was == movedFrom.end()
                                     ? Cell()
                                     : Cell{.text = toQString(was->second), .tone = Tone::Muted};
                      });
    if (any([](const Line& line) { return line.needed != line.quantity; })) {
        columns.add({tr("Needed"), true},
                    [=](const Line& line) { return partCell(line.needed, line, orderOf(line)); });
        columns.add({tr("Bought"), true},
                    [](const Line& line) { return Cell::number(line.quantity); });
    } else {
        columns.add({tr("Quantity"), true},
                    [=](const Line& line) { return partCell(line.quantity, line, orderOf(line)); });
    }
    columns.add({tr("Unit price"), true}, [](const Line& line) { return unitPriceCell(line); });
    if (!builtUp) {
        columns.addIfUsed({tr("Discount"), true}, lines,
                          [](const Line& line) { return moneyUnlessZero(line.parts.discount()); });
    }
    const int costColumn =
        columns.add({tr("Cost"), true}, [](const Line& line) { return Cell::money(line.cost); });
    if (any([](const Line& line) { return line.comparedCost != line.cost; })) {
        columns.add({tr("Compared as"), true,
                     tr("With preferences and switching costs. You do not pay this.")},
                    [](const Line& line) { return Cell::money(line.comparedCost); });
    }
    if (builtUp) {
        columns.add({tr("Build-up"), false, tr("How the cost comes about, in the bid's currency.")},
                    [&](const Line& line) {
                        Cell cell = buildUpCell(project, line);
                        if (cell.text.isEmpty() && line.parts.discount().isPositive()) {
                            cell.text = tr("%1 − discount %2")
                                            .arg(Cell::money(line.parts.goods).text,
                                                 Cell::money(line.parts.discount()).text);
                        }
                        return cell;
                    });
    }
    std::vector<std::map<int, Cell>> charges;
    for (const sourcing::Charge& charge : sourcing::chargesOf(round->award)) {
        charges.push_back(
            {{nameColumn, chargeCell(charge.kind)}, {costColumn, Cell::money(charge.amount)}});
        if (charge.supplier) {
            charges.back()[supplierColumn] = Cell::plain(project.suppliers[*charge.supplier].name);
        }
    }
    columns.fill(model, round, lines, charges);
}

void AwardTables::fillBySupplier(TableModel& model, const SharedRound& round) {
    using sourcing::Winner;
    const Project& project = round->project();
    ColumnList<Winner> columns;
    columns.add({tr("Supplier")}, [&](const Winner& winner) {
        return Cell::plain(project.suppliers[winner.supplier].name);
    });
    columns.add({tr("Items"), true},
                [](const Winner& winner) { return Cell::count(winner.lineCount); });
    columns.add({tr("Spend"), true, tr("The goods, after discounts.")},
                [](const Winner& winner) { return Cell::money(winner.spend); });
    columns.add({tr("Share of spend"), true},
                [](const Winner& winner) { return Cell::percent(winner.share); });
    columns.add({tr("Capacity used"), true}, [&](const Winner& winner) {
        const std::optional<Quantity>& capacity = project.suppliers[winner.supplier].capacity;
        if (!capacity || capacity->isZero()) {
            return Cell{.text = capacity ? QString() : tr("No limit"), .tone = Tone::Muted};
        }
        Cell cell = Cell::percent(winner.capacityUse.toDouble() / capacity->toDouble());
        cell.text =
            tr("%1 of %2").arg(Cell::number(winner.capacityUse).text, Cell::number(capacity).text);
        cell.exact.clear();
        return cell;
    });
    columns.add({tr("Quantity"), true},
                [](const Winner& winner) { return Cell::number(winner.quantity); });
    columns.add({tr("Discount"), true},
                [](const Winner& winner) { return moneyUnlessZero(winner.parts.discount()); });

    const std::vector<Winner>& winners = round->award.winners;
    const auto addCharge = [&](const Column& column, auto amountOf) {
        columns.addIfUsed(column, winners, [amountOf](const Winner& winner) {
            return moneyUnlessZero(std::invoke(amountOf, winner));
        });
    };
    addCharge({tr("Freight,\nduty, fees"), true},
              [](const Winner& winner) { return winner.parts.beforeTax() - winner.parts.spend(); });
    addCharge({project.tax == TaxTreatment::Cost ? tr("Tax") : tr("Tax to\nrecover"), true},
              [](const Winner& winner) { return winner.parts.tax; });
    addCharge({tr("Delivery\ncharge"), true}, &Winner::shipping);
    addCharge({tr("Fixed cost"), true}, &Winner::fixedCost);
    if (std::ranges::any_of(winners, [](const Winner& one) { return one.cost != one.spend; })) {
        addCharge({tr("Cost"), true, tr("These add up to the total cost.")}, &Winner::cost);
    }
    columns.addIfUsed({tr("Lots"), true}, winners, [](const Winner& winner) {
        return winner.lotCount > 0 ? Cell::count(winner.lotCount) : Cell();
    });
    columns.fill(model, round, winners);
}

void AwardTables::fillUnawarded(TableModel& model, const SharedRound& round) {
    using sourcing::Unawarded;
    const Project& project = round->project();
    ColumnList<Unawarded> columns;
    columns.add({tr("Item")},
                [&](const Unawarded& left) { return orderCell(project.orders[left.order]); });
    columns.add({tr("Needed"), true}, [&](const Unawarded& left) {
        return Cell::number(project.orders[left.order].need());
    });
    columns.add({tr("Why not")}, [](const Unawarded& left) {
        return Cell{.text = capitalised(toQString(left.reason))};
    });
    columns.fill(model, round, round->award.unawarded);
}

} // namespace bidwright::ui
