#include "ui/optimiser/search_bar.h"

#include "core/lab/plot.h"
#include "ui/optimiser/trials.h"
#include "ui/widgets/cards.h"
#include "ui/widgets/forms.h"
#include "ui/widgets/plain_text.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QPushButton>

namespace bidwright::ui {

SearchBar::SearchBar(Trials& trials, QWidget* parent)
    : QWidget(parent),
      trials_(trials),
      start_(new QPushButton(icon(Icon::Play), tr("Continue"))),
      stop_(new QPushButton(icon(Icon::Stop), tr("Stop"))),
      status_(hintLabel()) {
    makePrimary(start_);
    start_->setMinimumWidth(start_->sizeHint().width()); // Its longest text.
    auto* step = new QPushButton(icon(Icon::StepForward), tr("Step"));
    step->setToolTip(tr("Run one iteration"));
    stop_->setToolTip(tr("Stop, and keep the best award so far"));
    auto* pace = new QComboBox;
    pace->setAccessibleName(tr("Pace"));
    pace->setToolTip(tr("How many iterations to show each second. It does not change the result."));
    for (const int perSecond : {1, 5, 20, 100}) {
        pace->addItem(tr("%1 a second").arg(perSecond), perSecond);
    }
    pace->addItem(tr("Full speed"), 0);
    pace->setCurrentIndex(pace->findData(static_cast<int>(trials.pace())));
    status_->setAccessibleName(tr("State of the search"));
    status_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    status_->setFixedHeight(2 * fontMetrics().lineSpacing() + theme::kTightGap);

    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->setSpacing(theme::kGap);
    for (QWidget* widget : std::initializer_list<QWidget*>{start_, step, stop_, pace}) {
        row->addWidget(widget);
    }
    row->addWidget(status_, 1);

    connect(start_, &QPushButton::clicked, this, [this] {
        commitTyping();
        trials_.isRunning() ? trials_.setPaused(!trials_.isPaused()) : trials_.start();
    });
    connect(step, &QPushButton::clicked, &trials, &Trials::step);
    connect(stop_, &QPushButton::clicked, &trials, &Trials::stop);
    connect(pace, &QComboBox::currentIndexChanged, this,
            [this, pace] { trials_.setPace(pace->currentData().toDouble()); });
    connect(&trials, &Trials::changed, this, &SearchBar::follow);
    connect(&trials, &Trials::runAdded, this, &SearchBar::follow);
    follow();
}

void SearchBar::focusPause() {
    start_->setFocus();
}

void SearchBar::follow() {
    const bool moving = trials_.isRunning() && !trials_.isPaused();
    const QString idle = trials_.isPaused() ? tr("Continue") : tr("Start");
    start_->setText(moving ? tr("Pause") : idle);
    start_->setIcon(icon(moving ? Icon::Pause : Icon::Play));
    stop_->setEnabled(trials_.isRunning());
    status_->setText(status());
}

QString SearchBar::status() const {
    if (trials_.runs().empty() || trials_.runs().back().iterations.empty()) {
        return {};
    }
    const Trial& run = trials_.runs().back();
    const optimize::Iteration& latest = run.iterations.back();
    const QString effort =
        tr("Iteration %L1  ·  %L2 evaluations").arg(latest.number).arg(latest.evaluations);
    if (!run.award) {
        return effort + u'\n' +
               (latest.feasible
                    ? tr("Best so far: %1").arg(toQString(lab::formatValue(latest.best, 2)))
                    : tr("No member meets every limit yet"));
    }
    const sourcing::Award& award = *run.award;
    return (award.solution.cancelled ? tr("Stopped  ·  %1") : tr("Finished  ·  %1")).arg(effort) +
           u'\n' +
           (award.found() ? capitalised(toQString(award.quality)) : tr("No award was found"));
}

} // namespace bidwright::ui
