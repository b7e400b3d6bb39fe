#include "ui/window/keyboard_habits.h"

#include <QAbstractButton>
#include <QCoreApplication>
#include <QKeyEvent>
#include <QLineEdit>

namespace bidwright::ui {
namespace {

/// A text box claims Undo and Redo even when it has nothing of its own to take back, and on Linux
/// it takes Ctrl+E for End.
bool belongsToTheMenus(const QObject* watched, const QKeyEvent& key) {
    const auto* box = qobject_cast<const QLineEdit*>(watched);
    return key.keyCombination() == (Qt::CTRL | Qt::Key_E) ||
           (box != nullptr && !box->isModified() &&
            (key.matches(QKeySequence::Undo) || key.matches(QKeySequence::Redo)));
}

/// Outside a dialog, Qt presses a button for Space alone.
bool pressForEnter(QObject* watched, const QKeyEvent& key) {
    auto* button = qobject_cast<QAbstractButton*>(watched);
    const bool presses = button != nullptr && !button->window()->inherits("QDialog") &&
                         !key.isAutoRepeat() &&
                         (key.key() == Qt::Key_Return || key.key() == Qt::Key_Enter);
    if (presses) {
        button->click();
    }
    return presses;
}

} // namespace

KeyboardHabits::KeyboardHabits(QObject* parent) : QObject(parent) {
    QCoreApplication::instance()->installEventFilter(this);
}

bool KeyboardHabits::eventFilter(QObject* watched, QEvent* event) {
    switch (event->type()) {
    case QEvent::ShortcutOverride:
        return belongsToTheMenus(watched, *static_cast<QKeyEvent*>(event));
    case QEvent::KeyPress:
        return pressForEnter(watched, *static_cast<QKeyEvent*>(event));
    default:
        return false;
    }
}

} // namespace bidwright::ui
