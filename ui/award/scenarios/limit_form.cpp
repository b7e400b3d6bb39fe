#include "ui/award/scenarios/limit_form.h"

#include "core/domain/input_error.h"
#include "core/domain/validation.h"
#include "ui/tables/domain_cells.h"
#include "ui/widgets/decimal_edit.h"
#include "ui/widgets/forms.h"
#include "ui/widgets/plain_text.h"
#include "ui/widgets/rule_list_editor.h"

#include <QCheckBox>
#include <QComboBox>
#include <QCompleter>
#include <QFormLayout>

namespace bidwright::ui {
namespace {

[[noreturn]] void askFor(const QString& what) {
    throw InputError(what.toStdString());
}

/// The name as the project spells it, for a line of the list or for a name that was typed.
std::string chosenName(const QComboBox* box) {
    int index = box->findText(box->currentText(), Qt::MatchFixedString | Qt::MatchCaseSensitive);
    if (index < 0) {
        index = box->findData(box->currentText().trimmed(), Qt::UserRole, Qt::MatchFixedString);
    }
    if (index < 0) {
        askFor(LimitForm::tr("choose the %1 from the list").arg(box->accessibleName().toLower()));
    }
    return box->itemData(index).toString().toStdString();
}

Decimal givenNumber(const DecimalEdit* box) {
    if (!box->value()) {
        askFor(LimitForm::tr("enter the amount"));
    }
    return *box->value();
}

std::optional<int> givenCount(const DecimalEdit* box) {
    return box->value() ? std::optional(static_cast<int>(box->value()->toDouble())) : std::nullopt;
}

/// A new limit starts with its box empty, and not with a zero to type over.
std::optional<Decimal> unlessZero(Decimal amount) {
    return amount.isZero() ? std::nullopt : std::optional(amount);
}

} // namespace

LimitForm::LimitForm(const Project& project, const Limit& limit, QWidget* parent)
    : QWidget(parent), project_(project), form_(createForm()) {
    setLayout(form_);
    form_->setVerticalSpacing(theme::kGap);
    form_->setContentsMargins({});
    read_ = std::visit([&](const auto& kind) { return this->build(kind); }, limit);
}

Limit LimitForm::limit() const {
    for (const DecimalEdit* box : findChildren<DecimalEdit*>()) {
        // Refuses what is being typed, rather than pass on the number that stood there before.
        if (box->isVisibleTo(this) && readDecimal(box->text()) != box->value()) {
            askFor(tr("%1 cannot be used here").arg(box->text()));
        }
    }
    Limit limit = read_();
    validate(limit);
    return limit;
}

void LimitForm::addField(const QString& label, QWidget* field) {
    field->setAccessibleName(label);
    addFormRow(form_, label, field);
}

QComboBox* LimitForm::addChoice(const QString& label, const QStringList& choices, int current) {
    auto* box = new QComboBox;
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->addItems(choices);
    box->setCurrentIndex(current);
    addField(label, box);
    connect(box, &QComboBox::currentTextChanged, this, &LimitForm::edited);
    return box;
}

DecimalEdit* LimitForm::addNumber(const QString& label, std::optional<Decimal> value,
                                  const QString& unit) {
    auto* box = new DecimalEdit;
    box->setValue(value);
    box->setUnit(unit);
    box->setLive(true);
    addField(label, box);
    connect(box, &DecimalEdit::edited, this, &LimitForm::edited);
    connect(box, &DecimalEdit::textChanged, this, &LimitForm::edited);
    return box;
}

template <typename Items, typename Title>
QComboBox* LimitForm::addName(const QString& label, const Items& items, Title title,
                              const std::string& current) {
    QComboBox* box = addChoice(label, {}, -1);
    const QSignalBlocker blocker(box);
    for (const auto& item : items) {
        box->addItem(title(item), toQString(item.name));
    }
    box->setEditable(true);
    box->setInsertPolicy(QComboBox::NoInsert);
    box->completer()->setCompletionMode(QCompleter::PopupCompletion);
    box->completer()->setFilterMode(Qt::MatchContains);
    box->lineEdit()->setPlaceholderText(tr("Choose, or type a part of the name"));
    const int index = box->findData(toQString(current), Qt::UserRole, Qt::MatchFixedString);
    box->setCurrentIndex(index);
    showText(box->lineEdit(), index < 0 ? toQString(current) : box->itemText(index));
    return box;
}

QComboBox* LimitForm::addSupplier(const std::string& current) {
    const auto title = [](const Supplier& supplier) { return toQString(supplier.name); };
    return addName(tr("Supplier"), project_.suppliers, title, current);
}

QComboBox* LimitForm::addOrder(const std::string& current) {
    constexpr qsizetype kLongest = 80;
    const auto title = [](const Order& order) { return titleOf(order, kLongest); };
    return addName(tr("Item"), project_.orders, title, current);
}

DecimalEdit* LimitForm::addCount(const QString& label, std::optional<int> value) {
    DecimalEdit* box =
        addNumber(label, value ? std::optional(Decimal::whole(*value)) : std::nullopt);
    box->setWholeNumbers(true);
    box->setRange(1_d, 100'000_d);
    box->setPlaceholderText(tr("Any number"));
    return box;
}

LimitForm::Reader LimitForm::build(const WinnerCount& count) {
    const DecimalEdit* most = addCount(tr("At most"), count.max);
    const DecimalEdit* least = addCount(tr("At least"), count.min);
    return [=] { return WinnerCount{givenCount(least), givenCount(most)}; };
}

LimitForm::Reader LimitForm::build(const AwardRange& range) {
    using Scope = AwardRange::Scope;
    QComboBox* scope = addChoice(
        tr("Applies to"), {tr("Each supplier"), tr("One supplier"), tr("A group, taken together")},
        static_cast<int>(range.scope));
    QComboBox* supplier = addSupplier(range.supplier);
    auto* group = new RuleListEditor(project_.catalogue);
    group->setRules(range.group);
    group->setPlaceholderText(tr("Add a condition, such as a distance."));
    addField(tr("Suppliers with"), group);
    // In the order of Measure.
    QStringList measures{tr("Spend"), tr("Quantity"), tr("Share of all spend")};
    if (range.measure == Measure::Lots || !lotNames(project_).empty()) {
        measures << tr("Number of whole lots");
    }
    QComboBox* measure = addChoice(tr("Measured as"), measures, static_cast<int>(range.measure));
    DecimalEdit* most = addNumber(tr("At most"), range.max);
    DecimalEdit* least = addNumber(tr("At least"), range.min);
    most->setPlaceholderText(tr("No maximum"));
    least->setPlaceholderText(tr("No minimum"));
    auto* forced = new QCheckBox(tr("Give the minimum even to one that would win nothing"));
    forced->setChecked(range.forced);
    form_->addRow(QString(), forced);

    const auto chosenScope = [=] { return static_cast<Scope>(scope->currentIndex()); };
    const auto adapt = [=, this] {
        const QStringList units = {toQString(project_.currency), tr("units"), tr("%"), tr("lots")};
        form_->setRowVisible(supplier, chosenScope() == Scope::OneSupplier);
        form_->setRowVisible(group, chosenScope() == Scope::Group);
        for (DecimalEdit* box : {most, least}) {
            box->setUnit(units[measure->currentIndex()]);
        }
        forced->setEnabled(least->value().has_value());
    };
    adapt();
    connect(this, &LimitForm::edited, this, adapt);
    // "At least 30 % to those nearby" is not meant to be met by giving them nothing.
    connect(scope, &QComboBox::activated, forced,
            [=] { forced->setChecked(chosenScope() == Scope::Group); });
    connect(group, &RuleListEditor::edited, this, &LimitForm::edited);
    connect(forced, &QCheckBox::toggled, this, &LimitForm::edited);
    return [=] {
        return AwardRange{
            .scope = chosenScope(),
            .supplier = chosenScope() == Scope::OneSupplier ? chosenName(supplier) : "",
            .group = chosenScope() == Scope::Group ? group->rules() : std::vector<Rule>(),
            .measure = static_cast<Measure>(measure->currentIndex()),
            .min = least->value(),
            .max = most->value(),
            .forced = least->value() && forced->isChecked(),
        };
    };
}

LimitForm::Reader LimitForm::build(const Lock& lock) {
    const QComboBox* order = addOrder(lock.order);
    const QComboBox* supplier = addSupplier(lock.supplier);
    return [=] { return Lock{chosenName(order), chosenName(supplier)}; };
}

LimitForm::Reader LimitForm::build(const Ban& ban) {
    return [pair = build(Lock{ban.order, ban.supplier})] {
        const Lock named = std::get<Lock>(pair());
        return Ban{named.order, named.supplier};
    };
}

LimitForm::Reader LimitForm::build(const Exclusion& exclusion) {
    const QComboBox* supplier = addSupplier(exclusion.supplier);
    auto* reason = new QLineEdit(toQString(exclusion.reason));
    reason->setPlaceholderText(tr("For the report"));
    addField(tr("Reason"), reason);
    connect(reason, &QLineEdit::textChanged, this, &LimitForm::edited);
    return [=] { return Exclusion{chosenName(supplier), reason->text().trimmed().toStdString()}; };
}

LimitForm::Reader LimitForm::build(const SwitchingCost& cost) {
    const DecimalEdit* box =
        addNumber(tr("For each item"), unlessZero(cost.perOrder), toQString(project_.currency));
    return [=] { return SwitchingCost{givenNumber(box)}; };
}

LimitForm::Reader LimitForm::build(const Split& split) {
    QComboBox* order = addOrder(split.order);
    order->lineEdit()->setPlaceholderText(tr("Every item"));
    QStringList texts;
    for (const Percent share : split.shares) {
        texts.append(editText(share));
    }
    auto* shares = new QLineEdit(texts.join(u'/'));
    shares->setPlaceholderText(tr("Such as 70/30 or 50/30/20"));
    addField(tr("Shares in %"), shares);
    connect(shares, &QLineEdit::textChanged, this, &LimitForm::edited);
    return [=] {
        Split read{.order = order->currentText().trimmed().isEmpty() ? "" : chosenName(order)};
        for (const QString& text : shares->text().split(u'/')) {
            read.shares.push_back(readDecimal(text).value_or(Percent()));
        }
        return read;
    };
}

LimitForm::Reader LimitForm::build(const Preference& preference) {
    const QComboBox* supplier = addSupplier(preference.supplier);
    DecimalEdit* box =
        addNumber(tr("Compare as lower by"), unlessZero(preference.percent), tr("%"));
    box->setRange(std::nullopt, std::nullopt);
    return [=] { return Preference{chosenName(supplier), givenNumber(box)}; };
}

LimitForm::Reader LimitForm::build(const ScorePreference& preference) {
    const DecimalEdit* box =
        addNumber(tr("For each point"), unlessZero(preference.percentPerPoint), tr("%"));
    return [=] { return ScorePreference{givenNumber(box)}; };
}

LimitForm::Reader LimitForm::build(const SkipLot& skip) {
    struct Lot {
        std::string name;
    };
    std::vector<Lot> lots;
    for (std::string& name : lotNames(project_)) {
        lots.push_back({std::move(name)});
    }
    const auto title = [](const Lot& lot) { return toQString(lot.name); };
    return [box = addName(tr("Lot"), lots, title, skip.lot)] { return SkipLot{chosenName(box)}; };
}

LimitForm::Reader LimitForm::build(const PartLimits& parts) {
    const DecimalEdit* most = addCount(tr("Most parts"), parts.most);
    DecimalEdit* smallest = addNumber(tr("Smallest part"), parts.smallest, tr("%"));
    smallest->setPlaceholderText(tr("Any size"));
    return [=] { return PartLimits{smallest->value(), givenCount(most)}; };
}

} // namespace bidwright::ui
