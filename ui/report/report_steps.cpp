#include "ui/report/report_steps.h"

#include "core/domain/step_prices.h"
#include "core/io/requote/step_tables.h"
#include "core/sourcing/requote/steps.h"
#include "ui/report/report_blocks.h"
#include "ui/widgets/plain_text.h"

#include <QCoreApplication>

#include <algorithm>

namespace bidwright::ui::report {
namespace {

class StepsSection {
    Q_DECLARE_TR_FUNCTIONS(StepsSection)
};

} // namespace

void addSteps(ReportPages& pages, const sourcing::Round& round) {
    const std::vector<BiddingStep> steps = sourcing::stepsUpTo(round.project(), round.award);
    QString explanation =
        StepsSection::tr("In each step, suppliers were asked to better their own prices.");
    if (hasSimulatedPrices(round.project())) {
        explanation += StepsSection::tr(" A simulated step did not happen: the program answered "
                                        "in the suppliers' place.");
    }
    addTable(pages, io::stepTable(steps), explanation);

    std::vector<Bar> bars;
    for (std::size_t index = 0; index < steps.size(); ++index) {
        if (const std::optional<Money> saving = sourcing::savingOf(steps[index])) {
            bars.push_back({toQString(io::stepName(steps, index)), saving->toDouble(),
                            toQString(formatMoney(*saving)), steps[index].simulated});
        }
    }
    addBars(pages, StepsSection::tr("What each step saved"), bars);

    io::ExportTable rises = io::priceChangeTable(steps);
    const auto rose =
        std::ranges::find(rises.columns, "rose", &io::TableColumn::key) - rises.columns.begin();
    std::erase_if(rises.rows,
                  [&](const io::TableRow& row) { return row[rose] != io::Datum(true); });
    rises.title = StepsSection::tr("Prices that rose").toStdString();
    addTable(pages, std::move(rises));
}

} // namespace bidwright::ui::report
