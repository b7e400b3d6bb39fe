#include "ui/report/award_report.h"

#include "core/domain/text.h"
#include "core/io/export/report_tables.h"
#include "core/io/export/round_tables.h"
#include "core/io/export/rule_facts.h"
#include "core/io/export/summary.h"
#include "ui/report/report_blocks.h"
#include "ui/report/report_steps.h"
#include "ui/widgets/plain_text.h"
#include "ui/widgets/users_locale.h"

#include <QCoreApplication>

#include <algorithm>
#include <cmath>

namespace bidwright::ui {
namespace {

using report::Bar;

class AwardReport {
    Q_DECLARE_TR_FUNCTIONS(AwardReport)

public:
    AwardReport(const sourcing::Round& round, QDate date)
        : round_(round),
          award_(round.award),
          project_(round.project()),
          title_(toQString(io::titleOf(project_))),
          date_(shownLongDate(date.toString(Qt::ISODate).toStdString())),
          pages_(tr("Award report: %1").arg(title_),
                 tr("Award report, %1: %2").arg(date_, title_)) {}

    std::string bytes(std::span<const io::Analysis> analyses) {
        addOpening();
        io::ExplainedTable bidders = io::bidderTable(round_);
        report::addTable(pages_, std::move(bidders.table), toQString(bidders.explanation));
        report::addTable(pages_, io::exclusionTable(round_));
        report::addTable(pages_, io::unawardedTable(round_));
        report::addHeading(pages_, tr("The rules"), 40);
        report::addFacts(pages_, io::ruleFacts(round_));
        report::addTable(pages_, io::acceptedTable(round_), simulationNote());
        report::addTable(pages_, io::addingUp(io::winnerTable(round_)));
        addCharts();
        report::addSteps(pages_, round_);
        for (const io::Analysis& analysis : analyses) {
            report::addTable(pages_, analysis.table);
        }
        report::addTable(pages_, io::awardWithFeesTable(round_));
        io::ExportTable sources = io::sourceTable(project_);
        if (project_.sources.size() == 1) {
            sources.title += ": " + project_.sources[0].name;
            sources.columns.front().title.clear();
        }
        report::addTable(pages_, std::move(sources));
        report::addTable(pages_, io::deliveryTable(round_), simulationNote());
        addRepetition();
        return pages_.finish();
    }

private:
    static constexpr std::size_t kMostBars = 12;

    static QString money(Money amount) { return toQString(formatMoney(amount)); }
    QString nameOf(std::size_t supplier) const {
        return toQString(project_.suppliers[supplier].name);
    }

    QString simulationNote() const {
        return std::ranges::any_of(round_.deliveries, &Delivery::simulated)
                   ? tr("What is marked as simulated did not happen. It was drawn at random from "
                        "the suppliers' profiles, and says nothing of their real performance.")
                   : QString();
    }

    void addOpening() {
        const QColor muted = theme::lightColours().ink(Tone::Muted);
        report::addParagraph(pages_, tr("Award report"),
                             {11, true, theme::lightColours().ink(Tone::Accent)});
        report::addParagraph(pages_, title_, {20, true});
        report::addParagraph(
            pages_, project_.buyer.empty() ? date_ : toQString(project_.buyer) + " · " + date_,
            {10, false, muted});
        pages_.advance(10);
        if (award_.found()) {
            report::addFigures(pages_, figures());
        }
        report::addFacts(pages_, io::reportFacts(round_));
    }

    std::vector<report::Figure> figures() const {
        const QString cost = project_.currency.empty()
                                 ? tr("Total cost")
                                 : tr("Total cost, %1").arg(toQString(project_.currency));
        std::vector<report::Figure> figures{{cost, money(award_.totalCost)}};
        for (const auto& [baseline, saving] :
             {std::pair(tr("last prices"), award_.againstLastPrice),
              std::pair(tr("the estimate"), award_.againstEstimate),
              std::pair(tr("a single supplier"), io::savingAgainstOne(round_))}) {
            if (saving && figures.size() == 1) {
                figures.push_back(
                    saving->amount.isNegative()
                        ? report::Figure{tr("Extra over %1").arg(baseline), money(-saving->amount)}
                        : report::Figure{tr("Saved on %1").arg(baseline), money(saving->amount)});
            }
        }
        const std::size_t announced = round_.tender.orders.size();
        figures.push_back(
            {tr("Orders awarded"),
             tr("%L1 of %L2").arg(announced - award_.unawarded.size()).arg(announced)});
        figures.push_back({tr("Winning suppliers"),
                           tr("%1 of %2").arg(award_.winners.size()).arg(round_.outcomes.size())});
        return figures;
    }

