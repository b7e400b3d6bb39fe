#pragma once

#include "core/domain/bidding_step.h"
#include "core/lab/plot.h"

#include <QCoreApplication>
#include <QStringList>

#include <span>

namespace bidwright::ui {

class TableModel;

/// Bidding steps as tables and as a chart.
class StepViews {
    Q_DECLARE_TR_FUNCTIONS(StepViews)

public:
    /// In the sequence of Feedback.
    static QStringList feedbackNames();

    static void fillSteps(TableModel& model, std::span<const BiddingStep> steps);
    /// `isOpen` if the step still takes answers.
    static void fillSuppliers(TableModel& model, const BiddingStep& step, bool isOpen);
    /// Those that rose come first, and then those that fell.
    static void fillPrices(TableModel& model, const BiddingStep& step);

    static lab::Plot savings(std::span<const BiddingStep> steps);
};

} // namespace bidwright::ui
