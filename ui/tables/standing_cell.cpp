#include "ui/tables/standing_cell.h"

namespace bidwright::ui {

Cell standingCell(Standing standing) {
    switch (standing) {
    case Standing::Trusted:
        return {.text = TableModel::tr("Trusted"),
                .toolTip = TableModel::tr("It delivered as promised in its last round."),
                .tone = Tone::Good,
                .icon = Icon::Tick};
    case Standing::Rejected:
        return {.text = TableModel::tr("Rejected"),
                .toolTip = TableModel::tr("It is not invited until you reinstate it."),
                .tone = Tone::Bad,
                .icon = Icon::Cross};
    case Standing::New:
        break;
    }
    return {.text = TableModel::tr("New"),
            .toolTip = TableModel::tr("It has no record with you yet."),
            .tone = Tone::Muted,
            .icon = Icon::Dash};
}

} // namespace bidwright::ui
