#pragma once

#include <QWidget>

class QVBoxLayout;

namespace bidwright::ui {

class Workspace;

/// One tab of the Award page. Only the tab in view is kept up to date.
class AwardTab : public QWidget {
    Q_OBJECT

public:
    explicit AwardTab(Workspace& workspace, QWidget* parent = nullptr);

    virtual void refresh() = 0;

protected:
    Workspace& workspace() const { return workspace_; }
    QVBoxLayout* body() const { return body_; }

    /// The round is there, and still speaks of the project as it is now.
    bool roundIsCurrent() const;
    /// It has also caught up with the latest deliveries and the contracted scenario.
    bool roundIsSettled() const;

private:
    Workspace& workspace_;
    QVBoxLayout* body_;
};

} // namespace bidwright::ui
