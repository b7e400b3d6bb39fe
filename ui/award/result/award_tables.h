#pragma once

#include "core/sourcing/round/round.h"

#include <QCoreApplication>

#include <map>
#include <memory>
#include <string>

namespace bidwright::ui {

class TableModel;

/// The award as tables. Their rows follow Award::lines, Award::winners and Award::unawarded.
/// The charges that make up the total follow the lines.
class AwardTables {
    Q_DECLARE_TR_FUNCTIONS(AwardTables)

public:
    using SharedRound = std::shared_ptr<const sourcing::Round>;

    static constexpr int kShareColumn = 3;
    static constexpr int kCapacityColumn = 4;

    /// Some line is more than its need at a unit price, and has a sentence that says how.
    static bool hasBuildUps(const sourcing::Round& round);
    /// `movedFrom` has the suppliers that orders had in the last run.
    static void fillByOrder(TableModel& model, const SharedRound& round,
                            const std::map<std::size_t, std::string>& movedFrom);
    static void fillBySupplier(TableModel& model, const SharedRound& round);
    static void fillUnawarded(TableModel& model, const SharedRound& round);
};

} // namespace bidwright::ui
