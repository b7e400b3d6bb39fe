#pragma once

#include <QWidget>

class QLabel;
class QPushButton;

namespace bidwright::ui {

class RoundController;

/// Start, pause, step, stop and the pace, with a line on how far the search has got.
class SearchBar : public QWidget {
    Q_OBJECT

public:
    explicit SearchBar(RoundController& rounds, QWidget* parent = nullptr);

private:
    void follow();
    QString status() const;

    RoundController& rounds_;
    QPushButton* start_;
    QPushButton* stop_;
    QLabel* status_;
};

} // namespace bidwright::ui
