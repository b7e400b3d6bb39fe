#include "ui/widgets/simulation_notice.h"

#include "core/domain/step_prices.h"
#include "ui/document/workspace.h"

namespace bidwright::ui {

bool postSimulation(Notice& notice, Workspace& workspace) {
    if (!hasSimulatedPrices(workspace.project())) {
        return false;
    }
    notice.post(
        Notice::Kind::Warning,
        Notice::tr("These prices are simulated. No supplier has offered them, and they "
                   "cannot be signed or ordered."),
        Notice::tr("Discard the simulation"), [&workspace] {
            if (workspace.document().edit(Notice::tr("Discard simulation"), discardSimulation)) {
                workspace.rounds().run();
            }
        });
    return true;
}

Notice* createSimulationNotice(Workspace& workspace) {
    auto* notice = new Notice;
    const auto follow = [notice, &workspace] {
        if (!postSimulation(*notice, workspace)) {
            notice->clear();
        }
    };
    QObject::connect(&workspace.document(), &Document::changed, notice, follow);
    // Posting now would show a banner that has no parent yet as a window of its own.
    QMetaObject::invokeMethod(notice, follow, Qt::QueuedConnection);
    return notice;
}

} // namespace bidwright::ui
