#include "ui/widgets/page.h"

#include "ui/widgets/plain_text.h"

#include <QBoxLayout>
#include <QLabel>

namespace bidwright::ui {

Page::Page(const QString& title, const QString& purpose, QWidget* parent)
    : QWidget(parent), tools_(new QHBoxLayout), body_(new QVBoxLayout) {
    setAccessibleName(title);
    QLabel* heading = plainLabel(title);
    heading->setFont(theme::font(1.5, QFont::DemiBold));

    auto* words = new QVBoxLayout;
    words->setSpacing(2);
    words->addWidget(heading);
    words->addWidget(hintLabel(purpose));

    auto* header = new QHBoxLayout;
    header->addLayout(words, 1);
    header->addLayout(tools_);
    tools_->setSpacing(theme::kGap);
    body_->setSpacing(theme::kGap);

    auto* frame = new QVBoxLayout(this);
    frame->setContentsMargins(theme::kPageMargin, theme::kWideGap, theme::kPageMargin, theme::kGap);
    frame->setSpacing(theme::kWideGap);
    frame->addLayout(header);
    frame->addLayout(body_, 1);
}

void Page::invalidate() {
    stale_ = !isVisible();
    if (!stale_) {
        refresh();
    }
}

void Page::showEvent(QShowEvent* event) {
    if (stale_) {
        stale_ = false;
        refresh();
    }
    QWidget::showEvent(event);
}

} // namespace bidwright::ui
