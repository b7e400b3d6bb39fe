#pragma once

#include <QWidget>

class QLabel;
class QProgressBar;
class QPushButton;

namespace bidwright::ui {

class Workspace;

/// The button that runs the whole round or stops it, under a summary of where the round stands.
class RunPanel : public QWidget {
    Q_OBJECT

public:
    explicit RunPanel(Workspace& workspace, QWidget* parent = nullptr);

private:
    void follow();
    void showResult();
    void say(const QString& caption, const QString& figure, const QString& note);

    Workspace& workspace_;
    QLabel* caption_;
    QLabel* figure_;
    QLabel* note_;
    QProgressBar* progress_;
    QPushButton* button_;
};

} // namespace bidwright::ui
