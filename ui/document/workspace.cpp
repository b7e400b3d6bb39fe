#include "ui/document/workspace.h"

namespace bidwright::ui {

Workspace::Workspace(Project project, QObject* parent)
    : QObject(parent), document_(std::move(project)) {}

} // namespace bidwright::ui
