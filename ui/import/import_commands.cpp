#include "ui/import/import_commands.h"

#include "ui/document/project_file.h"
#include "ui/document/workspace.h"
#include "ui/import/import_dialog.h"
#include "ui/import/import_words.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/file_dialogs.h"
#include "ui/widgets/forms.h"
#include "ui/widgets/plain_text.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QMenu>

#include <utility>

namespace bidwright::ui {

ImportCommands::ImportCommands(Workspace& workspace, std::function<bool()> holdsUsersWork,
                               Starter start, QWidget* window)
    : QObject(window),
      workspace_(workspace),
      holdsUsersWork_(std::move(holdsUsersWork)),
      start_(std::move(start)),
      window_(window) {
    connect(&workspace, &Workspace::importRequested, this,
            [this](const QString& path, bool afresh) {
                importPaths({path.isEmpty()
                                 ? askOpenPath(window_, tr("Import"), ImportWords::fileFilters())
                                 : path},
                            afresh);
            });
}

void ImportCommands::addActionsTo(QMenu* menu) {
    menu->addAction(icon(Icon::Import), tr("&Import a spreadsheet…"), QKeySequence("Ctrl+I"), this,
                    [this] { workspace_.importFile(); });
    menu->addAction(tr("Import a &folder…"), this, [this] {
        importPaths({askFolder(window_, tr("Import a folder of tables, quotations or bid forms"))});
    });
    menu->addAction(tr("Import copied &cells…"), QKeySequence("Ctrl+Shift+V"), this,
                    &ImportCommands::importClipboard);
}

void ImportCommands::importPaths(const QStringList& paths, bool afresh) {
    io::ImportSource source;
    for (const QString& path : paths) {
        if (!path.isEmpty()) {
            source.paths.emplace_back(toPath(path));
        }
    }
    if (!source.paths.empty()) {
        open(std::move(source), afresh);
    }
}

void ImportCommands::importClipboard() {
    if (const QString text = QGuiApplication::clipboard()->text(); !text.trimmed().isEmpty()) {
        open({.text = text.toStdString()});
    } else {
        showError(window_, tr("There is nothing to import."),
                  tr("Select a table in your spreadsheet, with its headings, and copy it first."));
    }
}

void ImportCommands::open(io::ImportSource source, bool afresh) {
    commitTyping();
    const QString name = ImportWords::sourceName(source);
    const std::string title =
        source.paths.size() == 1 ? source.paths.front().stem().string() : std::string();
    const Document::Revision revision = workspace_.document().revision();
    auto* dialog = new ImportDialog(
        std::move(source), workspace_.project(),
        !afresh && holdsUsersWork_() ? io::ImportMode::Add : io::ImportMode::ReplaceAll, window_);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &QDialog::accepted, this, [this, dialog, name, title, revision] {
        // Only a file that was still being opened can change the project behind the dialog.
        if (workspace_.document().revision() != revision) {
            showError(window_, tr("Nothing was imported."),
                      tr("The project changed in the meantime. Import again."));
            return;
        }
        Project imported = dialog->project();
        // Or every tender would be saved, exported and headed under the same name.
        if (imported.title.empty()) {
            // A file's name need not be valid UTF-8, and QString mends that.
            imported.title = toQString(title).toStdString();
        }
        adopt(imported, name, dialog->session().options().mode,
              dialog->session().attempt()->result.returnedForms);
    });
    connect(dialog, &ImportDialog::onlyFormsFound, this, &ImportCommands::handOver);
    dialog->open();
}

void ImportCommands::adopt(const Project& imported, const QString& name, io::ImportMode mode,
                           const io::ReturnedForms& forms) {
    if (mode != io::ImportMode::Add) {
        start_(imported, [this, name, forms] {
            workspace_.showPage(PageId::Orders);
            workspace_.showStatus(tr("Started a new project from %1.").arg(name));
            handOver(forms);
        });
        return;
    }
    workspace_.document().editInBackground(
        tr("Import %1").arg(name), [imported](Project& project) { project = imported; },
        [this, name, forms, ordersBefore = workspace_.project().orders] {
            if (workspace_.project().orders != ordersBefore) {
                workspace_.showPage(PageId::Orders);
            }
            if (workspace_.rounds().hasBids()) {
                workspace_.rounds().run();
            }
            workspace_.showStatus(tr("Imported %1.").arg(name));
            handOver(forms);
        });
}

void ImportCommands::handOver(const io::ReturnedForms& forms) {
    if (!forms.empty()) {
        // Later, since what follows may open a dialog while another is still closing.
        QMetaObject::invokeMethod(
            this, [this, forms] { emit formsReturned(forms); }, Qt::QueuedConnection);
    }
}

} // namespace bidwright::ui
