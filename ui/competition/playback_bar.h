#pragma once

#include <QWidget>

namespace bidwright::ui {

class Playback;

/// Play, pause, step, scrub and speed.
class PlaybackBar : public QWidget {
    Q_OBJECT

public:
    explicit PlaybackBar(Playback& playback, QWidget* parent = nullptr);
};

} // namespace bidwright::ui
