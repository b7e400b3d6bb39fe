#pragma once

#include <QList>
#include <QStringList>

// Blocks of cells as spreadsheets put them on the clipboard: tabs, line ends and quotes.
namespace bidwright::ui {

using CellBlock = QList<QStringList>;

/// Text that a spreadsheet would take for a formula gets a leading apostrophe.
QString toClipboardText(const CellBlock& block);
/// Its rows are all of one length. Throws InputError for a block beyond the limits.
CellBlock fromClipboardText(const QString& text);

} // namespace bidwright::ui
