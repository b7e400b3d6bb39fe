#include "ui/widgets/forms.h"

#include "ui/look/flat_parts.h"
#include "ui/widgets/plain_text.h"

#include <QApplication>
#include <QFormLayout>
#include <QLabel>
#include <QPointer>
#include <QProgressBar>
#include <QScrollArea>
#include <QToolButton>

#include <algorithm>

namespace bidwright::ui {

QFormLayout* createForm() {
    auto* form = new QFormLayout;
    form->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    form->setLabelAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    form->setHorizontalSpacing(theme::kWideGap);
    form->setVerticalSpacing(theme::kTightGap);
    return form;
}

void addFormRow(QFormLayout* form, const QString& label, QWidget* box, const QString& help) {
    QLabel* caption = plainLabel(label);
    // The label stands beside the first line of a tall box.
    caption->setMinimumHeight(std::min(box->sizeHint().height(), flat::kControlHeight));
    caption->setToolTip(plainToolTip(help));
    box->setToolTip(plainToolTip(help));
    if (box->focusProxy() == nullptr) {
        box->setAccessibleName(label);
    }
    form->addRow(caption, box);
}

void addFormSection(QFormLayout* form, const QString& title, const QString& explanation) {
    QLabel* heading = headingLabel(title);
    heading->setContentsMargins(0, form->rowCount() == 0 ? 0 : theme::kGap, 0, 0);
    form->addRow(heading);
    if (!explanation.isEmpty()) {
        form->addRow(hintLabel(explanation));
    }
}

QScrollArea* createScroller(QWidget* content) {
    auto* scroller = new QScrollArea;
    scroller->setFrameShape(QFrame::NoFrame);
    scroller->setFocusPolicy(Qt::NoFocus);
    scroller->setWidgetResizable(true);
    scroller->setWidget(content);
    scroller->viewport()->setAutoFillBackground(false);
    content->setAutoFillBackground(false);
    return scroller;
}

QToolButton* createActionButton(QAction* action) {
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    return button;
}

QProgressBar* createProgressBar(const QString& name) {
    auto* bar = new QProgressBar;
    bar->setAccessibleName(name);
    bar->setTextVisible(false);
    bar->setFixedHeight(6);
    return bar;
}

void commitTyping() {
    if (const QPointer<QWidget> focused = QApplication::focusWidget()) {
        focused->clearFocus();
        if (focused && focused->isVisible()) {
            focused->setFocus();
        }
    }
}

} // namespace bidwright::ui
