#include "ui/window/main_window.h"

#include "core/io/project/project_file.h"
#include "ui/award/award_page.h"
#include "ui/import/import_commands.h"
#include "ui/window/menus.h"
#include "ui/window/message_area.h"
#include "ui/window/navigation.h"
#include "ui/window/run_panel.h"

#include <QApplication>
#include <QBoxLayout>
#include <QCloseEvent>
#include <QDialog>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QStackedWidget>

#include <algorithm>

namespace bidwright::ui {
namespace {

constexpr const char* kGeometrySetting = "window/geometry";

QStringList droppedPaths(const QMimeData& data) {
    QStringList paths;
    for (const QUrl& url : data.urls()) {
        if (url.isLocalFile()) {
            // Not toLocalFile(), which loses the bytes of a name that is not UTF-8.
            const QByteArray encoded = url.path(QUrl::FullyEncoded).toLatin1();
            paths += fromPath(QByteArray::fromPercentEncoding(encoded).toStdString());
        }
    }
    return paths;
}

} // namespace

MainWindow::MainWindow(QWidget* parent) : QMainWindow(parent) {
    setWindowIcon(QIcon(":/icons/bidwright.svg"));
    setAcceptDrops(true);
    createBody();
    createMenus(*this);

    connect(&workspace_, &Workspace::pageRequested, this, &MainWindow::showPage);
    connect(findChild<ImportCommands*>(), &ImportCommands::formsReturned, this,
            [this](const io::ReturnedForms& forms) {
                showPage(PageId::Award);
                findChild<AwardPage*>()->takeForms(forms);
            });
    connect(&workspace_.document(), &Document::modifiedChanged, this, &MainWindow::updateTitle);
    connect(&files_.file(), &ProjectFile::originChanged, this, &MainWindow::updateTitle);
    connect(&files_.file(), &ProjectFile::busyChanged, this, &MainWindow::updateCursor);
    connect(&workspace_.document(), &Document::busyChanged, this, &MainWindow::updateCursor);
    // A dialog opened while a large file was loading speaks of the project that has just gone.
    connect(&workspace_.document(), &Document::replaced, this, [] {
        if (auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget())) {
            dialog->reject();
        }
    });
    updateTitle();

    if (!restoreGeometry(QSettings().value(kGeometrySetting).toByteArray())) {
        resize(QSize(1440, 880).boundedTo(screen()->availableSize() - QSize(0, 32)));
    }
    showPage(PageId::Suppliers);
}

MainWindow::~MainWindow() {
    // The pages refer to the workspace, which as a member would otherwise go before them.
    delete takeCentralWidget();
}

void MainWindow::showPage(PageId id) {
    const auto entry = std::ranges::find(entries_, id, &PageEntry::id);
    if (!pages_.contains(id)) {
        pages_[id] = entry->create(workspace_);
        stack_->addWidget(pages_[id]);
        if (auto* award = qobject_cast<AwardPage*>(pages_[id])) {
            award->setExportActions(exports_.actions());
        }
    }
    // The arrow keys go on working in the strip of pages, but a shortcut leads into the page.
    const bool browsing = navigation_->isCurrent(id) && navigation_->isAncestorOf(focusWidget());
    // First, since leaving a page may end an edit that is refused.
    messages_->dismiss();
    stack_->setCurrentWidget(pages_[id]);
    navigation_->setCurrent(id);
    if (!browsing) {
        pages_[id]->focusContent();
    }
}

QWidget* MainWindow::currentPage() const {
    return stack_->currentWidget();
}

void MainWindow::createBody() {
    navigation_ = new Navigation(entries_, new RunPanel(workspace_));
    stack_ = new QStackedWidget;
    messages_ = new MessageArea(workspace_, files_, exports_);
    connect(navigation_, &Navigation::chosen, this, &MainWindow::showPage);

    auto* right = new QVBoxLayout;
    right->setSpacing(0);
    right->addWidget(stack_, 1);
    right->addWidget(messages_);

    setCentralWidget(new QWidget);
    // What the largest page needs, so that no page is cramped or resizes the window.
    centralWidget()->setMinimumSize(1170, 600);
    auto* row = new QHBoxLayout(centralWidget());
    row->setContentsMargins({});
    row->setSpacing(0);
    row->addWidget(navigation_);
    row->addLayout(right, 1);
}

void MainWindow::updateCursor() {
    files_.file().isBusy() || workspace_.document().isBusy() ? setCursor(Qt::BusyCursor)
                                                             : unsetCursor();
}

void MainWindow::updateTitle() {
    setWindowTitle(
        tr("%1[*] – Bidwright").arg(files_.file().displayName().replace("[*]", "[*][*]")));
    setWindowModified(workspace_.document().isModified());
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if (!safeToClose_) {
        files_.whenSafe([this] {
            safeToClose_ = true;
            // By the time a save has finished, this event has been turned down.
            QMetaObject::invokeMethod(this, &QWidget::close, Qt::QueuedConnection);
        });
    }
    event->setAccepted(safeToClose_);
    if (safeToClose_) {
        QSettings().setValue(kGeometrySetting, saveGeometry());
        files_.autosave().discard();
        workspace_.rounds().stop();
    }
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!droppedPaths(*event->mimeData()).isEmpty()) {
        event->setDropAction(Qt::CopyAction);
        event->accept();
    }
}

void MainWindow::dropEvent(QDropEvent* event) {
    event->setDropAction(Qt::CopyAction);
    event->accept();
    // Later, so that the file manager is not left waiting while a dialog is open.
    QMetaObject::invokeMethod(
        this,
        [this, paths = droppedPaths(*event->mimeData())] {
            if (paths.size() == 1 && io::isProjectFile(toPath(paths.first()))) {
                files_.openPath(paths.first());
            } else {
                findChild<ImportCommands*>()->importPaths(paths);
            }
        },
        Qt::QueuedConnection);
}

} // namespace bidwright::ui
