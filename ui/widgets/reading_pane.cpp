#include "ui/widgets/reading_pane.h"

#include <QRegularExpression>
#include <QTextBlock>

namespace bidwright::ui {

ReadingPane::ReadingPane(const QString& name, QWidget* parent) : QTextEdit(parent) {
    setAccessibleName(name);
    setReadOnly(true);
    setUndoRedoEnabled(false);
    setTabChangesFocus(true);
    // This also shows a caret, by which the keyboard's user sees where the focus is.
    setTextInteractionFlags(Qt::TextSelectableByMouse | Qt::TextSelectableByKeyboard);
    setFrameShape(QFrame::NoFrame);
    document()->setDocumentMargin(0);
}

void ReadingPane::setLines(const QString& text) {
    static const QRegularExpression kLead(QStringLiteral("^[ •]+:?"));
    setPlainText(text);
    QTextCursor cursor(document());
    cursor.beginEditBlock();
    do {
        const int indent =
            fontMetrics().horizontalAdvance(kLead.match(cursor.block().text()).captured());
        QTextBlockFormat hanging;
        hanging.setLeftMargin(indent);
        hanging.setTextIndent(-indent);
        cursor.mergeBlockFormat(hanging);
    } while (cursor.movePosition(QTextCursor::NextBlock));
    cursor.endEditBlock();
}

} // namespace bidwright::ui
