#include "ui/window/run_panel.h"

#include "core/domain/step_prices.h"
#include "core/domain/text.h"
#include "ui/document/workspace.h"
#include "ui/widgets/cards.h"
#include "ui/widgets/forms.h"
#include "ui/widgets/plain_text.h"

#include <QBoxLayout>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>

namespace bidwright::ui {

RunPanel::RunPanel(Workspace& workspace, QWidget* parent)
    : QWidget(parent),
      workspace_(workspace),
      caption_(hintLabel()),
      figure_(plainLabel()),
      note_(hintLabel()),
      progress_(createProgressBar(tr("Progress of the round"))),
      button_(new QPushButton) {
    figure_->setFont(theme::font(1.15, QFont::DemiBold));
    figure_->setWordWrap(true);
    note_->setFont(theme::font(0.92));
    progress_->setRange(0, 0);
    button_->setMinimumHeight(36);
    button_->setFont(theme::font(1, QFont::DemiBold));
    makePrimary(button_);

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(theme::kTightGap, 0, theme::kTightGap, theme::kTightGap);
    column->setSpacing(2);
    column->addWidget(caption_);
    column->addWidget(figure_);
    column->addWidget(note_);
    column->addWidget(progress_);
    column->addSpacing(theme::kGap);
    column->addWidget(button_);

    RoundController* rounds = &workspace.rounds();
    connect(button_, &QPushButton::clicked, rounds,
            [rounds] { rounds->isRunning() ? rounds->stop() : rounds->runWithPrograms(); });
    connect(rounds, &RoundController::stateChanged, this, &RunPanel::follow);
    connect(rounds, &RoundController::roundChanged, this, &RunPanel::follow);
    connect(rounds, &RoundController::searchAdvanced, this, &RunPanel::follow);
    follow();
}

void RunPanel::follow() {
    const RoundController& rounds = workspace_.rounds();
    const bool running = rounds.isRunning();
    button_->setText(running ? tr("Stop") : tr("Run the round"));
    button_->setIcon(icon(running ? Icon::Stop : Icon::Play));
    button_->setToolTip(running ? tr("Stop, and keep the best award so far (Shift+F5)")
                                : tr("Hold the competition and award the items (F5)"));
    progress_->setVisible(running);
    if (running) {
        say(tr("This round"), tr("Running…"), rounds.progress());
    } else if (!rounds.taxQuestion().isEmpty()) {
        say(tr("This round"), tr("Needs an answer"), tr("Do you get tax back?"));
    } else if (!rounds.error().isEmpty()) {
        say(tr("Last round"), tr("Could not run"), tr("The Award page says why."));
    } else if (rounds.round()) {
        showResult();
    } else {
        say({}, {}, tr("The round has not run yet."));
    }
}

void RunPanel::showResult() {
    const RoundController& rounds = workspace_.rounds();
    const sourcing::Award& award = rounds.round()->award;
    const QString caption = rounds.isOutdated() ? tr("Out of date") : QString();
    if (!award.found() || award.lines.empty()) {
        say(caption, tr("No award"), tr("The Award page says why."));
        return;
    }
    const auto orWord = [&](const QString& word) { return caption.isEmpty() ? word : caption; };
    const QString currency = toQString(rounds.round()->project().currency);
    QString note = toQString(countOf(award.winners.size(), "winner"));
    if (!award.unawarded.empty()) {
        note += tr(", %1 not awarded").arg(toQString(countOf(award.unawarded.size(), "item")));
    }
    if (hasSimulatedPrices(rounds.round()->project())) {
        note += tr(", at simulated prices");
    }
    if (rounds.signatureHasLapsed()) {
        note += tr(", not as you signed it");
    }
    if (!award.doubts.empty()) {
        note += tr(", %1 open").arg(toQString(countOf(award.doubts.size(), "doubt")));
    }
    say(orWord(award.income ? tr("Income") : tr("Total cost")),
        (toQString(formatMoney(award.objective())) + u' ' + currency).trimmed(), note);
}

void RunPanel::say(const QString& caption, const QString& figure, const QString& note) {
    for (const auto& [label, text] :
         {std::pair(caption_, caption), std::pair(figure_, figure), std::pair(note_, note)}) {
        label->setText(text);
        label->setVisible(!text.isEmpty());
    }
    figure_->setEnabled(workspace_.rounds().isRunning() || !workspace_.rounds().isOutdated());
}

} // namespace bidwright::ui
