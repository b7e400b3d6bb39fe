#include "ui/suppliers/supplier_form.h"

#include "core/domain/bid_coverage.h"
#include "core/domain/edits.h"
#include "core/domain/text.h"
#include "ui/document/workspace.h"
#include "ui/suppliers/program_form.h"
#include "ui/suppliers/record_panel.h"
#include "ui/suppliers/supplier_table.h"
#include "ui/suppliers/supplier_terms.h"
#include "ui/tables/domain_cells.h"
#include "ui/widgets/criteria_button.h"
#include "ui/widgets/decimal_edit.h"
#include "ui/widgets/field_editor.h"
#include "ui/widgets/forms.h"
#include "ui/widgets/plain_text.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QScrollArea>
#include <QScrollBar>
#include <QTabWidget>

#include <algorithm>
#include <utility>

namespace bidwright::ui {
namespace {

constexpr int kTermsTab = 1;
constexpr qsizetype kLongestCaption = 32;

QWidget* formContent(QFormLayout* form) {
    auto* content = new QWidget;
    form->setContentsMargins(0, theme::kWideGap, theme::kTightGap, 0);
    content->setLayout(form);
    return content;
}

} // namespace

SupplierForm::SupplierForm(Workspace& workspace, QWidget* parent)
    : Card({}, parent),
      workspace_(workspace),
      name_(new QLineEdit),
      tabs_(new QTabWidget),
      terms_(new SupplierTermsForm(workspace.document())),
      characteristics_(createScroller(new QWidget)),
      record_(new RecordPanel) {
    body()->addLayout(createHeading());
    tabs_->setDocumentMode(true);
    body()->addWidget(tabs_, 1);
    tabs_->addTab(characteristics_, tr("Characteristics"));
    tabs_->addTab(createScroller(terms_), tr("Terms"));
    tabs_->addTab(createBehaviour(), tr("Agent and simulation"));
    tabs_->addTab(record_, tr("Record"));
    lastingDisplays_ = displays_.size();
    createCharacteristics();
    connect(&workspace.document(), &Document::replaced, this, [this] {
        termsAsked_ = false;
        tabs_->setCurrentIndex(0);
    });
}

void SupplierForm::showSupplier(int index) {
    const std::vector<Supplier>& suppliers = workspace_.project().suppliers;
    const bool exists = index >= 0 && index < std::ssize(suppliers);
    index_ = exists ? index : -1;
    const Supplier supplier = exists ? suppliers[index] : Supplier();
    if (catalogue_ != workspace_.project().catalogue) {
        catalogue_ = workspace_.project().catalogue;
        createCharacteristics();
    }
    for (const auto& display : displays_) {
        display(supplier);
    }
    record_->showSupplier(workspace_.project(), index_);
    tabs_->setTabVisible(tabs_->indexOf(record_), record_->hasAnyRecord());
    setEnabled(exists);
}

QLayout* SupplierForm::createHeading() {
    name_->setFont(theme::font(1.15, QFont::DemiBold));
    name_->setAccessibleName(tr("Supplier's name"));
    name_->setPlaceholderText(tr("Choose a supplier in the table"));
    connect(name_, &QLineEdit::editingFinished, this, [this] {
        if (index_ >= 0 && name_->isModified()) {
            workspace_.document().edit(tr("Rename supplier"), [this](Project& project) {
                renameSupplier(project, index_, name_->text().toStdString());
            });
            showSupplier(index_);
        }
    });

    QLabel* standing = hintLabel();
    auto* toggle = new QPushButton;
    connect(toggle, &QPushButton::clicked, this, [this, toggle] {
        change(toggle->text(), [](Supplier& supplier) {
            supplier.standing =
                supplier.standing == Standing::Rejected ? Standing::New : Standing::Rejected;
        });
    });
    displays_.emplace_back([this, standing, toggle](const Supplier& supplier) {
        showText(name_, toQString(supplier.name));
        const Cell words = standingCell(supplier.standing);
        standing->setText(index_ < 0 ? QString() : tr("%1. %2").arg(words.text, words.toolTip));
        toggle->setText(supplier.standing == Standing::Rejected ? tr("Reinstate")
                                                                : tr("Stop inviting"));
    });

    auto* heading = new QGridLayout;
    heading->addWidget(name_, 0, 0, 1, 2);
    heading->addWidget(standing, 1, 0);
    heading->addWidget(toggle, 1, 1);
    heading->setColumnStretch(0, 1);
    return heading;
}

void SupplierForm::createCharacteristics() {
    displays_.resize(lastingDisplays_);
    QFormLayout* form = createForm();
    auto* capacity = new DecimalEdit;
    capacity->setPlaceholderText(tr("unlimited"));
    capacity->setUnit(tr("units"));
    addFormRow(form, tr("Capacity"), capacity,
               tr("The most that it can supply, over all the items that it wins."));
    connect(capacity, &DecimalEdit::edited, this, [this, capacity] {
        change(tr("Change capacity"), [&](Supplier& one) { one.capacity = capacity->value(); });
    });
    auto* fixedCost = new DecimalEdit;
    addFormRow(form, tr("Fixed cost"), fixedCost,
               tr("You pay it once if it wins anything, such as for setting up an account."));
    connect(fixedCost, &DecimalEdit::edited, this, [this, fixedCost] {
        change(tr("Change fixed cost"),
               [&](Supplier& one) { one.fixedCost = fixedCost->value().value_or(Money()); });
    });
    displays_.emplace_back([this, capacity, fixedCost](const Supplier& supplier) {
        capacity->setValue(supplier.capacity);
        fixedCost->setValue(supplier.fixedCost);
        fixedCost->setUnit(toQString(workspace_.project().currency));
    });

    addTermsRow(form);

    addFieldRows(form);

    // The button that changed the catalogue may be among the old boxes.
    const int position = characteristics_->verticalScrollBar()->value();
    QWidget* old = characteristics_->takeWidget();
    old->hide();
    old->setParent(this);
    old->deleteLater();
    characteristics_->setWidget(formContent(form));
    characteristics_->widget()->setAutoFillBackground(false);
    characteristics_->verticalScrollBar()->setValue(position);
}

void SupplierForm::addFieldRows(QFormLayout* form) {
    addFormSection(form, tr("Requirements"),
                   tr("It must meet your rules on all of these. Unknown fails a rule."));
    bool scored = false;
    bool added = false;
    for (const Field& field : catalogue_.fields()) {
        if (!field.isRequirement() && !std::exchange(scored, true)) {
            addFormSection(form, tr("Score"),
                           tr("Each of these that meets your rules earns it points."));
        }
        if (field.isAdded() && !std::exchange(added, true)) {
            addFormSection(form, tr("Your criteria"),
                           tr("Each counts in the score once you set a rule on it."));
        }
        if (field.key == fields::kUnitPrice) {
            addPriceRow(form);
        } else if (field.origin != FieldOrigin::Record) {
            addFieldRow(form, field);
        }
    }
    addFormRow(form, tr("Something else"), new CriteriaButton(workspace_.document()),
               tr("Judge all suppliers by something that is not listed here."));
}

void SupplierForm::addTermsRow(QFormLayout* form) {
    auto* more = new QPushButton(tr("Delivery charge, bundles…"));
    addFormRow(form, tr("More terms"), more,
               tr("Its delivery charge, minimum order, discounts and bundles."));
    connect(more, &QPushButton::clicked, this, [this] {
        termsAsked_ = true;
        showSupplier(index_);
        tabs_->setCurrentIndex(kTermsTab);
    });
    displays_.emplace_back([this, form, more](const Supplier& /*supplier*/) {
        termsAsked_ = termsAsked_ || std::ranges::any_of(workspace_.project().suppliers,
                                                         SupplierTermsForm::isUsedBy);
        form->setRowVisible(more, !termsAsked_);
        tabs_->setTabVisible(kTermsTab, termsAsked_);
        terms_->showSupplier(index_);
    });
}

void SupplierForm::addPriceRow(QFormLayout* form) {
    auto* prices = new QPushButton;
    addFormRow(form, tr("Prices"), prices, tr("Characteristic 1. Prices belong to its bids."));
    connect(prices, &QPushButton::clicked, this, [this] { workspace_.showBidsOf(index_); });
    displays_.emplace_back([this, prices](const Supplier& supplier) {
        const std::size_t count = ordersBidOn(workspace_.project().orders.items(), supplier);
        prices->setText(count == 0
                            ? tr("Enter its bids")
                            : tr("See its bids on %1").arg(toQString(countOf(count, "item"))));
    });
}

void SupplierForm::addFieldRow(QFormLayout* form, const Field& field) {
    auto* editor = new FieldEditor(field);
    QString help = tr("Characteristic %1: %2")
                       .arg(field.characteristic)
                       .arg(toQString(catalogue_.characteristicOf(field).title).toLower());
    if (field.isAdded()) {
        help = field.isDeclared() ? tr("Bid forms ask suppliers for this.")
                                  : tr("Your own rating. No form asks for it.");
    }
    addFormRow(form, shortened(capitalised(toQString(field.label)), kLongestCaption), editor, help);
    connect(editor, &FieldEditor::edited, this, [this, editor, field] {
        change(tr("Change %1").arg(toQString(field.label)),
               [&](Supplier& one) { setValue(one.values, field.key, editor->value()); });
    });
    displays_.emplace_back([editor, field](const Supplier& supplier) {
        editor->setValue(valueOf(supplier.values, field.key));
    });
}

QWidget* SupplierForm::createBehaviour() {
    QFormLayout* form = createForm();
    addFormSection(form, tr("Its agent"),
                   tr("An agent inside Bidwright answers for this supplier, from the data here. "
                      "A reply after the deadline is rejected."));
    auto* conduct = new QComboBox;
    // In the order of Conduct.
    conduct->addItems({tr("answers"), tr("declines"), tr("stays silent"), tr("misunderstands")});
    addFormRow(form, tr("When invited, it"), conduct);
    connect(conduct, &QComboBox::activated, this, [this](int chosen) {
        change(tr("Change agent"),
               [&](Supplier& one) { one.behaviour.conduct = static_cast<Conduct>(chosen); });
    });
    displays_.emplace_back([conduct](const Supplier& supplier) {
        conduct->setCurrentIndex(static_cast<int>(supplier.behaviour.conduct));
    });
    addBehaviourRow(form, tr("Replies after"), tr("hours"), &Behaviour::replyHours);
    auto* program = new ProgramForm(workspace_.document());
    displays_.emplace_back([this, program](const Supplier&) { program->showSupplier(index_); });
    // In a form's row, it would not be given the height that its wrapped text needs.
    auto* content = new QWidget;
    auto* column = new QVBoxLayout(content);
    column->setContentsMargins(0, theme::kWideGap, theme::kTightGap, 0);
    column->setSpacing(theme::kGap);
    column->addLayout(form);
    column->addWidget(program);
    form = createForm();
    column->addLayout(form);
    column->addStretch();

    addFormSection(form, tr("Simulated deliveries"),
                   tr("Used only if you ask for simulated deliveries on the Award page. They are "
                      "always labelled as simulated."));
    addBehaviourRow(form, tr("Chance of no delivery"), "%", &Behaviour::failureChance);
    addBehaviourRow(form, tr("Chance of a delay"), "%", &Behaviour::lateChance);
    addBehaviourRow(form, tr("Length of a delay"), tr("days"), &Behaviour::daysLate);
    addBehaviourRow(form, tr("Chance of an overcharge"), "%", &Behaviour::overchargeChance);
    addBehaviourRow(form, tr("Size of an overcharge"), "%", &Behaviour::overcharge);
    return createScroller(content);
}

template <typename Number>
void SupplierForm::addBehaviourRow(QFormLayout* form, const QString& label, const QString& unit,
                                   Number Behaviour::* member) {
    auto* box = new DecimalEdit;
    box->setUnit(unit);
    addFormRow(form, label, box);
    connect(box, &DecimalEdit::edited, this, [this, box, member] {
        change(tr("Change agent"),
               [&](Supplier& one) { one.behaviour.*member = box->value().value_or(Decimal()); });
    });
    displays_.emplace_back(
        [box, member](const Supplier& supplier) { box->setValue(supplier.behaviour.*member); });
}

void SupplierForm::change(const QString& name, const std::function<void(Supplier&)>& apply) {
    if (index_ >= 0) {
        workspace_.document().edit(name,
                                   [&](Project& project) { apply(project.suppliers[index_]); });
        // A refused edit must not stay in its box.
        showSupplier(index_);
    }
}

} // namespace bidwright::ui
