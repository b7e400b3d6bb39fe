#include "ui/competition/playback_bar.h"

#include "ui/competition/playback.h"
#include "ui/look/icons.h"
#include "ui/widgets/plain_text.h"

#include <QComboBox>
#include <QHBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <QSlider>
#include <QToolButton>

namespace bidwright::ui {

PlaybackBar::PlaybackBar(Playback& playback, QWidget* parent) : QWidget(parent) {
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->setSpacing(theme::kTightGap);

    auto* play = new QPushButton;
    play->setMinimumWidth(fontMetrics().horizontalAdvance(tr("Pause")) + 56);
    connect(play, &QPushButton::clicked, &playback, &Playback::toggle);
    row->addWidget(play);

    const auto addButton = [&](Icon picture, const QString& label, auto action) {
        auto* button = new QToolButton;
        button->setIcon(icon(picture));
        button->setToolTip(label);
        button->setAccessibleName(label);
        connect(button, &QToolButton::clicked, &playback, action);
        row->addWidget(button);
    };
    addButton(Icon::ToStart, tr("To the start"), [&playback] { playback.seek(0); });
    addButton(Icon::StepBack, tr("One step back"), &Playback::stepBack);
    addButton(Icon::StepForward, tr("One step forward"), &Playback::stepForward);
    addButton(Icon::ToEnd, tr("To the end"), [&playback] { playback.seek(playback.stepCount()); });

    auto* scrubber = new QSlider(Qt::Horizontal);
    scrubber->setAccessibleName(tr("Position in the conversation"));
    connect(scrubber, &QSlider::valueChanged, &playback, &Playback::seek);
    row->addSpacing(theme::kGap);
    row->addWidget(scrubber, 1);

    auto* counter = plainLabel();
    counter->setAlignment(Qt::AlignCenter);
    counter->setMinimumWidth(
        fontMetrics().horizontalAdvance(tr("Step %1 of %2").arg(888).arg(888)));
    row->addWidget(counter);

    auto* speed = new QComboBox;
    speed->setAccessibleName(tr("Speed"));
    for (const double factor : {0.5, 1.0, 2.0, 4.0, 16.0}) {
        speed->addItem(tr("%L1 × speed").arg(factor), factor);
    }
    speed->setCurrentIndex(1);
    connect(speed, &QComboBox::currentIndexChanged, &playback,
            [&playback, speed] { playback.setSpeed(speed->currentData().toDouble()); });
    row->addWidget(speed);

    const auto showPlaying = [&playback, play] {
        play->setText(playback.isPlaying() ? tr("Pause") : tr("Play"));
        play->setIcon(icon(playback.isPlaying() ? Icon::Pause : Icon::Play));
    };
    connect(&playback, &Playback::playingChanged, this, showPlaying);
    showPlaying();
    connect(&playback, &Playback::moved, this, [&playback, scrubber, counter] {
        const QSignalBlocker blocker(scrubber);
        const int shown = playback.currentStep() + 1;
        scrubber->setRange(0, playback.stepCount());
        scrubber->setValue(shown);
        counter->setText(tr("Step %1 of %2").arg(shown).arg(playback.stepCount()));
    });
}

} // namespace bidwright::ui
