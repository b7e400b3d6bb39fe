#include "tests/ui/support/ui_test.h"

#include "ui/document/round_controller.h"

#include <QAction>
#include <QApplication>
#include <QDialog>
#include <QLineEdit>
#include <QListView>
#include <QTimer>

#include <cstdio>
#include <cstdlib>
#include <deque>

namespace bidwright::test {
namespace {

std::deque<std::function<void(QWidget&)>> dialogHandlers;

void pollForDialog() {
    QWidget* dialog = QApplication::activeModalWidget();
    std::function<void(QWidget&)> handle;
    if (dialog != nullptr && !dialog->property("handled").toBool()) {
        dialog->setProperty("handled", true);
        handle = std::move(dialogHandlers.front());
        dialogHandlers.pop_front();
    }
    // First, because the handler may open the next dialog and wait for it.
    if (!dialogHandlers.empty()) {
        QTimer::singleShot(5, pollForDialog);
    }
    if (handle) {
        handle(*dialog);
    }
}

Supplier supplierAt(const char* name, Decimal distance, SharedList<Bid> bids) {
    return {.name = name, .values = {{"distance_km", distance}}, .bids = std::move(bids)};
}

} // namespace

Project smallProject() {
    return {.title = "Fasteners",
            .orders = {{.name = "Bolts", .quantity = 100_d},
                       {.name = "Nuts", .quantity = 200_d},
                       {.name = "Washers", .quantity = 50_d}},
            .suppliers = {supplierAt("Acme", 50_d, {{0, 1.00_d}, {1, 2.00_d}}),
                          supplierAt("Borg", 420_d, {{0, 1.20_d}, {1, 1.50_d}, {2, 0.30_d}}),
                          supplierAt("Cole", 120_d, {{0, 0.90_d}, {2, 0.40_d}})}};
}

void giveUp(const QString& cause) {
    qCritical().noquote() << cause;
    std::fflush(nullptr);
    std::_Exit(EXIT_FAILURE);
}

bool settle(ui::RoundController& rounds) {
    return QTest::qWaitFor([&] { return !rounds.isBusy(); }, kPatience);
}

QAbstractButton* button(const QWidget& parent, const QString& text) {
    for (QAbstractButton* found : parent.findChildren<QAbstractButton*>()) {
        if (found->isVisibleTo(&parent) &&
            (found->text().remove(u'&') == text || found->accessibleName() == text)) {
            return found;
        }
    }
    giveUp("No button says " + text);
}

QAction* action(const QWidget& parent, const QString& text) {
    for (QAction* found : parent.findChildren<QAction*>()) {
        if (found->text().remove(u'&') == text) {
            return found;
        }
    }
    giveUp("No action says " + text);
}

void typeInto(QWidget* box, const QString& text) {
    box->setFocus();
    QTest::keyClick(box, Qt::Key_A, Qt::ControlModifier);
    QTest::keyClick(box, Qt::Key_Backspace);
    QTest::keyClicks(box, text);
    QTest::keyClick(box, Qt::Key_Return);
}

void onNextDialog(std::function<void(QWidget&)> handle) {
    dialogHandlers.push_back(std::move(handle));
    if (dialogHandlers.size() == 1) {
        QTimer::singleShot(0, pollForDialog);
    }
}

void answerNextDialog(const QString& buttonText) {
    onNextDialog([buttonText](QWidget& dialog) { button(dialog, buttonText)->click(); });
}

void chooseInNextDialog(const QString& path) {
    onNextDialog([path](QWidget& dialog) {
        dialog.findChild<QListView*>("listView")->clearSelection();
        auto* name = dialog.findChild<QLineEdit*>("fileNameEdit");
        name->setFocus();
        name->setText(path);
        static_cast<QDialog&>(dialog).accept();
    });
}

std::size_t unansweredDialogs() {
    return dialogHandlers.size();
}

} // namespace bidwright::test
