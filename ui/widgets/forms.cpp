#include "ui/widgets/forms.h"

#include "ui/widgets/plain_text.h"

#include <QApplication>
#include <QFormLayout>
#include <QLabel>
#include <QPointer>
#include <QScrollArea>
#include <QToolButton>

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
    caption->setMinimumHeight(box->sizeHint().height());
    caption->setToolTip(plainToolTip(help));
    box->setToolTip(plainToolTip(help));
    if (box->focusProxy() == nullptr) {
        box->setAccessibleName(label);
    }
    form->addRow(caption, box);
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

void commitTyping() {
    if (const QPointer<QWidget> focused = QApplication::focusWidget()) {
        focused->clearFocus();
        if (focused && focused->isVisible()) {
            focused->setFocus();
        }
    }
}

} // namespace bidwright::ui
