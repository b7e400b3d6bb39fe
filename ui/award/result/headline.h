#pragma once

#include "core/sourcing/round/round.h"

#include <QWidget>

namespace bidwright::ui {

class FigureCard;

/// The four figures that a manager asks for.
class AwardHeadline : public QWidget {
    Q_OBJECT

public:
    explicit AwardHeadline(QWidget* parent = nullptr);

    /// `change` is a sentence on the last run, or empty.
    void display(const sourcing::Round& round, const QString& change);

private:
    void displayCost(const sourcing::Round& round, const QString& change);
    void displayQuality(const sourcing::Award& award);
    void displaySaving(const sourcing::Round& round);

    FigureCard* cost_;
    FigureCard* saving_;
    FigureCard* winners_;
    FigureCard* quality_;
};

} // namespace bidwright::ui
