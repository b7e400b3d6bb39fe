#pragma once

#include "core/sourcing/round/round.h"

#include <QScrollArea>

class QVBoxLayout;

namespace bidwright::ui {

class Workspace;

/// Says why there is no award, and offers the remedies.
class ObstaclePanel : public QScrollArea {
    Q_OBJECT

public:
    explicit ObstaclePanel(Workspace& workspace, QWidget* parent = nullptr);

    void display(const sourcing::Round& round);
    /// A remedy for an outdated round could undo what the user has changed since.
    void setRemediesEnabled(bool enabled);

signals:
    void limitsRequested();

private:
    void addRemedies(QVBoxLayout* lines, const sourcing::Round& round);

    Workspace& workspace_;
    std::vector<QWidget*> remedyButtons_;
};

} // namespace bidwright::ui
