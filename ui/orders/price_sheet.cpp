#include "ui/orders/price_sheet.h"

#include "core/domain/exchange_rates.h"
#include "core/sourcing/pricing/award_pricing.h"
#include "ui/widgets/plain_text.h"

#include <algorithm>
#include <limits>

namespace bidwright::ui {
namespace {

using sourcing::Appraisal;

void markVerdict(Cell& cell, Appraisal::Verdict verdict) {
    const auto flag = [&cell](Tone tone, std::optional<Icon> picture, bool filled) {
        cell.tone = tone;
        cell.icon = picture;
        cell.filled = filled;
    };
    switch (verdict) {
    case Appraisal::Verdict::Incomparable:
        flag(Tone::Bad, Icon::Error, true);
        break;
    case Appraisal::Verdict::Short:
        flag(Tone::Muted, Icon::Dash, cell.filled);
        break;
    case Appraisal::Verdict::NotAccepted:
        flag(Tone::Muted, std::nullopt, true);
        break;
    case Appraisal::Verdict::LeftOut:
        flag(Tone::Warning, Icon::Warning, true);
        break;
    case Appraisal::Verdict::Lowest:
        cell.bold = true;
        flag(Tone::Good, Icon::Star, false);
        break;
    case Appraisal::Verdict::NoBid:
    case Appraisal::Verdict::Unranked:
    case Appraisal::Verdict::Dearer:
        break;
    }
}

} // namespace

PriceSheet::PriceSheet(sourcing::BidComparison comparison,
                       std::shared_ptr<const sourcing::Round> round)
    : comparison_(std::move(comparison)), round_(std::move(round)) {}

Column PriceSheet::columnOf(std::size_t supplier) const {
    constexpr qsizetype kLongestLine = 22;
    const Supplier& bidder = comparison_.project().suppliers[supplier];
    const QString name = toQString(bidder.name);
    const std::string_view objection = comparison_.whyNotAccepted(supplier);
    if (objection.empty()) {
        return {twoLineTitle(shortened(name, 2 * kLongestLine)), true, name, name};
    }
    return {tr("%1\n(not accepted)").arg(shortened(name, kLongestLine)), true,
            name + u'\n' + asSentence(toQString(objection)), name};
}

Cell PriceSheet::cell(std::size_t order, std::size_t supplier) const {
    const Appraisal appraisal = comparison_.appraise(order, supplier);
    Cell cell = appraisal.verdict == Appraisal::Verdict::NoBid ? Cell() : figureCell(appraisal);
    if (!comparison_.whyNotAccepted(supplier).empty()) {
        markVerdict(cell, Appraisal::Verdict::NotAccepted);
    }
    markVerdict(cell, appraisal.verdict);
    QStringList notes = sentencesOn(appraisal);
    if (appraisal.verdict == Appraisal::Verdict::Lowest) {
        notes << tr("The lowest qualified bid.");
    } else if (appraisal.verdict == Appraisal::Verdict::Dearer) {
        notes << tr("%1 more in all than the lowest qualified bid.")
                     .arg(toQString(formatMoney(appraisal.excess)));
    }
    if (const std::size_t prices = quoteOf(comparison_.project(), order, supplier).bids.size();
        prices > 1) {
        cell.icon = cell.icon.value_or(Icon::Steps);
        notes << tr("One of %1 prices, by offer or quantity.").arg(prices);
    }
    if (const sourcing::AwardLine* line = lineWon(order, supplier)) {
        if (appraisal.verdict == Appraisal::Verdict::NoBid) {
            cell = {.text = tr("In a bundle"), .exact = QStringLiteral("")};
        }
        cell.tone = Tone::Good;
        cell.icon = Icon::Award;
        cell.filled = cell.bold = true;
        notes.prepend(winInWords(*line));
    }
    cell.toolTip = notes.join(u'\n');
    cell.editable = true;
    return cell;
}

QString PriceSheet::explanation(std::size_t order, std::size_t supplier) const {
    return sentencesOn(comparison_.appraise(order, supplier)).join(u' ');
}

const sourcing::AwardLine* PriceSheet::lineWon(std::size_t order, std::size_t supplier) const {
    if (!round_) {
        return nullptr;
    }
    const std::span<const sourcing::AwardLine> lines = sourcing::linesOf(round_->award, order);
    const auto line = std::ranges::find(lines, supplier, &sourcing::AwardLine::supplier);
    return line == lines.end() ? nullptr : &*line;
}

Cell PriceSheet::figureCell(const Appraisal& appraisal) const {
    constexpr qsizetype kLongestOffer = 14;
    Bid quoted = appraisal.bid;
    Cell cell = Cell::price(quoted.unitPrice);
    if (isForeign(comparison_.project(), quoted)) {
        cell.exact += u' ' + toQString(quoted.currency);
    } else {
        quoted.currency.clear();
    }
    if (!quoted.currency.empty() || !quoted.terms.isDefault()) {
        cell.text = toQString(describePrice(quoted));
    }
    const std::optional<Purchase>& purchase = appraisal.purchase;
    cell.rank = std::numeric_limits<double>::quiet_NaN();
    if (comparison_.byUnitPrice()) {
        cell.rank = purchase ? purchase->unitPrice.toDouble() : cell.rank;
        return cell;
    }
    const QString offer = shortened(toQString(quoted.terms->offer), kLongestOffer);
    cell.note = offer.isEmpty() ? cell.text : tr("%1: %2").arg(offer, cell.text);
    if (purchase) {
        cell.text = toQString(formatMoney(purchase->cost));
        cell.rank = purchase->cost.toDouble();
    } else if (appraisal.verdict == Appraisal::Verdict::Incomparable) {
        cell.text = tr("Unknown");
    } else {
        cell.text = quoted.terms->ruledOut ? tr("Ruled out") : tr("Cannot supply");
    }
    return cell;
}

QStringList PriceSheet::sentencesOn(const Appraisal& appraisal) const {
    const Project& project = comparison_.project();
    QStringList sentences;
    if (const std::optional<Purchase>& purchase = appraisal.purchase) {
        const std::string steps = buildUp(*purchase, project.orders[purchase->bid.order]);
        if (!steps.empty() || isForeign(project, purchase->bid)) {
            const QString cost =
                toQString(formatMoney(purchase->cost) + ' ' + project.currency).trimmed();
            sentences << (steps.empty() ? tr("The need costs %1.").arg(cost)
                                        : tr("The need costs %1: %2.").arg(cost, toQString(steps)));
        }
    }
    if (appraisal.verdict == Appraisal::Verdict::Short) {
        sentences << tr("It cannot cover the need: %1.").arg(toQString(appraisal.reason));
    } else if (!appraisal.reason.empty()) {
        sentences << asSentence(toQString(appraisal.reason));
    }
    return sentences;
}

QString PriceSheet::winInWords(const sourcing::AwardLine& line) const {
    if (!line.bundle.empty()) {
        return tr("It wins this item in its bundle %1.").arg(toQString(line.bundle));
    }
    return line.needed == round_->project().orders[line.order].need()
               ? tr("It wins this item.")
               : tr("It wins %1 of this item.").arg(toQString(formatNumber(line.needed)));
}

} // namespace bidwright::ui
