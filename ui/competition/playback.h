#pragma once

#include <QElapsedTimer>
#include <QObject>
#include <QTimer>

namespace bidwright::ui {

/// A position among numbered steps that moves with time. At 2.5, two steps are complete and the
/// third is half drawn.
class Playback : public QObject {
    Q_OBJECT

public:
    explicit Playback(QObject* parent = nullptr);

    int stepCount() const { return stepCount_; }
    /// Stops at the end of that many steps.
    void setStepCount(int count);

    double position() const { return position_; }
    /// The step that is being drawn or was drawn last; −1 at the very start.
    int currentStep() const;
    bool isPlaying() const { return timer_.isActive(); }

    /// From the start, if it is at the end.
    void play();
    void pause();
    void toggle();
    /// Pauses with that many steps complete.
    void seek(int completeSteps);
    void stepForward();
    void stepBack();
    void setSpeed(double factor) { speed_ = factor; }

signals:
    void moved();
    void playingChanged();

private:
    void tick();

    QTimer timer_;
    QElapsedTimer sinceTick_;
    int stepCount_ = 0;
    double position_ = 0;
    double speed_ = 1;
};

} // namespace bidwright::ui
