#pragma once

#include <QTimer>
#include <QWidget>

class QLabel;

namespace bidwright::ui {

class ExportCommands;
class FileCommands;
class Notice;
class Workspace;

/// What the window has to say: a banner, a passing remark and the project's size. It stands below
/// the page, so that a message does not move what the user is working on.
class MessageArea : public QWidget {
    Q_OBJECT

public:
    MessageArea(Workspace& workspace, FileCommands& files, const ExportCommands& exports,
                QWidget* parent = nullptr);

    /// Takes the banner away.
    void dismiss();

private:
    void showExported(const QString& summary, const QString& folder);

    Notice* notice_;
    QLabel* remark_;
    QLabel* contents_;
    QTimer remarkLife_;
};

} // namespace bidwright::ui
