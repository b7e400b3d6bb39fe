#include "ui/tables/cell_clipboard.h"

#include "core/io/files/csv_writer.h"
#include "core/io/sheets/paste.h"
#include "ui/widgets/plain_text.h"

#include <QRegularExpression>

namespace bidwright::ui {
namespace {

bool looksLikeFormula(const QString& text) {
    static const QRegularExpression formula(QStringLiteral(R"(^\s*[=+@-])"));
    static const QRegularExpression number(QStringLiteral(R"(^[+-][\d.,]*( ?%)?$)"));
    return text.contains(formula) && !text.contains(number);
}

QString encodedCell(QString text) {
    if (looksLikeFormula(text)) {
        text.prepend(u'\'');
    }
    if (text.contains(u'\t') || text.contains(u'\n') || text.contains(u'\r') ||
        text.startsWith(u'"')) {
        return u'"' + text.replace(u'"', QStringLiteral("\"\"")) + u'"';
    }
    return text;
}

} // namespace

QString toClipboardText(const CellBlock& block) {
    QStringList lines;
    for (QStringList row : block) {
        for (QString& cell : row) {
            cell = encodedCell(cell);
        }
        lines << row.join(u'\t');
    }
    return lines.join(u'\n') + (lines.size() > 1 ? "\n" : "");
}

CellBlock fromClipboardText(const QString& text) {
    CellBlock block;
    for (const std::vector<std::string>& cells : io::pastedCells(text.toStdString())) {
        QStringList& row = block.emplace_back();
        for (const std::string& cell : cells) {
            row << toQString(io::withoutFormulaGuard(cell));
        }
    }
    return block;
}

} // namespace bidwright::ui
