#include "ui/award/requote/step_views.h"

#include "core/io/requote/step_tables.h"
#include "core/sourcing/requote/answers.h"
#include "core/sourcing/requote/steps.h"
#include "ui/award/award_text.h"
#include "ui/tables/table_model.h"
#include "ui/widgets/plain_text.h"

#include <algorithm>
#include <memory>

namespace bidwright::ui {
namespace {

Cell totalCell(const std::optional<AwardTotal>& total) {
    return total ? Cell::money(total->cost) : Cell();
}

Cell stepSavingCell(const BiddingStep& step) {
    if (const std::optional<Money> saving = sourcing::savingOf(step)) {
        Cell cell = Cell::money(saving);
        cell.text = AwardText::saving({step.before->cost, *saving});
        cell.tone = saving->isNegative() ? Tone::Warning : Tone::Good;
        cell.tone = saving->isZero() ? Tone::Neutral : cell.tone;
        return cell;
    }
    if (!sourcing::isAnswered(step)) {
        return {};
    }
    return {.text = StepViews::tr("Not comparable"),
            .toolTip = StepViews::tr("Items awarded: %L1 before, and %L2 after.")
                           .arg(step.before.value_or(AwardTotal()).orderCount)
                           .arg(step.after.value_or(AwardTotal()).orderCount),
            .tone = Tone::Warning};
}

Cell answerCell(const Requote& requote, bool isOpen) {
    if (!requote.answered) {
        return {.text =
                    isOpen ? StepViews::tr("No new prices yet") : StepViews::tr("Kept its bids"),
                .tone = Tone::Muted,
                .icon = isOpen ? Icon::Clock : Icon::Dash};
    }
    const auto cut = std::ranges::count_if(requote.prices, sourcing::fell);
    if (const auto raised = std::ranges::count_if(requote.prices, sourcing::rose); raised > 0) {
        return {.text = StepViews::tr("Cut %L1, raised %L2").arg(cut).arg(raised),
                .tone = Tone::Warning,
                .icon = Icon::Warning};
    }
    if (cut == 0) {
        return {.text = StepViews::tr("Kept its bids"), .icon = Icon::Dash};
    }
    return {.text = StepViews::tr("Cut %L1 of %L2").arg(cut).arg(requote.prices.size()),
            .tone = Tone::Good,
            .icon = Icon::Tick};
}

Cell toldCell(const AskedPrice& asked) {
    if (asked.rank) {
        return {.text = StepViews::tr("Rank %L1").arg(*asked.rank), .rank = *asked.rank};
    }
    if (asked.gap && asked.gap->isZero()) {
        return {.text = StepViews::tr("The best"), .rank = 0};
    }
    if (asked.gap) {
        return {.text = StepViews::tr("%1 % above").arg(toQString(formatNumber(*asked.gap))),
                .rank = asked.gap->toDouble()};
    }
    return asked.target
               ? Cell{.text = StepViews::tr("Target %1").arg(toQString(formatPrice(*asked.target))),
                      .rank = asked.target->toDouble()}
               : Cell();
}

Cell priceChangeCell(const AskedPrice& asked) {
    if (!asked.newPrice) {
        return {};
    }
    Cell cell;
    if (asked.price.isPositive()) {
        cell = Cell::percent((asked.newPrice->toDouble() / asked.price.toDouble()) - 1);
    }
    cell.tone = sourcing::rose(asked) ? Tone::Warning : Tone::Good;
    if (sourcing::rose(asked)) {
        cell.text = StepViews::tr("Rose %1").arg(cell.text).trimmed();
        cell.filled = true;
    }
    return cell;
}

Cell askedCell(const Requote& requote, const AskedPrice& asked, int column) {
    const auto price = [&](const std::optional<Money>& amount) {
        Cell cell = Cell::price(amount);
        if (amount && !asked.currency.empty()) {
            cell.text += u' ' + toQString(asked.currency);
        }
        return cell;
    };
    switch (column) {
    case 0:
        return Cell::plain(requote.supplier);
    case 1:
        return Cell::plain(sourcing::describe(asked));
    case 2:
        return price(asked.price);
    case 3:
        return toldCell(asked);
    case 4:
        return price(asked.newPrice);
    default:
        return priceChangeCell(asked);
    }
}

} // namespace

QStringList StepViews::feedbackNames() {
    return {tr("Nothing"), tr("Their rank"), tr("The gap to the best"), tr("A target price")};
}

void StepViews::fillSteps(TableModel& model, std::span<const BiddingStep> steps) {
    std::vector<std::vector<Cell>> rows;
    for (std::size_t index = 0; index < steps.size(); ++index) {
        const BiddingStep& step = steps[index];
        Cell name = Cell::plain(io::stepName(steps, index));
        name.rank = static_cast<double>(index);
        rows.push_back({name,
                        {feedbackNames().at(static_cast<int>(step.feedback))},
                        totalCell(step.before),
                        totalCell(step.after),
                        stepSavingCell(step)});
    }
    model.setRows({{tr("Step")},
                   {tr("They were told")},
                   {tr("Total before"), true},
                   {tr("Total after"), true},
                   {tr("Saved"), true}},
                  std::move(rows));
}

void StepViews::fillSuppliers(TableModel& model, const BiddingStep& step, bool isOpen) {
    std::vector<std::vector<Cell>> rows;
    rows.reserve(step.requotes.size());
    for (const Requote& requote : step.requotes) {
        rows.push_back({Cell::plain(requote.supplier), answerCell(requote, isOpen)});
    }
    model.setRows({{tr("Supplier")}, {step.simulated ? tr("Simulated answer") : tr("Answer")}},
                  std::move(rows));
}

void StepViews::fillPrices(TableModel& model, const BiddingStep& step) {
    using Row = std::pair<const Requote*, const AskedPrice*>;
    const auto kept = std::make_shared<const BiddingStep>(step);
    const auto rows = std::make_shared<std::vector<Row>>();
    for (const Requote& requote : kept->requotes) {
        for (const AskedPrice& asked : requote.prices) {
            rows->emplace_back(&requote, &asked);
        }
    }
    std::ranges::stable_partition(*rows,
                                  [](const Row& row) { return sourcing::fell(*row.second); });
    std::ranges::stable_partition(*rows,
                                  [](const Row& row) { return sourcing::rose(*row.second); });
    model.setTable({{tr("Supplier")},
                    {tr("Item")},
                    {tr("Price before"), true},
                    {tr("It was told"), true},
                    {step.simulated ? tr("Simulated price") : tr("New price"), true},
                    {tr("Change"), true}},
                   rows->size(), [kept, rows](int row, int column) {
                       return askedCell(*(*rows)[row].first, *(*rows)[row].second, column);
                   });
}

lab::Plot StepViews::savings(std::span<const BiddingStep> steps) {
    lab::Plot plot{.title = tr("What each step saved").toStdString(),
                   .x = {.title = tr("Step").toStdString()},
                   .y = {.from = 0}};
    for (std::size_t index = 0; index < steps.size(); ++index) {
        plot.x.categories.push_back(std::to_string(index + 1));
    }
    for (const bool simulated : {false, true}) {
        std::vector<lab::Point> tops;
        for (std::size_t index = 0; index < steps.size(); ++index) {
            const std::optional<Money> saving = sourcing::savingOf(steps[index]);
            if (saving && steps[index].simulated == simulated) {
                tops.push_back({static_cast<double>(index), saving->toDouble()});
            }
        }
        if (!tops.empty()) {
            const QString name = simulated ? tr("Simulated") : tr("Real");
            plot.curves.push_back(lab::bars(steps.back().simulated ? name.toStdString() : "", tops,
                                            simulated ? 1 : 0));
        }
    }
    if (plot.curves.size() == 1 && !plot.curves.front().name.empty()) {
        plot.title = tr("What each simulated step saved").toStdString();
    }
    return plot;
}

} // namespace bidwright::ui