    void addCharts() {
        std::vector<Bar> spend;
        std::vector<Bar> capacity;
        sourcing::Winner others;
        const auto spendBar = [](const QString& label, const sourcing::Winner& winner) {
            return Bar{
                label, winner.spend.toDouble(),
                tr("%1 (%L2 %)").arg(money(winner.spend)).arg(100 * winner.share, 0, 'f', 1)};
        };
        for (const sourcing::Winner& winner : award_.winners) {
            if (spend.size() + 1 < kMostBars || award_.winners.size() == kMostBars) {
                spend.push_back(spendBar(nameOf(winner.supplier), winner));
            } else {
                others.spend += winner.spend;
                others.share += winner.share;
            }
            const std::optional<Quantity>& most = project_.suppliers[winner.supplier].capacity;
            if (most && most->isPositive()) {
                capacity.push_back({nameOf(winner.supplier),
                                    winner.capacityUse.toDouble() / most->toDouble(),
                                    tr("%1 of %2")
                                        .arg(toQString(formatNumber(winner.capacityUse)),
                                             toQString(formatNumber(*most)))});
            }
        }
        if (const std::size_t rest = award_.winners.size() - spend.size(); rest > 0) {
            spend.push_back(spendBar(tr("%1 others").arg(rest), others));
        }
        std::ranges::stable_sort(capacity, std::greater(), &Bar::value);
        const bool cut = capacity.size() > kMostBars;
        capacity.resize(std::min(capacity.size(), kMostBars));

        if (spend.size() > 1) {
            report::addBars(pages_, tr("Spend by supplier"), spend);
        }
        report::addBars(pages_, tr("Cost against the alternatives"), alternatives());
        report::addBars(pages_, cut ? tr("Capacity used, for the fullest") : tr("Capacity used"),
                        capacity, 1);
    }

    /// Each baseline may cover other orders, so it is shown beside the award's cost for just those.
    std::vector<Bar> alternatives() const {
        std::vector<Bar> bars;
        std::optional<Money> shownCost;
        for (const auto& [label, saving] :
             {std::pair(tr("At the last prices"), award_.againstLastPrice),
              std::pair(tr("At the estimate"), award_.againstEstimate),
              std::pair(tr("From the best single supplier"), io::savingAgainstOne(round_))}) {
            if (!saving) {
                continue;
            }
            const Money cost = saving->baseline - saving->amount;
            if (std::exchange(shownCost, cost) != cost) {
                bars.push_back(
                    {tr("This award, %1").arg(toQString(countOf(saving->orderCount, "order"))),
                     cost.toDouble(), money(cost)});
            }
            bars.push_back({label, saving->baseline.toDouble(), money(saving->baseline), true});
        }
        return bars;
    }

    void addRepetition() {
        report::addHeading(pages_, tr("How to repeat this award"), 110);
        report::addParagraph(
            pages_,
            award_.asSigned
                ? tr("This award is the contracts that were signed, so nothing was searched.")
                : tr("Save the project, and run “bidwright-cli compete” on it with these options "
                     "and this version. Every award is verified against the bids, the capacities "
                     "and the limits by a checker that is independent of the search."));
        report::addFacts(pages_, io::repeatFacts(award_.settings, award_.solution));
        if (award_.status != optimize::Status::Optimal) {
            addProgress();
        }
    }

    void addProgress() {
        lab::Curve best{tr("Best award so far").toStdString()};
        lab::Curve bound{
            tr("Bound: no award can be better").toStdString(), {}, 1, lab::Stroke::Dashed};
        for (const optimize::Iteration& step : award_.solution.history) {
            if (step.feasible) {
                best.points.push_back({static_cast<double>(step.number), step.best});
            }
            if (step.feasible && step.bound) {
                bound.points.push_back({static_cast<double>(step.number), *step.bound});
            }
        }
        lab::Plot plot{.title = tr("Progress of the search").toStdString(),
                       .x = {.title = tr("Iteration").toStdString(), .whole = true},
                       .curves = {best}};
        if (bound.points.size() > 1) {
            plot.curves.push_back(bound);
        }
        if (best.points.size() > 1) {
            report::addCurves(pages_, plot);
        }
    }

    const sourcing::Round& round_;
    const sourcing::Award& award_;
    const Project& project_;
    QString title_;
    QString date_;
    ReportPages pages_;
};

} // namespace

std::string awardReport(const sourcing::Round& round, std::span<const io::Analysis> analyses,
                        QDate date) {
    return AwardReport(round, date).bytes(analyses);
}

} // namespace bidwright::ui
