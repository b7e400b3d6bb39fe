#include "ui/matching/match_words.h"

#include "core/domain/text.h"
#include "ui/tables/table_model.h"
#include "ui/widgets/plain_text.h"

#include <algorithm>
#include <cmath>

namespace bidwright::ui {
namespace {

enum ReviewColumn { OrderColumn, SupplierColumn, ItemColumn, ScoreColumn };

QString counted(std::size_t count, std::string_view noun) {
    return toQString(countOf(count, noun));
}

Money roughly(double amount) {
    return Decimal::whole(std::llround(std::min(amount, 1e12)));
}

Cell reviewCell(const io::MatchReview& review, std::size_t index, int column) {
    const io::OpenOrder& row = review.rows()[index];
    const io::SupplierList& list = review.task()->lists[row.list];
    const std::vector<io::Candidate> shown = review.shownFor(index);
    const bool isSettled = row.confirmed().has_value();
    const bool isFarFetched = !isSettled && (shown.empty() || shown.front().score < 0.01);
    switch (column) {
    case OrderColumn: {
        Cell cell = Cell::plain(review.task()->orders[row.order].name);
        cell.icon = isSettled ? Icon::Tick : Icon::Dash;
        cell.tone = isSettled ? Tone::Good : Tone::Neutral;
        return cell;
    }
    case SupplierColumn:
        return Cell::plain(list.supplier);
    case ItemColumn: {
        const io::Product item = isFarFetched ? io::Product() : list.items[shown.front().item];
        Cell cell = Cell::plain(trimmed(item.name + ' ' + item.description));
        cell.tone = isSettled ? Tone::Neutral : Tone::Muted;
        return cell;
    }
    case ScoreColumn:
        return isFarFetched || shown.front().score == 0
                   ? Cell()
                   : Cell::percent(std::floor(shown.front().score * 100) / 100, 0);
    default:
        const std::optional<double> spend = review.spendOf(index);
        return spend ? Cell::number(roughly(*spend)) : Cell();
    }
}

} // namespace

QString MatchWords::invitation(const io::MatchingTask& task) {
    std::size_t confirmed = 0;
    for (const io::SupplierList& list : task.lists) {
        confirmed += static_cast<std::size_t>(std::ranges::count(list.isConfirmed, true));
    }
    QStringList sentences;
    if (confirmed > 0) {
        sentences << tr("You have confirmed %1.").arg(counted(confirmed, "pair"));
    }
    if (const std::size_t open = task.ordersInDoubt(); open > 0) {
        sentences << tr("For %1, a supplier may have the goods under a name of its own. Its price "
                        "is no bid until you match the two.")
                         .arg(counted(open, "item"));
    }
    return sentences.join(' ');
}

QString MatchWords::outstanding(const io::MatchReview& review) {
    const io::Outstanding left = review.outstanding();
    const QString done =
        tr("%1 of %2 matched.")
            .arg(toQString(
                     formatNumber(roughly(static_cast<double>(review.rows().size() - left.open)))),
                 counted(review.rows().size(), "row"));
    if (left.ordersWithoutBid == 0) {
        return done + ' ' + tr("Every item has a bid.");
    }
    QString text =
        done + ' ' + tr("Still without any bid: %1").arg(counted(left.ordersWithoutBid, "item"));
    if (left.unvalued < left.ordersWithoutBid) {
        text +=
            tr(", worth about %1")
                .arg(toQString(formatNumber(roughly(left.spend)) + ' ' + review.task()->currency)
                         .trimmed());
        text += left.unvalued > 0
                    ? tr(" without %1 of unknown price").arg(counted(left.unvalued, "item"))
                    : QString();
    }
    return text + '.';
}

void MatchWords::showRows(const io::MatchReview& review, TableModel& model) {
    model.setTable(
        {{tr("Your item")},
         {tr("Supplier")},
         {tr("Its name for it")},
         {tr("Score"), true, tr("An estimate of the chance that the item is the right one")},
         {tr("Spend"), true, tr("The need at your last price or estimate, or else at this price")}},
        review.rows().size(),
        [snapshot = std::make_shared<const io::MatchReview>(review)](int row, int column) {
            return reviewCell(*snapshot, static_cast<std::size_t>(row), column);
        });
}

} // namespace bidwright::ui
