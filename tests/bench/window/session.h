#pragma once

#include "tests/bench/window/stall_meter.h"
#include "ui/window/main_window.h"

namespace bidwright::bench {

/// Uses the window as a person would, and prints a row for each step. A step that does not do its
/// job ends the program.
class Session {
public:
    Session();

    void useProject(const QString& path);
    void importTable(const QString& path);

private:
    void measure(const std::string& step, const std::function<void()>& work);
    ui::Document& document() { return window_.workspace().document(); }
    template <typename Widget>
    QList<Widget*> showing() const;
    void awaitAward();
    /// Waits until `action` has changed the project.
    void change(const std::function<void()>& action);

    void scrollEverything();
    void browse(ui::PageId page);
    void scrubDiagram();
    void exportDocuments(const QString& folder);
    void recordDeliveries();
    void editPrices();

    ui::MainWindow window_;
    StallMeter meter_;
};

} // namespace bidwright::bench
