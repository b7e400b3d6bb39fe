#include "ui/orders/buying_card.h"

#include "ui/document/document.h"
#include "ui/tables/record_table.h"
#include "ui/tables/table_view.h"
#include "ui/widgets/decimal_edit.h"
#include "ui/widgets/forms.h"
#include "ui/widgets/plain_text.h"

#include <QAction>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QRegularExpression>

#include <algorithm>

namespace bidwright::ui {
namespace {

template <typename Named>
RecordColumn<UnitDefinition> scopeColumn(const QString& title, const Named& named,
                                         std::string UnitDefinition::* member) {
    return {{title},
            [named, member](const UnitDefinition& definition) {
                Cell cell = Cell::plain(definition.*member);
                if (cell.text.isEmpty()) {
                    cell = {BuyingCard::tr("any"), QStringLiteral(""), {}, {}, Tone::Muted};
                }
                return cell;
            },
            [named, member](UnitDefinition& definition, const QString& text) {
                const std::string name = text.trimmed().toStdString();
                const std::optional<std::size_t> index = NameIndex(named).find(name);
                if (!index && !name.empty()) {
                    throw InputError(
                        BuyingCard::tr("the project has no “%1”").arg(text).toStdString());
                }
                definition.*member = index ? named[*index].name : std::string();
            }};
}

/// “1 can = 0,33 l”, as a user with a decimal comma types it, with the point that core reads.
std::string withPlainSize(QString definition) {
    static const QRegularExpression kSize(QStringLiteral(R"(=\s*([\d.,]+)[^=]*$)"));
    if (const QRegularExpressionMatch size = kSize.match(definition); size.hasMatch()) {
        definition.replace(size.capturedStart(1), size.capturedLength(1),
                           editText(readDecimal(size.captured(1)), QLocale::c()));
    }
    return definition.toStdString();
}

RecordColumns<UnitDefinition> unitColumns(const Project& project) {
    const RecordColumn<UnitDefinition> definition{
        {BuyingCard::tr("Unit"), false, BuyingCard::tr("Such as “1 case = 24 each”.")},
        [](const UnitDefinition& one) {
            return Cell::plain(describe(UnitDefinition{one.unit, one.amount, one.of}));
        },
        [](UnitDefinition& one, const QString& text) {
            const UnitDefinition read = text.trimmed().isEmpty()
                                            ? UnitDefinition()
                                            : parseUnitDefinition(withPlainSize(text));
            one = {read.unit, read.amount, read.of, read.order.empty() ? one.order : read.order,
                   read.supplier.empty() ? one.supplier : read.supplier};
        }};
    return {definition,
            scopeColumn(BuyingCard::tr("For the item"), project.orders, &UnitDefinition::order),
            scopeColumn(BuyingCard::tr("From the supplier"), project.suppliers,
                        &UnitDefinition::supplier)};
}

/// A definition that is cleared goes, and of two that say the same thing the later stands.
QString editUnits(Project& project, const std::vector<CellEdit>& edits) {
    std::vector<UnitDefinition> rows = std::exchange(project.units, {});
    editRecords(rows, unitColumns(project), edits);
    for (UnitDefinition& row : rows) {
        if (!row.unit.empty()) {
            defineUnit(project.units, std::move(row));
        }
    }
    return {};
}

} // namespace

bool BuyingCard::isUsedBy(const Project& project) {
    const auto bearsOn = [](const Bid& bid) {
        const BidTerms& terms = *bid.terms;
        return bid.minQuantity.isPositive() || terms.packSize ||
               terms.minOrderQuantity.isPositive() || terms.taxPercent.isPositive() ||
               !terms.unit.empty();
    };
    return project.maxSurplus || project.tax != TaxTreatment::Undecided || !project.units.empty() ||
           std::ranges::any_of(project.suppliers, [&](const Supplier& supplier) {
               return std::ranges::any_of(supplier.bids, bearsOn);
           });
}

BuyingCard::BuyingCard(Document& document, QWidget* parent)
    : Card(tr("Surplus, tax and units"), parent),
      document_(document),
      surplus_(new DecimalEdit),
      tax_(new QComboBox),
      units_(new TableModel(this)) {
    surplus_->setUnit(tr("%"));
    surplus_->setPlaceholderText(tr("unlimited"));
    // In the order of TaxTreatment.
    tax_->addItems({tr("Ask me if it changes a winner"), tr("I get it back: compare without it"),
                    tr("It is a cost: compare with it")});

    QFormLayout* form = createForm();
    addFormRow(form, tr("Largest surplus"), surplus_);
    form->addRow(hintLabel(tr("Packs, minimums and price breaks can make it cheapest to buy more "
                              "than you need. This is how much more you will take.")));
    addFormRow(form, tr("Tax"), tax_);

    auto* row = new QHBoxLayout;
    row->setSpacing(2 * theme::kPageMargin);
    row->addLayout(form, 1);
    row->addWidget(createUnits(), 1);
    body()->addLayout(row, 1);

    connect(surplus_, &DecimalEdit::edited, this, [this] {
        document_.edit(tr("Change largest surplus"),
                       [this](Project& project) { project.maxSurplus = surplus_->value(); });
    });
    connect(tax_, &QComboBox::activated, this, [this](int chosen) {
        document_.edit(tr("Change tax"), [chosen](Project& project) {
            project.tax = static_cast<TaxTreatment>(chosen);
        });
    });
}

QWidget* BuyingCard::createUnits() {
    auto* view = new TableView(tr("Units"));
    view->setSourceModel(units_);
    view->setSelectionBehavior(QAbstractItemView::SelectItems);
    units_->setEditor({&document_, tr("Edit units"), editUnits, true});
    auto* remove = new QAction(icon(Icon::Remove), tr("Remove unit"), this);
    addRowActions(*view, nullptr, remove);
    connect(remove, &QAction::triggered, this, [this, view] {
        document_.edit(tr("Remove unit"), [view](Project& project) {
            eraseRecords(project.units, selectedRecords(*view));
        });
    });
    return view;
}

void BuyingCard::refresh() {
    const Project& project = document_.project();
    surplus_->setValue(project.maxSurplus);
    tax_->setCurrentIndex(static_cast<int>(project.tax));
    showRecords(*units_, unitColumns(project), project.units, tr("Such as 1 case = 24 each"));
}

} // namespace bidwright::ui
