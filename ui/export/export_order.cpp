#include "ui/export/export_order.h"

#include "core/domain/order_numbers.h"
#include "core/io/export/exports.h"
#include "core/io/results/analyses.h"
#include "ui/report/award_report.h"
#include "ui/report/order_document.h"

#include <QCoreApplication>

#include <algorithm>
#include <iterator>

namespace bidwright::ui {
namespace {

class ExportMaker {
    Q_DECLARE_TR_FUNCTIONS(ExportMaker)

public:
    ExportMaker(const ExportOrder& order, const ExportSource& source, const JobContext& job)
        : order_(order), project_(source.project), job_(job) {
        if (!order.needsRound()) {
            return;
        }
        round_ = *source.round;
        if (source.outdated) {
            round_.warnings.insert(
                round_.warnings.begin(),
                tr("these results are out of date: the project was edited after this round")
                    .toStdString());
        }
        if (order.withComparison) {
            compare();
        }
    }

    io::ExportFiles make(ExportKind kind, const std::filesystem::path& place) const {
        switch (kind) {
        case ExportKind::Report:
            job_.report(-1, tr("Drawing the report…"));
            return {{place, awardReport(round_, analyses_)}};
        case ExportKind::Workbook:
            job_.report(-1, tr("Making the workbook…"));
            return {{place, io::awardWorkbook(round_, analyses_)}};
        case ExportKind::PurchaseOrders:
            job_.report(-1, tr("Making the purchase orders…"));
            return io::inFolder(place, orderFiles(io::purchaseOrders(
                                           round_, io::WhenUnsigned::Drafts, isoToday())));
        case ExportKind::Results:
            job_.report(-1, tr("Making the result tables…"));
            io::requireRoomForResults(place);
            return io::inFolder(place, io::resultFiles(round_, order_.separator, analyses_));
        case ExportKind::BidForms:
            job_.report(-1, tr("Making the bid forms…"));
            return io::inFolder(place, io::bidForms(project_, job_.stopToken()));
        case ExportKind::Tables:
            break;
        }
        job_.report(-1, tr("Making the project's tables…"));
        return io::inFolder(place, io::projectTables(project_, order_.separator));
    }

private:
    void compare() {
        const sourcing::Watch watch{
            job_.stopToken(), [this](std::size_t done, std::size_t total) {
                job_.report(-1, tr("Comparing: search %1 of %2…").arg(done + 1).arg(total));
            }};
        const sourcing::Award& award = round_.award;
        if (round_.project().scenarios.size() > 1) {
            analyses_.push_back(io::scenarioAnalysis(
                round_,
                sourcing::compareScenarios(round_.project(), award.settings, watch, &award)));
        }
        analyses_.push_back(io::limitCostAnalysis(
            round_, sourcing::costsOfLimits(round_.tender, award, award.settings, watch)));
    }

    const ExportOrder& order_;
    const Project& project_;
    const JobContext& job_;
    sourcing::Round round_;
    std::vector<io::Analysis> analyses_;
};

} // namespace

QString namedForRound(const QString& name, const Project& project) {
    const std::size_t past = project.pastRounds.size();
    return past == 0 ? name : name + u' ' + QString::number(past + 1);
}

bool ExportOrder::needsRound() const {
    return std::ranges::any_of(places,
                               [](const auto& entry) { return ui::needsRound(entry.first); });
}

io::ExportFiles makeExports(const ExportOrder& order, const ExportSource& source,
                            const JobContext& job) {
    const ExportMaker maker(order, source, job);
    io::ExportFiles files;
    for (const auto& [kind, place] : order.places) {
        if (job.stopToken().stop_requested()) {
            return {};
        }
        std::ranges::move(maker.make(kind, place), std::back_inserter(files));
    }
    return files;
}

} // namespace bidwright::ui
