#include "ui/optimiser/run_table.h"

#include "ui/optimiser/trials.h"
#include "ui/widgets/parameter_words.h"
#include "ui/widgets/plain_text.h"

#include <algorithm>
#include <iterator>

namespace bidwright::ui {

void RunTable::display(const Trials& trials) {
    bool income = false;
    std::vector<std::vector<Cell>> rows;
    for (const Trial& run : trials.runs()) {
        Cell number = Cell::count(run.number);
        if (trials.isAdopted(run)) {
            number.icon = Icon::Award;
            number.toolTip = tr("The round's award comes from this run.");
            number.bold = true;
        }
        const optimize::Iteration last =
            run.iterations.empty() ? optimize::Iteration() : run.iterations.back();
        const double seconds = run.award ? run.award->solution.seconds : last.seconds;
        rows.push_back({number, settingsCell(run), Cell::count(last.number),
                        Cell::count(last.evaluations),
                        Cell::number(Decimal::fromDouble(seconds).rounded(2))});
        std::ranges::move(resultCells(run), std::back_inserter(rows.back()));
        income = income || (run.award && run.award->income);
    }
    setRows({{tr("Run"), true},
             {tr("Method and settings")},
             {tr("Iterations"), true},
             {tr("Evaluations"), true},
             {tr("Seconds"), true},
             {income ? tr("Income") : tr("Total cost"), true},
             {tr("Result")}},
            std::move(rows));
}

Cell RunTable::settingsCell(const Trial& run) {
    const auto method = run.options.find("method");
    QStringList words = {choiceLabel(
        method == run.options.end() ? optimize::parameterValue({}, "method") : method->second)};
    for (const auto& [name, value] : run.options) {
        if (name != "method") {
            words.append(toQString(name) + u' ' + toQString(value));
        }
    }
    return {.text = words.join(QStringLiteral(", "))};
}

std::vector<Cell> RunTable::resultCells(const Trial& run) {
    if (!run.award) {
        return {{}, {.text = tr("Under way"), .tone = Tone::Muted}};
    }
    const sourcing::Award& award = *run.award;
    const QString quality = capitalised(toQString(award.quality));
    if (!award.found()) {
        return {{}, {.text = tr("No award"), .toolTip = quality, .tone = Tone::Bad}};
    }
    const bool proved = award.status == optimize::Status::Optimal;
    const QString unproved = award.solution.cancelled ? tr("Stopped") : tr("Not proved");
    return {Cell::money(award.objective()),
            {.text = proved ? tr("Proved best") : unproved, .toolTip = quality}};
}

} // namespace bidwright::ui
