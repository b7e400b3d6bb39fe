#pragma once

#include "ui/document/workspace.h"
#include "ui/export/export_commands.h"
#include "ui/window/file_commands.h"
#include "ui/window/keyboard_habits.h"
#include "ui/window/pages.h"

#include <QMainWindow>

#include <map>

class QStackedWidget;

namespace bidwright::ui {

class MessageArea;
class Navigation;

/// Assembles the pages and the menus around one workspace. It starts on an empty project.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    explicit MainWindow(QWidget* parent = nullptr);
    ~MainWindow() override;

    Workspace& workspace() { return workspace_; }
    FileCommands& files() { return files_; }
    ExportCommands& exports() { return exports_; }

    void showPage(PageId id);
    QWidget* currentPage() const;

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void createBody();
    void updateTitle();
    void updateCursor();

    Workspace workspace_;
    FileCommands files_{workspace_, this};
    ExportCommands exports_{workspace_, this};
    KeyboardHabits keyboardHabits_;
    std::vector<PageEntry> entries_ = pageEntries();
    std::map<PageId, Page*> pages_;
    Navigation* navigation_ = nullptr;
    QStackedWidget* stack_ = nullptr;
    MessageArea* messages_ = nullptr;
    bool safeToClose_ = false;
};

} // namespace bidwright::ui
