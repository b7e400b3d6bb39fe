#include "ui/award/deliveries/delivery_sheet.h"

#include "core/domain/input_error.h"
#include "core/domain/pricing/own_currency.h"
#include "core/domain/text.h"
#include "core/domain/unagreed_terms.h"
#include "core/domain/verdicts.h"
#include "core/sourcing/round/signing.h"
#include "ui/tables/domain_cells.h"
#include "ui/widgets/decimal_edit.h"
#include "ui/widgets/plain_text.h"

#include <algorithm>
#include <map>

namespace bidwright::ui {

namespace {

Cell ownPriceCell(const Contract& contract, const std::optional<Money>& price) {
    if (!price) {
        return {};
    }
    return {toQString(describeOwnPrice(contract, *price)),
            editText(inOwnCurrency(contract, *price)), price->toDouble()};
}

} // namespace

DeliverySheet::DeliverySheet(const sourcing::Round& round)
    : contracts_(round.contracts),
      orders_(round.project().orders),
      currency_(round.project().currency),
      rules_(ruleSetOf(round.project(), round.tender.scenario)) {
    match(round.deliveries);
    for (std::size_t row = 0; row < rowCount(); ++row) {
        cancelled_[row] = round.outcomes[round.award.lines[row].supplier].cancelled;
        orderIndices_.push_back(round.award.lines[row].order);
    }
}

DeliverySheet::DeliverySheet(const PastRound& round) : contracts_(round.contracts) {
    match(round.deliveries.items());
}

void DeliverySheet::match(std::span<const Delivery> deliveries) {
    deliveries_.resize(rowCount());
    cancelled_.resize(rowCount());
    std::map<std::pair<std::string_view, std::string_view>, std::size_t> rows;
    for (std::size_t row = 0; row < rowCount(); ++row) {
        rows[{contracts_[row].order, contracts_[row].supplier}] = row;
    }
    for (const Delivery& delivery : deliveries) {
        if (const auto row = rows.find({delivery.order, delivery.supplier}); row != rows.end()) {
            deliveries_[row->second].push_back(delivery);
        }
    }
}

QString DeliverySheet::nameOf(State state) {
    const QStringList names = {tr("Open"), tr("Delivered"), tr("Failed"), tr("Cancelled")};
    return names[static_cast<int>(state)];
}

std::vector<Column> DeliverySheet::columns() const {
    std::vector<Column> all = {
        {tr("Item")},
        {tr("Supplier")},
        {tr("Quantity"), true},
        {tr("Agreed\nprice"), true},
        {tr("Agreed\ndays"), true},
        {tr("Status")},
        {tr("Price\ncharged"), true,
         tr("For each unit, as the agreed price is: without tax, and in the contract's own "
            "currency. Empty means as agreed.")},
        {tr("Days\ntaken"), true, tr("Empty means as agreed.")},
    };
    if (rules_) {
        all.push_back({tr("Verdict")});
    }
    return all;
}

DeliverySheet::State DeliverySheet::stateOf(std::size_t row) const {
    if (cancelled_[row]) {
        return State::Cancelled;
    }
    if (deliveries_[row].empty()) {
        return State::Open;
    }
    return std::ranges::any_of(deliveries_[row], &Delivery::failed) ? State::Failed
                                                                    : State::Delivered;
}

std::size_t DeliverySheet::count(State state) const {
    std::size_t found = 0;
    for (std::size_t row = 0; row < rowCount(); ++row) {
        found += stateOf(row) == state ? 1 : 0;
    }
    return found;
}

std::size_t DeliverySheet::simulatedCount() const {
    return std::ranges::count_if(deliveries_, [](const std::vector<Delivery>& deliveries) {
        return std::ranges::any_of(deliveries, &Delivery::simulated);
    });
}

std::size_t DeliverySheet::faultyCount() const {
    std::size_t found = 0;
    for (std::size_t row = 0; row < rowCount(); ++row) {
        found += stateOf(row) == State::Delivered && !faultsIn(row).isEmpty() ? 1 : 0;
    }
    return found;
}

Cell DeliverySheet::cell(int row, int column, bool editable) const {
    const Contract& contract = contracts_[row];
    // Of several deliveries for one contract, the worst is the one that is judged.
    const auto worst = [&](auto member) {
        return deliveries_[row].empty() ? std::nullopt
                                        : std::ranges::max(deliveries_[row], {}, member).*member;
    };
    Cell cell;
    switch (column) {
    case OrderName:
        return orderIndices_.empty() ? Cell::plain(contract.order)
                                     : orderCell(orders_[orderIndices_[row]]);
    case SupplierName:
        return Cell::plain(contract.supplier);
    case Amount:
        return Cell::number(contract.quantity);
    case AgreedPrice:
        return ownPriceCell(contract, contract.unitPrice);
    case AgreedDays:
        return Cell::number(contract.leadTime);
    case Status:
        cell = statusCell(row);
        break;
    case Charged:
        cell = ownPriceCell(contract, worst(&Delivery::unitPrice));
        break;
    case DaysTaken:
        cell = Cell::number(worst(&Delivery::leadTime));
        break;
    default:
        return verdictCell(row);
    }
    cell.editable = editable && !cancelled_[row];
    return cell;
}

Cell DeliverySheet::statusCell(std::size_t row) const {
    const State state = stateOf(row);
    Cell cell{.text = nameOf(state),
              .exact = nameOf(state),
              .tone =
                  state == State::Open || state == State::Cancelled ? Tone::Muted : Tone::Neutral,
              .choices = {nameOf(State::Open), nameOf(State::Delivered), nameOf(State::Failed)}};
    if (std::ranges::any_of(deliveries_[row], &Delivery::simulated)) {
        // Copied text keeps the label too.
        cell.text = tr("%1 (simulated)").arg(cell.text);
        cell.exact.clear();
    }
    return cell;
}

QStringList DeliverySheet::faultsIn(std::size_t row) const {
    const Contract& contract = contracts_[row];
    QStringList faults;
    for (const Delivery& delivery : deliveries_[row]) {
        for (const std::string& fault : faultsOf(delivery, contract, *rules_)) {
            // Each starts with the order's name, which the row already has.
            faults.append(toQString(fault).mid(toQString(contract.order + ": ").size()));
        }
    }
    return faults;
}

Cell DeliverySheet::verdictCell(std::size_t row) const {
    if (deliveries_[row].empty() || cancelled_[row]) {
        return {};
    }
    const QStringList faults = faultsIn(row);
    if (faults.isEmpty()) {
        for (const Delivery& delivery : deliveries_[row]) {
            if (const auto term = unagreedTermOf(delivery, contracts_[row])) {
                return {.text = capitalised(toQString(*term)), .icon = Icon::Info};
            }
        }
        return {.text = tr("Within the terms"), .tone = Tone::Good, .icon = Icon::Tick};
    }
    const QString text = capitalised(faults.join(QStringLiteral("; ")));
    return {.text = text, .toolTip = text, .tone = Tone::Bad, .icon = Icon::Cross};
}

void DeliverySheet::applyEdit(const CellEdit& edit, std::optional<Delivery>& delivery) const {
    if (edit.column != Status) {
        if (!delivery && edit.text.trimmed().isEmpty()) {
            return;
        }
        const Contract& contract = contracts_[edit.row];
        Delivery edited = delivery.value_or(Delivery());
        if (edit.column == Charged) {
            const std::optional<Money> own =
                readMoney(edit.text, contract.currency.empty() ? currency_ : contract.currency);
            edited.unitPrice = own ? std::optional(contract.rate.convert(*own)) : std::nullopt;
        } else {
            edited.leadTime = readDecimal(edit.text);
        }
        edited.failed = edited.failed && edit.text.trimmed().isEmpty();
        delivery = edited;
        return;
    }
    const auto says = [&](State state) {
        return sameName(edit.text.toStdString(), nameOf(state).toStdString());
    };
    if (edit.text.isEmpty() || says(State::Open)) {
        delivery.reset();
    } else if (says(State::Failed)) {
        delivery = Delivery{.failed = true};
    } else if (says(State::Delivered)) {
        delivery = delivery && !delivery->failed ? *delivery : Delivery{};
    } else {
        throw InputError(tr("a delivery is %1, %2 or %3, not “%4”")
                             .arg(nameOf(State::Open), nameOf(State::Delivered),
                                  nameOf(State::Failed), edit.text)
                             .toStdString());
    }
}

void DeliverySheet::record(std::span<const CellEdit> edits, const sourcing::Round& round,
                           Project& project) const {
    // Edits build on the project and not on the round, which may lag one edit behind, and whose
    // simulated figures must never pass for recorded ones.
    std::map<std::pair<std::string, std::string>, const Delivery*> recorded;
    for (const Delivery& delivery : project.deliveries) {
        recorded[{nameKey(delivery.order), nameKey(delivery.supplier)}] = &delivery;
    }
    std::map<int, std::optional<Delivery>> rows;
    for (const CellEdit& edit : edits) {
        const Contract& contract = contracts_[edit.row];
        const auto [entry, isNew] = rows.try_emplace(edit.row);
        const auto known = recorded.find({nameKey(contract.order), nameKey(contract.supplier)});
        if (isNew && known != recorded.end() && !known->second->simulated) {
            entry->second = *known->second;
        }
        applyEdit(edit, entry->second);
    }
    std::vector<Contract> replaced;
    std::vector<Delivery> deliveries;
    for (auto& [row, delivery] : rows) {
        replaced.push_back(contracts_[row]);
        if (delivery) {
            delivery->order = contracts_[row].order;
            delivery->supplier = contracts_[row].supplier;
            deliveries.push_back(*delivery);
        }
    }
    sourcing::recordDeliveries(project, round, replaced, deliveries);
}

} // namespace bidwright::ui
