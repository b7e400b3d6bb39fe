#include "ui/window/menus.h"

#include "core/io/examples/examples.h"
#include "ui/award/award_page.h"
#include "ui/import/import_commands.h"
#include "ui/tables/table_view.h"
#include "ui/widgets/forms.h"
#include "ui/widgets/plain_text.h"
#include "ui/window/examples.h"
#include "ui/window/help.h"
#include "ui/window/main_window.h"

#include <QActionGroup>
#include <QLineEdit>
#include <QMenuBar>
#include <QSettings>

#include <functional>

namespace bidwright::ui {
namespace {

constexpr const char* kThemeSetting = "window/theme";

void addFileMenu(MainWindow& window) {
    FileCommands* files = &window.files();
    QMenu* menu = window.menuBar()->addMenu(MainWindow::tr("&File"));
    menu->addAction(MainWindow::tr("&New"), QKeySequence::New, files,
                    [files] { files->start({}); });
    menu->addAction(icon(Icon::Open), MainWindow::tr("&Open…"), QKeySequence::Open, files,
                    &FileCommands::open);
    QMenu* recent = menu->addMenu(MainWindow::tr("Open &recent"));
    QObject::connect(recent, &QMenu::aboutToShow, files,
                     [files, recent] { files->fillRecentMenu(recent); });
    QMenu* examples = menu->addMenu(MainWindow::tr("Open e&xample"));
    examples->addAction(MainWindow::tr("A &cycle shop"), files,
                        [files] { files->start(sampleProject()); });
    examples->addAction(MainWindow::tr("&tai50a, from the paper"), files,
                        [files] { files->start(io::tai50aProject()); });

    menu->addSeparator();
    menu->addAction(icon(Icon::Save), MainWindow::tr("&Save"), QKeySequence::Save, files,
                    &FileCommands::save);
    menu->addAction(MainWindow::tr("Save &as…"), QKeySequence("Ctrl+Shift+S"), files,
                    &FileCommands::saveAs);

    menu->addSeparator();
    const auto holdsUsersWork = [&window] {
        return window.workspace().document().isModified() ||
               !window.files().file().origin().path.isEmpty();
    };
    (new ImportCommands(window.workspace(), holdsUsersWork,
                        std::bind_front(&FileCommands::startUnsaved, files), &window))
        ->addActionsTo(menu);

    menu->addMenu(icon(Icon::Export), MainWindow::tr("&Export"))
        ->addActions(window.exports().actions());

    menu->addSeparator();
    menu->addAction(MainWindow::tr("&Quit"), QKeySequence("Ctrl+Q"), &window, &QWidget::close);
}

void focusFilterBox(const MainWindow& window) {
    for (QLineEdit* box : window.findChildren<QLineEdit*>(TableView::kFilterBoxName)) {
        if (box->isVisible()) {
            box->setFocus(Qt::ShortcutFocusReason);
            box->selectAll();
            return;
        }
    }
}

void addEditMenu(MainWindow& window) {
    Document* document = &window.workspace().document();
    QMenu* menu = window.menuBar()->addMenu(MainWindow::tr("&Edit"));
    QAction* undo = menu->addAction(icon(Icon::Undo), {}, QKeySequence::Undo, document, [document] {
        commitTyping();
        document->undo();
    });
    QAction* redo = menu->addAction(icon(Icon::Redo), {}, document, [document] {
        commitTyping();
        document->redo();
    });
    redo->setShortcuts({QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")});
    const auto follow = [document, undo, redo] {
        undo->setText(MainWindow::tr("&Undo %1").arg(plainCaption(document->undoName())).trimmed());
        redo->setText(MainWindow::tr("&Redo %1").arg(plainCaption(document->redoName())).trimmed());
        undo->setEnabled(document->canUndo() || document->isBusy());
        redo->setEnabled(document->canRedo());
    };
    QObject::connect(document, &Document::changed, menu, follow);
    QObject::connect(document, &Document::busyChanged, menu, follow);
    follow();

    menu->addSeparator();
    menu->addAction(icon(Icon::Search), MainWindow::tr("&Find"), QKeySequence::Find, &window,
                    [&window] { focusFilterBox(window); });
}

void addViewMenu(MainWindow& window) {
    QMenu* menu = window.menuBar()->addMenu(MainWindow::tr("&View"));
    for (const PageEntry& page : pageEntries()) {
        menu->addAction(icon(page.picture), page.title, shortcutOf(page.id), &window,
                        [&window, id = page.id] { window.showPage(id); });
    }
    menu->addSeparator();
    auto* looks = new QActionGroup(menu);
    for (const auto& [mode, text] :
         {std::pair(theme::Mode::System, MainWindow::tr("Match the &desktop")),
          std::pair(theme::Mode::Light, MainWindow::tr("&Light")),
          std::pair(theme::Mode::Dark, MainWindow::tr("Dar&k"))}) {
        QAction* action = menu->addAction(text, menu, [mode = mode] {
            QSettings().setValue(kThemeSetting, static_cast<int>(mode));
            theme::apply(mode);
        });
        action->setCheckable(true);
        action->setChecked(mode == savedThemeMode());
        looks->addAction(action);
    }
}

void addRoundMenu(MainWindow& window) {
    RoundController* rounds = &window.workspace().rounds();
    QMenu* menu = window.menuBar()->addMenu(MainWindow::tr("&Round"));
    menu->addAction(icon(Icon::Play), MainWindow::tr("&Run the round"), Qt::Key_F5, rounds,
                    [rounds] {
                        commitTyping();
                        rounds->runWithPrograms();
                    });
    QAction* stop = menu->addAction(icon(Icon::Stop), MainWindow::tr("&Stop"),
                                    QKeySequence("Shift+F5"), rounds, &RoundController::stop);
    stop->setEnabled(false);
    QObject::connect(rounds, &RoundController::stateChanged, stop,
                     [rounds, stop] { stop->setEnabled(rounds->isRunning()); });
    menu->addSeparator();
    menu->addAction(icon(Icon::StepForward), MainWindow::tr("Start the &next order…"), &window,
                    [&window] {
                        commitTyping();
                        window.showPage(PageId::Award);
                        static_cast<AwardPage*>(window.currentPage())->startNextOrder();
                    });
}

void addHelpMenu(MainWindow& window) {
    QMenu* menu = window.menuBar()->addMenu(MainWindow::tr("&Help"));
    menu->addAction(MainWindow::tr("&Quick guide"), QKeySequence::HelpContents, &window,
                    [&window] { showQuickGuide(&window); });
    menu->addAction(MainWindow::tr("&About Bidwright"), &window, [&window] { showAbout(&window); });
}

} // namespace

void createMenus(MainWindow& window) {
    addFileMenu(window);
    addEditMenu(window);
    addViewMenu(window);
    addRoundMenu(window);
    addHelpMenu(window);
}

theme::Mode savedThemeMode() {
    return static_cast<theme::Mode>(QSettings().value(kThemeSetting).toInt());
}

} // namespace bidwright::ui
