#include "ui/widgets/page.h"

#include "ui/widgets/plain_text.h"

#include <QBoxLayout>
#include <QLabel>

#include <algorithm>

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

void Page::focusContent() {
    layout()->activate();
    const auto area = [](const QWidget* part) {
        const bool takesFocus = part->isVisible() && part->isEnabled() &&
                                (part->focusPolicy() & Qt::TabFocus) != 0 &&
                                part->focusProxy() == nullptr;
        // In a list of choices, an arrow key would change a setting.
        return takesFocus && !part->inherits("QComboBox") ? part->width() * part->height() : 0;
    };
    const QList<QWidget*> parts = findChildren<QWidget*>();
    (*std::ranges::max_element(parts, {}, area))->setFocus();
}

void Page::showEvent(QShowEvent* event) {
    if (stale_) {
        stale_ = false;
        refresh();
    }
    QWidget::showEvent(event);
}

} // namespace bidwright::ui
