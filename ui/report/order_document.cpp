#include "ui/report/order_document.h"

#include "core/domain/text.h"
#include "core/io/files/file_names.h"
#include "ui/report/report_blocks.h"
#include "ui/widgets/plain_text.h"
#include "ui/widgets/users_locale.h"

#include <QCoreApplication>

namespace bidwright::ui {
namespace {

class OrderDocument {
    Q_DECLARE_TR_FUNCTIONS(OrderDocument)

public:
    explicit OrderDocument(const io::PurchaseOrder& order)
        : order_(order),
          title_(toQString(order.heading + ' ' + order.number).trimmed()),
          pages_(title_, tr("%1, to %2").arg(title_, toQString(order.supplier.name))) {}

    std::string bytes() {
        report::addParagraph(pages_, title_, {20, true});
        pages_.advance(12);
        report::addColumns(pages_, {{tr("From"), lettersHead(order_.buyer)},
                                    {tr("To"), lettersHead(order_.supplier)},
                                    {tr("Deliver to"), toQString(order_.deliveryAddress)}});
        report::addColumns(pages_, {{tr("Date"), shownLongDate(order_.date)},
                                    {tr("Currency"), toQString(listInWords(order_.currencies))},
                                    {tr("Deliver by"), deliveryDate()}});
        report::addTable(pages_, lineTable());
        report::addSums(pages_, order_.sums);
        if (!order_.note.empty()) {
            pages_.advance(16);
            report::addParagraph(pages_, toQString(order_.note));
        }
        return pages_.finish();
    }

private:
    static QString lettersHead(const io::PurchaseOrder::Party& party) {
        return toQString(party.name + '\n' + party.address);
    }

    QString deliveryDate() const {
        if (order_.datesDiffer()) {
            return tr("The date of each line");
        }
        return order_.deliverBy.empty() ? tr("To be agreed") : shownLongDate(order_.deliverBy);
    }

    /// A page is too narrow for a column for each of these.
    static std::string itemText(const io::PurchaseOrder::Line& line) {
        const auto labelled = [](const QString& label, const std::string& text) {
            return text.empty() ? text : label.toStdString() + ' ' + text;
        };
        const bool described = !line.description.empty() && line.description != line.item;
        std::vector<std::string> parts{described ? line.item + " – " + line.description : line.item,
                                       labelled(tr("Your code:"), line.code),
                                       labelled(tr("Your offer:"), line.offer),
                                       labelled(tr("Quoted at"), line.asQuoted), line.buildUp};
        std::erase(parts, "");
        return join(parts, "\n");
    }

    io::ExportTable lineTable() const {
        using enum io::Shown;
        const auto column = [](const QString& title, io::Shown shown = AsText) {
            return io::TableColumn{"", title.toStdString(), shown};
        };
        io::ExportTable table{
            .columns = {column(tr("Item")), column(tr("Quantity"), AsNumber), column(tr("Unit")),
                        column(tr("Deliver by")), column(tr("Unit price"), AsPrice),
                        column(tr("Discount"), AsMoney), column(tr("Charges"), AsMoney),
                        column(tr("Currency")), column(tr("Amount"), AsMoney)}};
        const bool datesDiffer = order_.datesDiffer();
        for (const io::PurchaseOrder::Line& line : order_.lines) {
            table.rows.push_back({itemText(line), line.quantity, line.unit,
                                  datesDiffer ? shownDate(line.deliverBy).toStdString() : "",
                                  line.unitPrice, io::unlessZero(line.discount),
                                  io::unlessZero(line.charges),
                                  order_.currencies.size() > 1 ? line.currency : "", line.amount});
        }
        return table;
    }

    const io::PurchaseOrder& order_;
    QString title_;
    ReportPages pages_;
};

} // namespace

std::string orderDocument(const io::PurchaseOrder& order) {
    return OrderDocument(order).bytes();
}

io::ExportFiles orderFiles(std::span<const io::PurchaseOrder> orders) {
    io::ExportFiles files;
    io::DistinctFileNames names;
    for (const io::PurchaseOrder& order : orders) {
        const std::string name = names.take(order.fileName());
        files.push_back({name + ".pdf", orderDocument(order)});
        files.push_back({name + ".xlsx", io::orderWorkbook(order)});
    }
    return files;
}

} // namespace bidwright::ui
