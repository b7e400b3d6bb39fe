#include "ui/suppliers/supplier_table.h"

#include "core/domain/bid_coverage.h"
#include "core/domain/edits.h"
#include "ui/document/document.h"
#include "ui/tables/delivery_cells.h"
#include "ui/tables/domain_cells.h"
#include "ui/tables/record_table.h"
#include "ui/widgets/plain_text.h"

#include <memory>

namespace bidwright::ui {
namespace {

Cell fieldCell(const Field& field, const FieldValue& value) {
    Cell cell;
    if (const auto* number = std::get_if<Decimal>(&value)) {
        cell = Cell::number(*number);
    } else if (!std::holds_alternative<std::monostate>(value)) {
        cell = Cell::plain(describe(field, value));
        cell.exact = toQString(toText(value)).replace(u'|', QStringLiteral("; "));
    }
    if (field.type == FieldType::YesNo) {
        cell.choices = {QString(), "yes", "no"};
    } else if (field.type == FieldType::Ordered) {
        cell.choices = {QString()};
        for (const std::string& choice : field.choices) {
            cell.choices << toQString(choice);
        }
        if (!cell.text.isEmpty()) {
            cell.rank = cell.choices.indexOf(cell.text);
        }
    }
    return cell;
}

RecordColumn<Supplier> fieldColumn(const Field& field) {
    QString title = capitalised(toQString(field.label));
    if (!field.unit.empty()) {
        title += QStringLiteral(" (%1)").arg(toQString(field.unit));
    }
    return {{twoLineTitle(title), field.type == FieldType::Number},
            [field](const Supplier& supplier) {
                return fieldCell(field, valueOf(supplier.values, field.key));
            },
            [field](Supplier& supplier, QString text) {
                if (field.type == FieldType::Number) {
                    text = editText(readDecimal(text), QLocale::c());
                }
                setValue(supplier.values, field.key,
                         parseFieldValue(field, text.replace(u';', u'|').toStdString()));
            }};
}

/// They are there once some supplier has a record, and cannot be edited.
void addRecordColumns(RecordColumns<Supplier>& columns, const Project& project) {
    const std::vector<DeliveryRecord> records = deliveryRecords(project);
    if (!hasAnyDeliveries(records)) {
        return;
    }
    const auto shared = std::make_shared<const std::vector<DeliveryRecord>>(records);
    const auto names = std::make_shared<const NameIndex>(project.suppliers);
    for (std::size_t place = 0; const Column& column : deliveryRecordColumns()) {
        columns.push_back({column, [shared, names, place](const Supplier& supplier) {
                               return deliveryRecordCells(
                                   (*shared)[*names->find(supplier.name)])[place];
                           }});
        ++place;
    }
}

RecordColumns<Supplier> supplierColumns(const Project& project) {
    RecordColumns<Supplier> columns{
        textColumn(SupplierTable::tr("Supplier"), {}, &Supplier::name),
        {{SupplierTable::tr("Standing")},
         [](const Supplier& supplier) { return standingCell(supplier.standing); }},
        {{SupplierTable::tr("Items\nbid on"), true},
         [orders = project.orders](const Supplier& supplier) {
             return Cell::count(ordersBidOn(orders.items(), supplier));
         }},
        amountColumn(SupplierTable::tr("Capacity"),
                     SupplierTable::tr("The most that it can supply in all. Empty is unlimited."),
                     &Supplier::capacity),
        amountColumn(SupplierTable::tr("Fixed\ncost"),
                     SupplierTable::tr("You pay it once if it wins anything."),
                     &Supplier::fixedCost, Cell::money),
    };
    for (const Field& field : project.catalogue.fields()) {
        if (field.key != fields::kUnitPrice && field.origin != FieldOrigin::Record) {
            columns.push_back(fieldColumn(field));
        }
    }
    addRecordColumns(columns, project);
    return columns;
}

QString editSuppliers(Project& project, const std::vector<CellEdit>& edits) {
    const std::vector<CellEdit> rest = renameFirst(
        edits, namesOf(project.suppliers), bidCount(project) > 0,
        [&](std::size_t row, const std::string& name) { renameSupplier(project, row, name); });
    editRecords(project.suppliers, supplierColumns(project), rest,
                {.name = unusedName(NameIndex(project.suppliers),
                                    SupplierTable::tr("New supplier").toStdString())});
    return {};
}

} // namespace

SupplierTable::SupplierTable(Document& document, QObject* parent)
    : TableModel(parent), document_(document) {
    setEditor({&document, tr("Edit suppliers"), editSuppliers, true});
}

void SupplierTable::refresh() {
    showRecords(*this, supplierColumns(document_.project()), document_.project().suppliers,
                tr("New supplier"));
}

} // namespace bidwright::ui
