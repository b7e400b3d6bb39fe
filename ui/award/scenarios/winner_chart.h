#pragma once

#include "core/sourcing/scenarios/winner_curve.h"
#include "ui/document/job.h"

#include <QWidget>

#include <map>
#include <optional>

class QLabel;
class QPushButton;

namespace bidwright::ui {

class ChartView;

/// Cost against the number of winners, solved in the background for one scenario at a time.
class WinnerChart : public QWidget {
    Q_OBJECT

public:
    explicit WinnerChart(QWidget* parent = nullptr);

    /// A scenario is solved only the first time that it is shown after forget().
    void display(const sourcing::Tender& tender);
    void forget();

private:
    struct Curve {
        std::vector<sourcing::WinnerPoint> points;
        bool stopped = false;
    };

    void draw(const Curve& curve, const std::string& currency);
    static QString noteOn(const Curve& curve);

    ChartView* chart_;
    QLabel* note_;
    QPushButton* save_ = nullptr;
    std::optional<std::string> shown_;
    std::map<std::string, Curve> curves_; ///< By scenario.
    Job job_;
};

} // namespace bidwright::ui
