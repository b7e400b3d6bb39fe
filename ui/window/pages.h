#pragma once

#include "ui/document/workspace.h"
#include "ui/look/icons.h"
#include "ui/widgets/page.h"

#include <QKeySequence>

#include <functional>
#include <vector>

namespace bidwright::ui {

struct PageEntry {
    PageId id;
    QString title;
    Icon picture;
    /// Called when the page is first wanted, so that the window opens quickly.
    std::function<Page*(Workspace&)> create;
};

/// The window's pages, in the order of the work.
std::vector<PageEntry> pageEntries();

QKeySequence shortcutOf(PageId page);

} // namespace bidwright::ui
