#include "ui/award/scenarios/winner_chart.h"

#include "core/optimize/parameters.h"
#include "ui/award/award_parts.h"
#include "ui/charts/chart_view.h"
#include "ui/widgets/plain_text.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QPushButton>

namespace bidwright::ui {

WinnerChart::WinnerChart(QWidget* parent)
    : QWidget(parent),
      chart_(new ChartView(tr("Cost against number of winners"))),
      note_(hintLabel()) {
    QSizePolicy keepsItsPlace = chart_->sizePolicy();
    keepsItsPlace.setRetainSizeWhenHidden(true);
    chart_->setSizePolicy(keepsItsPlace);
    auto* row = new QHBoxLayout;
    row->addWidget(note_, 1);
    row->addWidget(createJobProgress(job_, [this] { job_.stop(); }));
    save_ = appendButton(row, tr("Save chart…"), Icon::Image, [this] { chart_->exportChart(); });
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->addWidget(chart_, 1);
    column->addLayout(row);
    connect(&job_, &Job::runningChanged, save_, &QWidget::setHidden);
    connect(&job_, &Job::failed, this,
            [this](const QString& cause) { note_->setText(asSentence(cause)); });
    forget();
}

void WinnerChart::forget() {
    job_.abandon();
    curves_.clear();
    shown_.reset();
    draw({}, {});
    note_->clear();
}

void WinnerChart::display(const sourcing::Tender& tender) {
    const std::string& name = tender.scenario.name;
    if (shown_ == name) {
        return;
    }
    shown_ = name;
    if (const auto known = curves_.find(name); known != curves_.end()) {
        job_.abandon();
        draw(known->second, tender.project.currency);
        return;
    }
    draw({}, tender.project.currency);
    note_->clear();
    job_.start(
        [tender](const JobContext& context) {
            return Curve{sourcing::costByWinnerCount(
                             tender, optimize::settingsFrom(tender.project.solverOptions),
                             watchFor(context, tr("Point %1 of %2"))),
                         context.stopToken().stop_requested()};
        },
        [this, name, currency = tender.project.currency](const Curve& curve) {
            if (!curve.stopped) {
                curves_[name] = curve;
            }
            draw(curve, currency);
        });
}

void WinnerChart::draw(const Curve& curve, const std::string& currency) {
    lab::Curve line{.marked = true};
    for (const sourcing::WinnerPoint& point : curve.points) {
        if (point.award.found()) {
            line.points.push_back(
                {static_cast<double>(point.maxWinners), point.award.totalCost.toDouble()});
        }
    }
    const QString title = shown_ ? tr("Cost against winners: %1").arg(toQString(*shown_))
                                 : tr("Cost against winners");
    const QString cost =
        currency.empty() ? tr("Total cost") : tr("Total cost in %1").arg(toQString(currency));
    save_->setEnabled(!line.points.empty());
    chart_->setVisible(!line.points.empty());
    note_->setText(noteOn(curve));
    chart_->setPlot({.title = title.toStdString(),
                     .x = {.title = tr("Winners, at most").toStdString(), .whole = true},
                     .y = {.title = cost.toStdString()},
                     .curves = {std::move(line)}});
}

QString WinnerChart::noteOn(const Curve& curve) {
    if (curve.stopped) {
        return tr("Stopped before every point was solved.");
    }
    if (curve.points.empty()) {
        return tr("No full award was found, with any number of winners.");
    }
    int impossible = 0;
    bool proved = true;
    for (const sourcing::WinnerPoint& point : curve.points) {
        if (point.award.status == optimize::Status::Infeasible) {
            impossible = point.maxWinners;
        } else if (point.award.status != optimize::Status::Optimal) {
            proved = false;
        }
    }
    QStringList notes;
    if (impossible > 0) {
        notes.append(tr("A full award needs at least %1 winners.").arg(impossible + 1));
    }
    notes.append(proved ? tr("More than %1 save nothing.").arg(curve.points.back().maxWinners)
                        : tr("Not every point is proved the best possible."));
    return notes.join(u' ');
}

} // namespace bidwright::ui
