#pragma once

#include <QObject>

namespace bidwright::ui {

/// Makes keys do what people expect where Qt's widgets would do otherwise. It filters the whole
/// application's events for as long as it lives.
class KeyboardHabits : public QObject {
public:
    explicit KeyboardHabits(QObject* parent = nullptr);

    bool eventFilter(QObject* watched, QEvent* event) override;
};

} // namespace bidwright::ui
