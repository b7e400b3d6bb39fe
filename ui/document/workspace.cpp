#include "ui/document/workspace.h"

namespace bidwright::ui {

Workspace::Workspace(Project project, QObject* parent)
    : QObject(parent), document_(std::move(project)) {}

void Workspace::showBidsOf(std::size_t supplier, std::optional<std::size_t> order) {
    // First, since a page is made only when it is shown.
    showPage(PageId::Orders);
    emit bidsRequested(supplier, order);
}

void Workspace::showRates() {
    showPage(PageId::Orders);
    emit ratesRequested();
}

} // namespace bidwright::ui
