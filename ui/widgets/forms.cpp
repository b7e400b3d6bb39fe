#include "ui/widgets/forms.h"

#include "ui/look/flat_parts.h"
#include "ui/widgets/plain_text.h"

#include <QApplication>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPointer>
#include <QProgressBar>
#include <QScrollArea>
#include <QToolButton>

#include <algorithm>

namespace bidwright::ui {
namespace {

QWidget* viewAround(QWidget* widget) {
    while (widget != nullptr && !widget->inherits("QAbstractItemView")) {
        widget = widget->parentWidget();
    }
    return widget;
}

} // namespace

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

void showText(QLineEdit* box, const QString& text) {
    box->setText(text);
    if (!box->hasFocus()) {
        box->setCursorPosition(0);
    }
}

QProgressBar* createProgressBar(const QString& name) {
    auto* bar = new QProgressBar;
    bar->setAccessibleName(name);
    bar->setTextVisible(false);
    bar->setFixedHeight(6);
    return bar;
}

void commitTyping() {
    QWidget* focused = QApplication::focusWidget();
    if (focused == nullptr) {
        return;
    }
    // A cell's editor closes, and then the keyboard belongs in its table.
    QWidget* view = viewAround(focused);
    const QPointer<QWidget> afterwards = view != nullptr ? view : focused;
    focused->clearFocus();
    if (afterwards && afterwards->isVisible()) {
        afterwards->setFocus();
    }
}

} // namespace bidwright::ui
