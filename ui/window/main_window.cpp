#include "ui/window/main_window.h"

#include "core/domain/text.h"
#include "ui/award/award_page.h"
#include "ui/import/import_commands.h"
#include "ui/widgets/notice.h"
#include "ui/widgets/plain_text.h"
#include "ui/window/menus.h"
#include "ui/window/navigation.h"
#include "ui/window/run_panel.h"

#include <QApplication>
#include <QBoxLayout>
#include <QCloseEvent>
#include <QDialog>
#include <QLabel>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QStackedWidget>
#include <QStatusBar>

#include <algorithm>

namespace bidwright::ui {
namespace {

constexpr const char* kGeometrySetting = "window/geometry";
constexpr int kStatusMilliseconds = 8000;

QStringList droppedPaths(const QMimeData& data) {
    QStringList paths;
    for (const QUrl& url : data.urls()) {
        if (url.isLocalFile()) {
            paths += url.toLocalFile();
        }
    }
    return paths;
}

QString contentsOf(const Project& project) {
    return toQString(countOf(project.suppliers.size(), "supplier") + "  ·  " +
                     countOf(project.orders.size(), "order") + "  ·  " +
                     countOf(bidCount(project), "bid"));
}

} // namespace

MainWindow::MainWindow(QWidget* parent) : QMainWindow(parent) {
    setWindowIcon(QIcon(":/icons/bidwright.svg"));
    setAcceptDrops(true);
    createBody();
    createMenus(*this);
    connectMessages();

    connect(&workspace_, &Workspace::pageRequested, this, &MainWindow::showPage);
    connect(&workspace_.document(), &Document::modifiedChanged, this, &MainWindow::updateTitle);
    connect(&files_.file(), &ProjectFile::originChanged, this, &MainWindow::updateTitle);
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
    if (entry == entries_.end()) {
        return;
    }
    if (!pages_.contains(id)) {
        pages_[id] = entry->create(workspace_);
        stack_->addWidget(pages_[id]);
        if (auto* award = qobject_cast<AwardPage*>(pages_[id])) {
            award->setExportActions(exports_.actions());
        }
    }
    stack_->setCurrentWidget(pages_[id]);
    navigation_->setCurrent(id);
}

QWidget* MainWindow::currentPage() const {
    return stack_->currentWidget();
}

void MainWindow::createBody() {
    navigation_ = new Navigation(entries_, new RunPanel(workspace_));
    stack_ = new QStackedWidget;
    notice_ = new Notice;
    notice_->setDismissible(true);
    connect(navigation_, &Navigation::chosen, this, &MainWindow::showPage);

    // Below the page, so that a message does not move what the user is working on.
    auto* messages = new QVBoxLayout;
    messages->setContentsMargins(theme::kPageMargin, 0, theme::kPageMargin, 0);
    messages->addWidget(notice_);

    auto* right = new QVBoxLayout;
    right->setSpacing(0);
    right->addWidget(stack_, 1);
    right->addLayout(messages);

    setCentralWidget(new QWidget);
    auto* row = new QHBoxLayout(centralWidget());
    row->setContentsMargins({});
    row->setSpacing(0);
    row->addWidget(navigation_);
    row->addLayout(right, 1);
}

void MainWindow::connectMessages() {
    const Document* document = &workspace_.document();
    QLabel* contents = plainLabel(contentsOf(workspace_.project()));
    contents->setForegroundRole(QPalette::PlaceholderText);
    contents->setContentsMargins(0, 0, theme::kWideGap, 0);
    statusBar()->setSizeGripEnabled(false);
    statusBar()->addPermanentWidget(contents);

    connect(document, &Document::changed, notice_, [this, contents] {
        notice_->clear();
        contents->setText(contentsOf(workspace_.project()));
    });
    connect(document, &Document::editRefused, notice_, [this](const QString& cause) {
        notice_->post(Notice::Kind::Error, tr("Nothing was changed. %1").arg(asSentence(cause)));
    });
    connect(&files_.autosave(), &Autosave::failed, notice_, [this](const QString& cause) {
        notice_->post(Notice::Kind::Warning,
                      tr("No recovery copy could be kept. %1").arg(asSentence(cause)),
                      tr("Save now"), [this] { files_.save(); });
    });
    connect(&workspace_, &Workspace::statusPosted, this,
            [this](const QString& text) { statusBar()->showMessage(text, kStatusMilliseconds); });
    // A dialog opened while a large file was loading speaks of the project that has just gone.
    connect(&workspace_.document(), &Document::replaced, this, [] {
        if (auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget())) {
            dialog->reject();
        }
    });
    connect(&files_.file(), &ProjectFile::busyChanged, this,
            [this] { files_.file().isBusy() ? setCursor(Qt::BusyCursor) : unsetCursor(); });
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
            if (paths.size() == 1) {
                files_.openPath(paths.first());
            } else {
                findChild<ImportCommands*>()->importPaths(paths);
            }
        },
        Qt::QueuedConnection);
}

} // namespace bidwright::ui
