#pragma once

#include "core/sourcing/scenarios/comparison.h"
#include "ui/tables/table_model.h"

#include <QCoreApplication>

#include <memory>
#include <vector>

namespace bidwright::ui {

/// Solved scenarios as tables.
class ComparisonTables {
    Q_DECLARE_TR_FUNCTIONS(ComparisonTables)

public:
    using Results = std::vector<std::shared_ptr<const sourcing::ScenarioResult>>;

    /// A row for each scenario.
    static void fillFigures(TableModel& model, const Results& results, std::size_t contracted);
    /// A row for each order that two scenarios award differently.
    static void fillMoves(TableModel& model, const Results::value_type& from,
                          const Results::value_type& to);

private:
    static std::vector<Cell> figuresOf(const sourcing::ScenarioResult& result,
                                       const sourcing::Award* contracted);
};

} // namespace bidwright::ui
