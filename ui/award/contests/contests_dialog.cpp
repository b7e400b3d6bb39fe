#include "ui/award/contests/contests_dialog.h"

#include "core/io/export/export_files.h"
#include "core/io/results/analyses.h"
#include "core/sourcing/scenarios/comparison.h"
#include "ui/document/project_file.h"
#include "ui/tables/domain_cells.h"
#include "ui/tables/table_view.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/file_dialogs.h"
#include "ui/widgets/plain_text.h"

#include <QHBoxLayout>
#include <QHideEvent>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QVBoxLayout>

#include <algorithm>
#include <utility>

namespace bidwright::ui {
namespace {

using sourcing::PriceToWin;

enum ContestColumn { ItemColumn, SupplierColumn, BidColumn, PriceColumn, CutColumn, WinnerColumn };

/// A longer search takes a minute, or this many times the solver's time limit.
constexpr double kLongerSeconds = 60;
constexpr double kLongerTimes = 4;

} // namespace

ContestsDialog::ContestsDialog(QWidget* parent)
    : QDialog(parent), table_(tr("Closest contests")), status_(hintLabel()) {
    setWindowTitle(tr("Price to win"));
    auto* top = new QHBoxLayout;
    top->setSpacing(theme::kWideGap);
    top->addWidget(hintLabel(tr("What each losing bid would have to come down to, with all else "
                                "unchanged. The closest contests are first.")),
                   1);
    QLineEdit* filter = table_.view->createFilterBox(tr("Find an item or a supplier"));
    filter->setMinimumWidth(220);
    top->addWidget(filter);

    auto* bottom = new QHBoxLayout;
    bottom->addWidget(status_, 1);
    bottom->addWidget(createJobProgress(job_, [this] { job_.stop(); }));
    longer_ = appendButton(bottom, tr("Search for longer"), Icon::Refresh, [this] {
        seek(std::max(kLongerSeconds, kLongerTimes * round_->award.settings.timeLimit.value_or(0)));
    });
    save_ = appendButton(bottom, tr("Save as CSV…"), Icon::Save, [this] { save(); });
    appendButton(bottom, tr("Close"), {}, [this] { reject(); });

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(QMargins() + theme::kPageMargin);
    column->setSpacing(theme::kWideGap);
    column->addLayout(top);
    column->addWidget(table_.view, 1);
    column->addLayout(bottom);
    for (QPushButton* button : findChildren<QPushButton*>()) {
        button->setAutoDefault(false);
    }
    resize(960, 560);

    connect(&job_, &Job::runningChanged, this, &ContestsDialog::display);
    connect(&job_, &Job::failed, this, [this](const QString& cause) {
        showError(this, tr("The prices to win could not be found."), cause);
    });
    connect(&saving_, &Job::failed, this, [this](const QString& cause) {
        showError(this, tr("The table could not be saved."), cause);
    });
}

void ContestsDialog::setRound(const std::shared_ptr<const sourcing::Round>& round) {
    if (std::exchange(round_, round) == round) {
        return;
    }
    found_.reset();
    job_.abandon();
    display();
    if (isVisible()) {
        seek();
    }
}

std::span<const PriceToWin> ContestsDialog::prices() const {
    return found_ ? std::span(found_->prices) : std::span<const PriceToWin>();
}

void ContestsDialog::showEvent(QShowEvent* event) {
    QDialog::showEvent(event);
    if (!found_ && !job_.isRunning()) {
        seek();
    }
}

void ContestsDialog::hideEvent(QHideEvent* event) {
    QDialog::hideEvent(event);
    if (!event->spontaneous()) {
        job_.stop();
    }
}

void ContestsDialog::seek(std::optional<double> seconds) {
    if (!round_) {
        return;
    }
    job_.start(
        [round = round_, seconds](const JobContext& context) {
            optimize::Settings settings = round->award.settings;
            settings.timeLimit = seconds ? seconds : settings.timeLimit;
            const auto found = std::make_shared<Found>();
            found->prices = pricesToWin(round->tender, round->award, settings,
                                        watchFor(context, tr("Bid %L1 of %L2")));
            found->closestFirst = closestFirst(found->prices);
            found->exactCount = std::ranges::count_if(found->prices, &PriceToWin::isExact);
            return found;
        },
        [this](const std::shared_ptr<Found>& found) {
            // A longer search that was stopped early may know less than the one before.
            if (!found_ || found->exactCount >= found_->exactCount) {
                found_ = found;
                emit pricesChanged();
            }
        });
}

void ContestsDialog::display() {
    const std::size_t count = prices().size();
    table_.view->setPlaceholderText(job_.isRunning() ? tr("Working out the prices…")
                                                     : tr("No accepted supplier lost a bid."));
    table_.model->setTable(
        {{tr("Item")},
         {tr("Supplier")},
         {tr("Its price"), true},
         {tr("Price to win"), true, tr("In the supplier's own currency and unit")},
         {tr("Cut"), true},
         {tr("Won by")}},
        count, [round = round_, found = found_](int row, int column) {
            return cellOf(*round, *found->closestFirst[row], column);
        });
    const bool hasBounds = found_ && found_->exactCount < count;
    if (hasBounds) {
        status_->setText(tr("%L1 of %L2 prices are exact. The others are bounds.")
                             .arg(found_->exactCount)
                             .arg(count));
    } else {
        status_->setText(count > 0 ? tr("Every price is exact.") : QString());
    }
    longer_->setVisible(hasBounds && !job_.isRunning());
    save_->setEnabled(count > 0);
}

Cell ContestsDialog::cellOf(const sourcing::Round& round, const PriceToWin& price, int column) {
    const Project& project = round.project();
    switch (column) {
    case ItemColumn:
        return orderCell(project.orders[price.order]);
    case SupplierColumn: {
        const QString name = toQString(project.suppliers[price.supplier].name);
        const std::string& offer = price.bid.terms->offer;
        return {.text = offer.empty() ? name : tr("%1 (%2)").arg(name, toQString(offer))};
    }
    case BidColumn: {
        Cell cell = Cell::price(price.bid.unitPrice);
        cell.text = toQString(describePrice(price.bid));
        return cell;
    }
    case PriceColumn:
        return priceCell(price);
    case CutColumn:
        return price.atLeast ? Cell::percent(*price.cut()) : Cell();
    default:
        return Cell::plain(sourcing::describeWinners(project, round.award, price.order));
    }
}

Cell ContestsDialog::priceCell(const PriceToWin& price) {
    Cell cell = Cell::price(price.price());
    cell.text = capitalised(toQString(describe(price)));
    switch (price.kind()) {
    case PriceToWin::Kind::Exact:
        cell.bold = true;
        break;
    case PriceToWin::Kind::AtLeast:
        cell.toolTip = tr("It wins at the first price, and loses above the second.");
        break;
    case PriceToWin::Kind::AtMost:
        cell.toolTip = tr("It loses above this price. No price is known to win.");
        cell.tone = Tone::Muted;
        break;
    case PriceToWin::Kind::None:
        cell.toolTip = tr("A capacity, a fee, a rule or a limit keeps it out at any lower price.");
        cell.tone = Tone::Muted;
        break;
    }
    return cell;
}

void ContestsDialog::save() {
    const QString path = askSavePath(this, tr("Save the prices to win"),
                                     QStringLiteral("prices_to_win.csv"), tr("CSV table (*.csv)"));
    if (path.isEmpty() || !found_) {
        return;
    }
    saving_.start(
        [round = round_, found = found_, path](const JobContext&) {
            const io::Analysis analysis = io::priceToWinAnalysis(round->project(), found->prices);
            io::writeFiles({{toPath(path), io::csvText(analysis.table)}});
        },
        [] {});
}

} // namespace bidwright::ui
