#pragma once

#include "ui/document/workspace.h"
#include "ui/widgets/icons.h"

#include <QKeySequence>

#include <functional>
#include <vector>

namespace bidwright::ui {

struct PageEntry {
    PageId id;
    QString title;
    Icon picture;
    /// Called when the page is first wanted, so that the window opens quickly.
    std::function<QWidget*(Workspace&)> create;
};

/// The window's pages, in the order of the work.
std::vector<PageEntry> pageEntries();

QKeySequence shortcutOf(PageId page);

} // namespace bidwright::ui
