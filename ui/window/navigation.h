#pragma once

#include "ui/window/pages.h"

#include <QWidget>

class QButtonGroup;

namespace bidwright::ui {

/// The strip at the left: a button for each page, and a footer.
class Navigation : public QWidget {
    Q_OBJECT

public:
    Navigation(const std::vector<PageEntry>& pages, QWidget* footer, QWidget* parent = nullptr);

    bool isCurrent(PageId page) const;
    /// Emits nothing.
    void setCurrent(PageId page);

signals:
    void chosen(bidwright::ui::PageId page);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QButtonGroup* buttons_;
};

} // namespace bidwright::ui
