#pragma once

#include "ui/widgets/notice.h"

namespace bidwright::ui {

class Workspace;

/// Says what has changed since an award was signed, when it no longer holds, and offers to file it
/// or to release it.
class LapseNotice : public Notice {
    Q_OBJECT

public:
    explicit LapseNotice(Workspace& workspace, QWidget* parent = nullptr);

    void refresh();

private:
    void file();

    Workspace& workspace_;
};

} // namespace bidwright::ui
