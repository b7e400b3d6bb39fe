#pragma once

#include <QWidget>

class QHBoxLayout;
class QVBoxLayout;

namespace bidwright::ui {

/// The frame of every page: a title, one line on its purpose, tools at the right, and a body.
/// At 1366 × 768 the body has about 1140 × 580.
class Page : public QWidget {
    Q_OBJECT

public:
    Page(const QString& title, const QString& purpose, QWidget* parent = nullptr);

    /// Calls refresh() now if the page is showing, and otherwise when it next is. Connect it to
    /// whatever the page shows, so that hidden pages cost nothing.
    void invalidate();

    /// Puts the keyboard in the page's largest part, such as its table, and not in one of its
    /// tools.
    void focusContent();

protected:
    QHBoxLayout* tools() const { return tools_; }
    QVBoxLayout* body() const { return body_; }

    /// Brings the widgets up to date. It is also called when the page is first shown.
    virtual void refresh() {}

    void showEvent(QShowEvent* event) override;

private:
    QHBoxLayout* tools_;
    QVBoxLayout* body_;
    bool stale_ = true;
};

} // namespace bidwright::ui
