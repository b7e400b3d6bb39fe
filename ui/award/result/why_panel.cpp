#include "ui/award/result/why_panel.h"

#include "ui/award/award_text.h"
#include "ui/widgets/plain_text.h"
#include "ui/widgets/table_model.h"

#include <QTextCursor>
#include <QTextEdit>
#include <QVBoxLayout>

namespace bidwright::ui {
namespace {

void addParagraph(QTextCursor& cursor, const QString& text, int spaceAbove,
                  QFont::Weight weight = QFont::Normal) {
    QTextBlockFormat block;
    block.setTopMargin(spaceAbove);
    QTextCharFormat letters;
    letters.setFontWeight(weight);
    if (!cursor.atStart()) {
        cursor.insertBlock(block);
    }
    cursor.insertText(text, letters);
}

} // namespace

WhyPanel::WhyPanel(QWidget* parent) : Card(tr("Why this supplier?"), parent), text_(new QTextEdit) {
    text_->setAccessibleName(tr("Why this supplier?"));
    text_->setReadOnly(true);
    text_->setUndoRedoEnabled(false);
    text_->setTabChangesFocus(true);
    text_->setFrameShape(QFrame::NoFrame);
    text_->document()->setDocumentMargin(0);
    text_->setPlaceholderText(tr("Select an order to see the other bids, and why they lost."));
    body()->addWidget(text_, 1);
    connect(&job_, &Job::failed, text_, &QTextEdit::setPlainText);
}

void WhyPanel::explain(const std::shared_ptr<const sourcing::Round>& round,
                       std::optional<std::size_t> order) {
    if (!order) {
        job_.abandon();
        text_->clear();
        return;
    }
    text_->setPlainText(toQString(round->project().orders[*order].name));
    job_.start(
        [round, order](const JobContext&) {
            return sourcing::explainChoice(round->tender, round->award, *order, round->outcomes);
        },
        [this, round, order](const std::vector<sourcing::Choice>& choices) {
            write(round->project(), *order, choices);
        });
}

void WhyPanel::write(const Project& project, std::size_t order,
                     const std::vector<sourcing::Choice>& choices) {
    text_->clear();
    QTextCursor cursor(text_->document());
    cursor.beginEditBlock();
    for (const sourcing::Choice& choice : choices) {
        QString title = toQString(project.orders[order].name);
        if (choice.line) {
            title = tr("%1: %2 from %3 at %4")
                        .arg(title, Cell::number(choice.line->quantity).text,
                             toQString(project.suppliers[choice.line->supplier].name),
                             Cell::price(choice.line->unitPrice).text);
        }
        addParagraph(cursor, title, 2 * theme::kWideGap, QFont::DemiBold);
        writeChoice(cursor, project, choice);
    }
    cursor.endEditBlock();
    text_->moveCursor(QTextCursor::Start);
}

void WhyPanel::writeChoice(QTextCursor& cursor, const Project& project,
                           const sourcing::Choice& choice) {
    addParagraph(cursor, asSentence(toQString(choice.summary)), theme::kTightGap);
    for (const sourcing::Rival& rival : choice.rivals) {
        QString line = tr("%1 at %2")
                           .arg(toQString(project.suppliers[rival.supplier].name),
                                Cell::price(rival.unitPrice).text);
        if (rival.difference.isPositive()) {
            line = tr("%1, %2 more").arg(line, AwardText::money(rival.difference));
        } else if (rival.difference.isNegative()) {
            line = tr("%1, %2 less").arg(line, AwardText::money(-rival.difference));
        }
        const bool needsReason = !rival.difference.isPositive();
        addParagraph(cursor, line, theme::kGap, needsReason ? QFont::DemiBold : QFont::Normal);
        if (needsReason) {
            addParagraph(cursor, asSentence(toQString(rival.reason)), 0);
        } else if (!rival.qualified) {
            cursor.insertText(tr(" (not qualified)"));
        }
    }
}

} // namespace bidwright::ui
