#include "ui/optimiser/search_bar.h"

#include "core/lab/plot.h"
#include "ui/document/round_controller.h"
#include "ui/widgets/cards.h"
#include "ui/widgets/forms.h"
#include "ui/widgets/plain_text.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QPushButton>

namespace bidwright::ui {

SearchBar::SearchBar(RoundController& rounds, QWidget* parent)
    : QWidget(parent),
      rounds_(rounds),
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
    pace->setCurrentIndex(pace->findData(static_cast<int>(rounds.pace())));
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
        rounds_.isRunning() ? rounds_.setPaused(!rounds_.isPaused()) : rounds_.watch();
    });
    connect(step, &QPushButton::clicked, &rounds, &RoundController::step);
    connect(stop_, &QPushButton::clicked, &rounds, &RoundController::stop);
    connect(pace, &QComboBox::currentIndexChanged, this,
            [this, pace] { rounds_.setPace(pace->currentData().toDouble()); });
    connect(&rounds, &RoundController::stateChanged, this, &SearchBar::follow);
    connect(&rounds, &RoundController::searchAdvanced, this, &SearchBar::follow);
    connect(&rounds, &RoundController::roundChanged, this, &SearchBar::follow);
    follow();
}

void SearchBar::focusPause() {
    start_->setFocus();
}

void SearchBar::follow() {
    const bool moving = rounds_.isRunning() && !rounds_.isPaused();
    const QString idle = rounds_.isPaused() ? tr("Continue") : tr("Start");
    start_->setText(moving ? tr("Pause") : idle);
    start_->setIcon(icon(moving ? Icon::Pause : Icon::Play));
    stop_->setEnabled(rounds_.isRunning());
    status_->setText(status());
}

QString SearchBar::status() const {
    if (rounds_.iterations().empty()) {
        return {};
    }
    const optimize::Iteration& latest = rounds_.iterations().back();
    const QString effort =
        tr("Iteration %L1  ·  %L2 evaluations").arg(latest.number).arg(latest.evaluations);
    if (rounds_.isRunning() || !rounds_.round()) {
        return effort + u'\n' +
               (latest.feasible
                    ? tr("Best so far: %1").arg(toQString(lab::formatValue(latest.best, 2)))
                    : tr("No member meets every limit yet"));
    }
    const sourcing::Award& award = rounds_.round()->award;
    return (award.solution.cancelled ? tr("Stopped  ·  %1") : tr("Finished  ·  %1")).arg(effort) +
           u'\n' +
           (award.found() ? capitalised(toQString(award.quality)) : tr("No award was found"));
}

} // namespace bidwright::ui
