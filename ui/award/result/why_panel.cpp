#include "ui/award/result/why_panel.h"

#include "ui/award/award_text.h"
#include "ui/award/contests/contests_dialog.h"
#include "ui/tables/domain_cells.h"
#include "ui/tables/table_model.h"
#include "ui/widgets/plain_text.h"
#include "ui/widgets/reading_pane.h"

#include <QPushButton>
#include <QTextCursor>
#include <QTextEdit>
#include <QVBoxLayout>

#include <utility>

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

/// "4.50 each", or as it was quoted: "8.00 per 100 (Brand X)".
QString priceInWords(const Purchase& purchase) {
    const QString price = purchase.unitPrice == purchase.bid.unitPrice
                              ? WhyPanel::tr("%1 each").arg(Cell::price(purchase.unitPrice).text)
                              : toQString(describePrice(purchase.bid));
    const std::string& offer = purchase.bid.terms->offer;
    return offer.empty() ? price : WhyPanel::tr("%1 (%2)").arg(price, toQString(offer));
}

void addBuildUp(QTextCursor& cursor, const Purchase& purchase, const Order& order) {
    if (const std::string steps = buildUp(purchase, order); !steps.empty()) {
        addParagraph(
            cursor,
            WhyPanel::tr("It costs %1: %2.").arg(AwardText::money(purchase.cost), toQString(steps)),
            0);
    }
}

} // namespace

WhyPanel::WhyPanel(QWidget* parent)
    : Card(tr("Why this supplier?"), parent), text_(new ReadingPane(tr("Why this supplier?"))) {
    text_->setPlaceholderText(tr("Select an item to see the other bids, and why they lost."));
    body()->addWidget(text_, 1);
    appendButton(body(), tr("Price to win…"), {}, [this] {
        showContests();
    })->setToolTip(plainToolTip(tr("What each losing bid would have to come down to")));
    connect(&job_, &Job::failed, text_, &QTextEdit::setPlainText);
}

void WhyPanel::explain(const std::shared_ptr<const sourcing::Round>& round,
                       std::optional<std::size_t> order) {
    round_ = round;
    choices_.clear();
    if (contests_ != nullptr) {
        contests_->setRound(round);
    }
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
        [this, order](std::vector<sourcing::Choice> choices) {
            order_ = *order;
            choices_ = std::move(choices);
            write();
        });
}

void WhyPanel::showContests() {
    if (contests_ == nullptr) {
        contests_ = new ContestsDialog(this);
        contests_->setRound(round_);
        connect(contests_, &ContestsDialog::pricesChanged, this, &WhyPanel::write);
    }
    contests_->open();
}

void WhyPanel::write() {
    text_->clear();
    QTextCursor cursor(text_->document());
    cursor.beginEditBlock();
    for (const sourcing::Choice& choice : choices_) {
        const Project& project = round_->project();
        addParagraph(cursor, orderCell(project.orders[order_]).text, 2 * theme::kWideGap,
                     QFont::DemiBold);
        if (choice.line) {
            writeLine(cursor, project, *choice.line);
        }
        writeChoice(cursor, choice);
    }
    cursor.endEditBlock();
    text_->moveCursor(QTextCursor::Start);
}

void WhyPanel::writeLine(QTextCursor& cursor, const Project& project,
                         const sourcing::AwardLine& line) {
    const Order& order = project.orders[line.order];
    const QString quantity = Cell::number(line.quantity).text;
    const QString supplier = toQString(project.suppliers[line.supplier].name);
    if (line.bundle.empty()) {
        addParagraph(cursor, tr("%1 from %2 at %3.").arg(quantity, supplier, priceInWords(line)),
                     0);
        addBuildUp(cursor, line, order);
    } else {
        addParagraph(
            cursor,
            tr("%1 from %2, for %3 of the price of its bundle %4.")
                .arg(quantity, supplier, AwardText::money(line.cost), toQString(line.bundle)),
            0);
    }
    if (!order.lot.empty()) {
        addParagraph(cursor, tr("It is in the lot %1.").arg(toQString(order.lot)), 0);
    }
}

void WhyPanel::writeChoice(QTextCursor& cursor, const sourcing::Choice& choice) const {
    const Project& project = round_->project();
    // Otherwise the summary would only repeat the runner-up's entry.
    if (const sourcing::Rival* next = choice.runnerUp();
        !choice.line || next == nullptr || next->difference.isPositive()) {
        addParagraph(cursor, asSentence(toQString(choice.summary)), theme::kGap);
    }
    for (const sourcing::Rival& rival : choice.rivals) {
        const QString price = rival.purchase ? priceInWords(*rival.purchase)
                                             : tr("%1 each").arg(Cell::price(rival.unitPrice).text);
        QString offer = price + u'.';
        if (rival.difference.isPositive()) {
            offer = tr("%1: %2 more in all.").arg(price, AwardText::money(rival.difference));
        } else if (rival.difference.isNegative()) {
            offer = tr("%1: %2 less in all.").arg(price, AwardText::money(-rival.difference));
        }
        const QString name = toQString(project.suppliers[rival.supplier].name);
        const bool second = choice.line && &rival == choice.runnerUp();
        addParagraph(cursor, second ? tr("%1 (runner-up)").arg(name) : name, theme::kWideGap,
                     QFont::DemiBold);
        addParagraph(cursor, offer, 0);
        if (rival.purchase) {
            addBuildUp(cursor, *rival.purchase, project.orders[order_]);
        }
        if (!rival.reason.empty()) {
            addParagraph(cursor, tr("It lost: %1.").arg(toQString(rival.reason)), 0);
        }
        writePriceToWin(cursor, rival.supplier);
    }
}

void WhyPanel::writePriceToWin(QTextCursor& cursor, std::size_t supplier) const {
    const sourcing::PriceToWin* price =
        contests_ != nullptr ? findPriceToWin(contests_->prices(), order_, supplier) : nullptr;
    if (price == nullptr) {
        return;
    }
    const QString words = toQString(describe(*price));
    QString sentence = price->atMost ? tr("Price to win: %1.").arg(words) : asSentence(words);
    if (price->atLeast) {
        sentence = tr("Price to win: %1, in place of %2.")
                       .arg(words, toQString(describePrice(price->bid)));
    }
    addParagraph(cursor, sentence, 0);
}

} // namespace bidwright::ui
