#include "ui/widgets/cell_clipboard.h"

#include <QRegularExpression>

#include <optional>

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

bool endsCell(const QString& text, qsizetype at) {
    return at >= text.size() || text[at] == u'\t' || text[at] == u'\n';
}

/// Just past the closing quote, if the cell at `start` is quoted as a whole.
std::optional<qsizetype> endOfQuoted(const QString& text, qsizetype start) {
    if (start >= text.size() || text[start] != u'"') {
        return std::nullopt;
    }
    qsizetype quote = text.indexOf(u'"', start + 1);
    while (quote >= 0 && quote + 1 < text.size() && text[quote + 1] == u'"') {
        quote = text.indexOf(u'"', quote + 2);
    }
    return quote >= 0 && endsCell(text, quote + 1) ? std::optional(quote + 1) : std::nullopt;
}

/// Leaves `at` on the tab or the line end that follows.
QString takeCell(const QString& text, qsizetype& at) {
    const qsizetype start = at;
    QString cell;
    if (const std::optional<qsizetype> end = endOfQuoted(text, start)) {
        at = *end;
        cell = text.mid(start + 1, at - start - 2)
                   .replace(QStringLiteral("\"\""), QStringLiteral("\""));
    } else {
        while (!endsCell(text, at)) {
            ++at;
        }
        cell = text.mid(start, at - start);
    }
    return cell.startsWith(u'\'') && looksLikeFormula(cell.mid(1)) ? cell.mid(1) : cell;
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
    const QString cells = QString(text).replace("\r\n", "\n").replace(u'\r', u'\n');
    CellBlock block;
    for (qsizetype at = 0; at < cells.size(); ++at) {
        QStringList row{takeCell(cells, at)};
        while (at < cells.size() && cells[at] == u'\t') {
            row << takeCell(cells, ++at);
        }
        block << row;
    }
    return block;
}

} // namespace bidwright::ui
