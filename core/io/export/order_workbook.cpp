#include "core/domain/input_error.h"
#include "core/domain/text.h"
#include "core/io/export/exports.h"
#include "core/io/export/purchase_orders.h"
#include "core/io/export/workbook_writer.h"
#include "core/io/files/files.h"
#include "core/io/sheets/sheet_file.h"

#include <algorithm>

// Scripts read these workbooks, so the sheet, the labels and the headings keep their names.
namespace bidwright::io {
namespace {

ExportTable orderLineTable(const PurchaseOrder& order) {
    using enum Shown;
    ExportTable table{.columns = {{"", "Order"},
                                  {"", "Your code"},
                                  {"", "Description"},
                                  {"", "Offer"},
                                  {"", "Quantity", AsNumber},
                                  {"", "Unit"},
                                  {"", "As quoted"},
                                  {"", "Unit price", AsPrice},
                                  {"", "Discount", AsMoney},
                                  {"", "Freight, duty, fees", AsMoney},
                                  {"", "Amount", AsMoney},
                                  {"", "Tax", AsMoney},
                                  {"", "To pay as bid", AsMoney},
                                  {"", "Bid in"},
                                  {"", "Lead time (days)", AsNumber},
                                  {"", "Deliver by"},
                                  {"", "Build-up"}}};
    const bool datesDiffer = order.datesDiffer();
    for (const PurchaseOrder::Line& line : order.lines) {
        const bool namesCurrency = line.amount && (line.isForeign || order.currencies.size() > 1);
        table.rows.push_back({line.item, line.code, line.description, line.offer, line.quantity,
                              line.unit, line.asQuoted, line.unitPrice, unlessZero(line.discount),
                              unlessZero(line.charges), line.amount, unlessZero(line.tax),
                              namesCurrency ? *line.amount + line.tax : Datum(),
                              namesCurrency ? line.currency : "", line.leadTime,
                              datesDiffer ? line.deliverBy : "", line.buildUp});
    }
    return forPeople(std::move(table));
}

/// A row for each line of the text, so that none is cut off.
void addTextFacts(std::vector<Fact>& facts, std::string label, std::string_view text) {
    while (!text.empty()) {
        const std::string_view line = text.substr(0, text.find('\n'));
        text.remove_prefix(std::min(line.size() + 1, text.size()));
        if (!trimmed(line).empty()) {
            facts.push_back({std::exchange(label, {}), trimmed(line)});
        }
    }
}

/// The number, date and supplier of a workbook that orderWorkbook() made.
PurchaseOrder headOfOrder(const std::string& workbook) {
    PurchaseOrder order;
    for (const Sheet& sheet : readSheetBytes(workbook, "order.xlsx").sheets) {
        for (std::size_t row = 0; row < sheet.rowCount(); ++row) {
            for (const auto& [label, value] : {std::pair("Number", &order.number),
                                               {"Date", &order.date},
                                               {"Supplier", &order.supplier.name}}) {
                if (value->empty() && sheet.at(row, 0).text == label) {
                    *value = sheet.at(row, 1).text;
                }
            }
        }
    }
    return order;
}

} // namespace

std::string orderWorkbook(const PurchaseOrder& order) {
    Worksheet sheet{.name = "Order list",
                    .heading = order.heading,
                    .table = orderLineTable(order),
                    .sums = order.sums};
    sheet.sumColumn = std::ranges::find(sheet.table.columns, "Amount", &TableColumn::title) -
                      sheet.table.columns.begin();
    const auto add = [&](const char* label, const std::string& text) {
        addTextFacts(sheet.facts, label, text);
    };
    add("Number", order.number);
    add("Date", order.date);
    add("Supplier", order.supplier.name + '\n' + order.supplier.address);
    add("Buyer", order.buyer.name + '\n' + order.buyer.address);
    add("Deliver to", order.deliveryAddress);
    add("Deliver by", order.deliverBy);
    add("Currency", listInWords(order.currencies));
    if (order.currencies.size() == 1) {
        sheet.facts.push_back({"Total", order.sums.back().value, Shown::AsMoney});
    }
    add("Note", order.note);
    return workbookBytes({&sheet, 1});
}

ExportFiles earlierOrdersUnder(const ExportFiles& orderLists) {
    ExportFiles earlier;
    for (const ExportFile& file : orderLists) {
        if (std::error_code absent; !std::filesystem::is_regular_file(file.path, absent)) {
            continue;
        }
        try {
            std::string old = readFile(file.path, 100 * kMegabyte);
            const PurchaseOrder head = headOfOrder(old);
            if (!head.number.empty() && head.fileName() != headOfOrder(file.content).fileName()) {
                earlier.push_back(
                    {file.path.parent_path() / "Earlier" / (head.fileName() + ".xlsx"),
                     std::move(old)});
            }
        } catch (const InputError&) {
            continue; // It is no order, so it is replaced like any other file.
        }
    }
    return earlier;
}

} // namespace bidwright::io
