#pragma once

#include "core/sourcing/round/remedies.h"
#include "ui/widgets/notice.h"

namespace bidwright::ui {

class Workspace;

/// Names what is not awarded, and offers the readiest remedy.
class RemedyNotice : public Notice {
    Q_OBJECT

public:
    explicit RemedyNotice(Workspace& workspace, QWidget* parent = nullptr);

    /// Null if there is no round, or it is outdated.
    void display(const sourcing::Round* round);

signals:
    void limitsRequested();

private:
    static QString actionFor(const sourcing::Remedy& remedy);
    void take(const sourcing::Remedy& remedy);

    Workspace& workspace_;
};

} // namespace bidwright::ui
