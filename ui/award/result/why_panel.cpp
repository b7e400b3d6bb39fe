#include "ui/award/result/why_panel.h"

#include "ui/award/award_text.h"
#include "ui/tables/domain_cells.h"
#include "ui/tables/table_model.h"
#include "ui/widgets/plain_text.h"
#include "ui/widgets/reading_pane.h"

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

WhyPanel::WhyPanel(QWidget* parent)
    : Card(tr("Why this supplier?"), parent), text_(new ReadingPane(tr("Why this supplier?"))) {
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
        addParagraph(cursor, orderCell(project.orders[order]).text, 2 * theme::kWideGap,
                     QFont::DemiBold);
        if (choice.line) {
            addParagraph(cursor,
                         tr("%1 from %2 at %3 each.")
                             .arg(Cell::number(choice.line->quantity).text,
                                  toQString(project.suppliers[choice.line->supplier].name),
                                  Cell::price(choice.line->unitPrice).text),
                         0);
        }
        writeChoice(cursor, project, choice);
    }
    cursor.endEditBlock();
    text_->moveCursor(QTextCursor::Start);
}

void WhyPanel::writeChoice(QTextCursor& cursor, const Project& project,
                           const sourcing::Choice& choice) {
    // Otherwise the summary would only repeat the runner-up's entry.
    if (const sourcing::Rival* next = choice.runnerUp();
        !choice.line || next == nullptr || next->difference.isPositive()) {
        addParagraph(cursor, asSentence(toQString(choice.summary)), theme::kGap);
    }
    for (const sourcing::Rival& rival : choice.rivals) {
        const QString price = Cell::price(rival.unitPrice).text;
        QString offer = tr("%1 each.").arg(price);
        if (rival.difference.isPositive()) {
            offer = tr("%1 each: %2 more in all.").arg(price, AwardText::money(rival.difference));
        } else if (rival.difference.isNegative()) {
            offer = tr("%1 each: %2 less in all.").arg(price, AwardText::money(-rival.difference));
        }
        const QString name = toQString(project.suppliers[rival.supplier].name);
        const bool second = choice.line && &rival == choice.runnerUp();
        addParagraph(cursor, second ? tr("%1 (runner-up)").arg(name) : name, theme::kWideGap,
                     QFont::DemiBold);
        addParagraph(cursor, offer, 0);
        if (!rival.reason.empty()) {
            addParagraph(cursor, tr("It lost: %1.").arg(toQString(rival.reason)), 0);
        }
    }
}

} // namespace bidwright::ui
