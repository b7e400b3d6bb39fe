#pragma once

#include "ui/document/job.h"
#include "ui/export/export_order.h"

#include <QList>
#include <QPointer>

#include <optional>

class QAction;
class QProgressDialog;

namespace bidwright::ui {

class Workspace;

/// The Export actions. They work in the background, ask before they replace a file, offer to sign
/// what is ordered, and never export outdated results unless the user says so.
class ExportCommands : public QObject {
    Q_OBJECT

public:
    ExportCommands(Workspace& workspace, QWidget* window);

    /// For the File menu and the Award page.
    const QList<QAction*>& actions() const { return actions_; }
    bool isBusy() const { return waiting_.has_value() || job_.isRunning(); }

signals:
    void exported(const QString& summary, const QString& folder);

private:
    struct Request {
        ExportOrder order;
        QString destination;     ///< The file or the folder, to tell the user.
        bool mayReplace = false; ///< A file dialog has asked already.
        bool askedToSign = false;
    };
    struct Prepared;

    void chooseFile(ExportKind kind, const QString& suggestedName, const QString& filter);
    void chooseSeveral(std::optional<ExportKind> only);
    void begin(const Request& request);
    void askAboutRound(const Request& request);
    bool needsNumbers() const;
    void offerToSign(const Request& request);
    void waitForRound(const Request& request);
    void followRound();
    void make(const Request& request);
    void write(const Request& request, Prepared prepared);
    void showProgress(const QString& text);
    void endProgress();

    Workspace& workspace_;
    QWidget* window_;
    QList<QAction*> actions_;
    std::optional<Request> waiting_; ///< For the round to end.
    QPointer<QProgressDialog> progress_;
    Job job_;
};

} // namespace bidwright::ui
