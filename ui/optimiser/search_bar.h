#pragma once

#include <QWidget>

class QLabel;
class QPushButton;

namespace bidwright::ui {

class Trials;

/// Start, pause, step, stop and the pace, with a line on how far the search has got.
class SearchBar : public QWidget {
    Q_OBJECT

public:
    explicit SearchBar(Trials& trials, QWidget* parent = nullptr);

    /// Puts the keyboard on the button that starts and pauses.
    void focusPause();

private:
    void follow();
    QString status() const;

    Trials& trials_;
    QPushButton* start_;
    QPushButton* stop_;
    QLabel* status_;
};

} // namespace bidwright::ui
