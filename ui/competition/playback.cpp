#include "ui/competition/playback.h"

#include <algorithm>
#include <cmath>

namespace bidwright::ui {

Playback::Playback(QObject* parent) : QObject(parent) {
    timer_.setInterval(std::chrono::milliseconds(25));
    connect(&timer_, &QTimer::timeout, this, &Playback::tick);
}

void Playback::setStepCount(int count) {
    stepCount_ = count;
    seek(count);
}

int Playback::currentStep() const {
    return static_cast<int>(std::ceil(position_)) - 1;
}

void Playback::play() {
    if (position_ >= stepCount_) {
        position_ = 0;
    }
    sinceTick_.start();
    timer_.start();
    emit playingChanged();
    emit moved();
}

void Playback::pause() {
    if (isPlaying()) {
        timer_.stop();
        emit playingChanged();
    }
}

void Playback::toggle() {
    if (isPlaying()) {
        seek(currentStep() + 1);
    } else {
        play();
    }
}

void Playback::seek(int completeSteps) {
    pause();
    position_ = std::clamp(completeSteps, 0, stepCount_);
    emit moved();
}

void Playback::stepForward() {
    seek(static_cast<int>(position_) + 1);
}

void Playback::stepBack() {
    seek(currentStep());
}

void Playback::tick() {
    constexpr double kStepsPerMillisecond = 0.0016;
    position_ += static_cast<double>(sinceTick_.restart()) * kStepsPerMillisecond * speed_;
    if (position_ >= stepCount_) {
        seek(stepCount_);
    } else {
        emit moved();
    }
}

} // namespace bidwright::ui
