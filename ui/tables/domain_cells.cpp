#include "ui/tables/domain_cells.h"

#include "ui/widgets/plain_text.h"

namespace bidwright::ui {

QString titleOf(const Order& order, qsizetype longest) {
    QString name = toQString(order.name).simplified();
    if (order.description.empty() || name.size() > longest / 2) {
        return name;
    }
    return shortened(name + " · " + toQString(order.description), longest);
}

Cell orderCell(const Order& order) {
    constexpr qsizetype kLongest = 60;
    return {.text = titleOf(order, kLongest),
            .exact = toQString(order.name),
            .toolTip = toQString(order.description)};
}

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
            .toolTip = TableModel::tr("It is invited, and its next deliveries decide."),
            .tone = Tone::Muted,
            .icon = Icon::Dash};
}

} // namespace bidwright::ui
