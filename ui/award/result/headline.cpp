#include "ui/award/result/headline.h"

#include "core/sourcing/scenarios/comparison.h"
#include "ui/award/award_text.h"
#include "ui/widgets/cards.h"
#include "ui/widgets/plain_text.h"

#include <QHBoxLayout>

namespace bidwright::ui {

AwardHeadline::AwardHeadline(QWidget* parent)
    : QWidget(parent),
      cost_(new FigureCard(tr("Total cost"))),
      saving_(new FigureCard(tr("Saving"))),
      winners_(new FigureCard(tr("Winners"))),
      quality_(new FigureCard(tr("How good is it?"))) {
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->setSpacing(theme::kGap);
    for (FigureCard* card : {cost_, saving_, winners_, quality_}) {
        row->addWidget(card, 1);
    }
}

void AwardHeadline::display(const sourcing::Round& round, const QString& change) {
    const sourcing::Award& award = round.award;
    displayCost(round, change);
    displaySaving(round);
    QString largest;
    if (!award.winners.empty()) {
        largest = tr("The largest is %1, with %2 of the spend.")
                      .arg(toQString(round.project().suppliers[award.winners[0].supplier].name),
                           AwardText::percent(sourcing::largestShare(award)));
    }
    winners_->setFigure(award.winners.size() == 1 ? tr("1 supplier")
                                                  : tr("%L1 suppliers").arg(award.winners.size()),
                        largest);
    displayQuality(award);
}

void AwardHeadline::displayQuality(const sourcing::Award& award) {
    if (!award.unawarded.empty()) {
        quality_->setFigure(tr("%1 not awarded").arg(AwardText::orders(award.unawarded.size())),
                            tr("The rest is %1.").arg(toQString(award.quality)), Tone::Bad);
        return;
    }
    const Tone proved = award.status == optimize::Status::Optimal ? Tone::Good : Tone::Neutral;
    quality_->setFigure(AwardText::gap(award), asSentence(toQString(award.quality)),
                        award.doubts.empty() ? proved : Tone::Warning);
}

void AwardHeadline::displayCost(const sourcing::Round& round, const QString& change) {
    const sourcing::Award& award = round.award;
    const std::string& currency = round.project().currency;
    const std::size_t covered = sourcing::coveredOrders(round.tender, award);
    QStringList notes = {
        award.unawarded.empty()
            ? tr("For %1.").arg(AwardText::orders(covered))
            : tr("For %L1 of %2.").arg(covered).arg(AwardText::orders(round.tender.orders.size()))};
    if (!change.isEmpty()) {
        notes.append(change);
    }
    if (award.income) {
        notes.append(tr("Income after cost: %1.").arg(AwardText::money(*award.income)));
    }
    if (award.comparedCost != award.totalCost) {
        notes.append(
            tr("With your preferences it counts as %1.").arg(AwardText::money(award.comparedCost)));
    }
    cost_->setCaption(currency.empty() ? tr("Total cost")
                                       : tr("Total cost in %1").arg(toQString(currency)));
    cost_->setFigure(AwardText::money(award.totalCost), notes.join(u' '));
}

void AwardHeadline::displaySaving(const sourcing::Round& round) {
    const sourcing::Award& award = round.award;
    std::vector<std::pair<sourcing::Saving, QString>> savings;
    const auto add = [&](const std::optional<sourcing::Saving>& saving, const QString& baseline) {
        if (saving) {
            const bool onAll = saving->orderCount >= sourcing::coveredOrders(round.tender, award);
            savings.emplace_back(
                *saving,
                onAll ? baseline
                      : tr("%1 (on %2)").arg(baseline, AwardText::orders(saving->orderCount)));
        }
    };
    add(award.againstLastPrice, tr("last prices"));
    add(award.againstEstimate, tr("the estimate"));
    if (const std::optional<sourcing::Saving>& single = award.againstSingleSupplier) {
        add(single,
            tr("%1 alone").arg(toQString(round.project().suppliers[*single->supplier].name)));
    }
    if (savings.empty()) {
        saving_->setCaption(tr("Saving"));
        saving_->setFigure(tr("None"), tr("There is nothing to compare with."), Tone::Muted);
        return;
    }
    const auto& [first, baseline] = savings.front();
    QStringList notes = {tr("Against %1.").arg(baseline)};
    for (const auto& [saving, other] : std::span(savings).subspan(1)) {
        if (saving.amount.isZero()) {
            notes.append(tr("The same as %1.").arg(other));
            continue;
        }
        notes.append(saving.amount.isNegative()
                         ? tr("%1 dearer than %2.").arg(AwardText::money(-saving.amount), other)
                         : tr("%1 cheaper than %2.").arg(AwardText::money(saving.amount), other));
    }
    const bool dearer = first.amount.isNegative();
    const Tone tone = dearer ? Tone::Warning : Tone::Good;
    sourcing::Saving shown = first;
    shown.amount = dearer ? -first.amount : first.amount;
    saving_->setCaption(dearer ? tr("Extra cost") : tr("Saving"));
    saving_->setFigure(AwardText::saving(shown), notes.join(u' '),
                       first.amount.isZero() ? Tone::Neutral : tone);
}

} // namespace bidwright::ui
