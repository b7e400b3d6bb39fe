#include "ui/lab/entry_list.h"

#include "ui/look/icons.h"
#include "ui/widgets/plain_text.h"

#include <QBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QMenu>
#include <QToolButton>

#include <algorithm>

namespace bidwright::ui {

EntryList::EntryList(const QString& title, const QString& help, QWidget* parent)
    : QWidget(parent),
      list_(new QListWidget),
      placeholder_(hintLabel(tr("None yet"))),
      menu_(new QMenu(this)),
      remove_(new QAction(icon(Icon::Remove), tr("Remove from %1").arg(title), this)) {
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    list_->setAccessibleName(title);
    list_->setTextElideMode(Qt::ElideLeft);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list_->setSelectionMode(QAbstractItemView::ExtendedSelection);
    list_->setToolTip(plainToolTip(help));
    list_->addAction(remove_);
    remove_->setShortcut(QKeySequence::Delete);
    remove_->setShortcutContext(Qt::WidgetShortcut);

    auto* addButton = new QToolButton;
    addButton->setIcon(icon(Icon::Add));
    addButton->setAccessibleName(tr("Add to %1").arg(title));
    addButton->setToolTip(addButton->accessibleName());
    auto* removeButton = new QToolButton;
    removeButton->setDefaultAction(remove_);
    QLabel* caption = headingLabel(title);
    caption->setToolTip(list_->toolTip());

    auto* heading = new QHBoxLayout;
    heading->addWidget(caption, 1);
    for (QToolButton* button : {addButton, removeButton}) {
        button->setAutoRaise(true);
        heading->addWidget(button);
    }
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addLayout(heading);
    column->addWidget(list_);
    column->addWidget(placeholder_);
    setTabOrder(addButton, removeButton);
    setTabOrder(removeButton, list_);

    connect(addButton, &QToolButton::clicked, this, [this, addButton] {
        menu_->popup(addButton->mapToGlobal(addButton->rect().bottomLeft()));
    });
    connect(remove_, &QAction::triggered, this, [this] {
        qDeleteAll(list_->selectedItems());
        follow();
    });
    connect(list_, &QListWidget::itemChanged, this, &EntryList::changed);
    connect(list_, &QListWidget::itemSelectionChanged, this,
            [this] { remove_->setEnabled(!list_->selectedItems().isEmpty()); });
    follow();
}

std::vector<std::string> EntryList::entries() const {
    std::vector<std::string> lines;
    for (int row = 0; row < list_->count(); ++row) {
        if (const QString line = list_->item(row)->text().trimmed(); !line.isEmpty()) {
            lines.push_back(line.toStdString());
        }
    }
    return lines;
}

void EntryList::setEntries(const std::vector<std::string>& entries) {
    list_->clear();
    for (const std::string& entry : entries) {
        append(toQString(entry));
    }
    follow();
}

void EntryList::setPlaceholderText(const QString& text) {
    placeholder_->setText(text);
}

void EntryList::add(const QString& entry) {
    if (list_->findItems(entry, Qt::MatchExactly).isEmpty()) {
        append(entry);
    }
    list_->setCurrentItem(list_->findItems(entry, Qt::MatchExactly).constFirst(),
                          QItemSelectionModel::ClearAndSelect);
    follow();
}

void EntryList::begin(const QString& start) {
    add(start);
    list_->editItem(list_->currentItem());
    if (auto* editor = qobject_cast<QLineEdit*>(list_->indexWidget(list_->currentIndex()))) {
        editor->end(false);
    }
}

void EntryList::append(const QString& entry) {
    auto* item = new QListWidgetItem(entry);
    item->setFlags(item->flags() | Qt::ItemIsEditable);
    list_->addItem(item);
}

void EntryList::follow() {
    constexpr int kMostRowsShown = 5;
    const int rows = std::min(list_->count(), kMostRowsShown);
    list_->setVisible(rows > 0);
    placeholder_->setVisible(rows == 0);
    list_->setFixedHeight(rows * list_->sizeHintForRow(0) + 2 * list_->frameWidth());
    remove_->setEnabled(!list_->selectedItems().isEmpty());
    emit changed();
}

} // namespace bidwright::ui
