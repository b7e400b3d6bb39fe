#pragma once

#include "core/domain/project.h"
#include "core/io/import/options.h"
#include "core/io/import/sources/source.h"

#include <QObject>

#include <functional>

class QMenu;
class QWidget;

namespace bidwright::ui {

class Workspace;

/// The ways into the import dialog, and what comes out of it: an addition is one undo step, and a
/// replacement is a new, unsaved project.
class ImportCommands : public QObject {
    Q_OBJECT

public:
    /// Leaves the open project for another, once that is safe, and then calls the function.
    using Starter = std::function<void(const Project&, const std::function<void()>&)>;

    /// `holdsUsersWork` says whether the open project is more than an untouched example, which an
    /// import would rather replace than add to. The window owns this object.
    ImportCommands(Workspace& workspace, std::function<bool()> holdsUsersWork, Starter start,
                   QWidget* window);

    void addActionsTo(QMenu* menu);

    /// Reads the files and folders together.
    void importPaths(const QStringList& paths, bool afresh = false);

signals:
    /// Forms for better prices, which are not an import's to read.
    void formsReturned(const bidwright::io::ReturnedForms& forms);

private:
    void importClipboard();
    void open(io::ImportSource source, bool afresh = false);
    void adopt(const Project& imported, const QString& name, io::ImportMode mode,
               const io::ReturnedForms& forms);
    void handOver(const io::ReturnedForms& forms);

    Workspace& workspace_;
    std::function<bool()> holdsUsersWork_;
    Starter start_;
    QWidget* window_;
};

} // namespace bidwright::ui
