#include "ui/award/award_text.h"

#include "ui/tables/table_model.h"
#include "ui/widgets/plain_text.h"

#include <cmath>

namespace bidwright::ui {

QString AwardText::money(Money amount) {
    return Cell::money(amount).text;
}

QString AwardText::orders(std::size_t count) {
    return count == 1 ? tr("1 item") : tr("%L1 items").arg(count);
}

QString AwardText::percent(double fraction) {
    return Cell::percent(fraction).text.replace(u' ', QChar::Nbsp);
}

QString AwardText::saving(const sourcing::Saving& saving) {
    if (!saving.baseline.isPositive()) {
        return money(saving.amount);
    }
    return tr("%1 (%2)").arg(money(saving.amount),
                             percent(saving.amount.toDouble() / saving.baseline.toDouble()));
}

QString AwardText::gap(const sourcing::Award& award) {
    if (!award.doubts.empty()) {
        return award.doubts.size() == 1 ? tr("1 doubt open")
                                        : tr("%L1 doubts open").arg(award.doubts.size());
    }
    if (award.status == optimize::Status::Optimal) {
        return tr("Best possible");
    }
    if (award.asSigned) {
        return tr("As signed");
    }
    if (!award.gap || award.gap->amount.isZero()) {
        return tr("Not proved");
    }
    if (!award.gap->percent) {
        return tr("Within %1").arg(money(award.gap->amount));
    }
    return tr("Within %1").arg(Cell::percent(std::ceil(*award.gap->percent * 100) / 1e4, 2).text);
}

QString AwardText::sentences(std::span<const std::string> causes) {
    QStringList lines;
    for (const std::string& cause : causes) {
        lines.append(asSentence(toQString(cause)));
    }
    return lines.join(u'\n');
}

} // namespace bidwright::ui
