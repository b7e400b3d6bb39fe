#pragma once

#include "core/domain/project.h"

#include <QAbstractButton>
#include <QTest>
#include <QWidget>

#include <functional>
#include <memory>

/// Runs a Qt Test class in its program, with the theme applied and with settings and data folders
/// of its own. `PROGRAM Class` runs one class, and further arguments go to Qt Test.
#define BIDWRIGHT_UI_TEST(Class)                                                                   \
    static const bool registered##Class =                                                          \
        bidwright::test::registerTest([] { return std::make_unique<Class>(); });

namespace bidwright::ui {
class RoundController;
}

namespace bidwright::test {

/// Long enough for a loaded machine; a test that passes never waits this long.
inline constexpr int kPatience = 120'000;

bool registerTest(std::function<std::unique_ptr<QObject>()> create);

/// Bolts (100), Nuts (200) and Washers (50); Acme, Borg and Cole bid 1.00/2.00/-, 1.20/1.50/0.30
/// and 0.90/-/0.40 from 50, 420 and 120 km away. With no rules the award costs 405.
Project smallProject();

/// Waits until no round is running or refreshing.
[[nodiscard]] bool settle(ui::RoundController& rounds);

/// Ends the program as failed. After qFatal(), Qt Test would first wait out its five minutes.
[[noreturn]] void giveUp(const QString& cause);

/// The widget with this accessible name. Gives up if there is none.
template <typename Widget>
Widget* named(const QWidget& parent, const QString& name) {
    for (Widget* widget : parent.findChildren<Widget*>()) {
        if (widget->accessibleName() == name && widget->isVisibleTo(&parent)) {
            return widget;
        }
    }
    giveUp("No widget is named " + name);
}

/// The visible button with this text, without its "&", or this accessible name.
QAbstractButton* button(const QWidget& parent, const QString& text);
/// The action with this text, without its "&".
QAction* action(const QWidget& parent, const QString& text);

/// Replaces a box's text by typing, and presses Enter.
void typeInto(QWidget* box, const QString& text);

/// Calls `handle` on the next modal dialog, once that is showing. Calls queue up.
void onNextDialog(std::function<void(QWidget&)> handle);
void answerNextDialog(const QString& buttonText);
/// Types a path into the next file dialog and accepts it.
void chooseInNextDialog(const QString& path);
/// How many of those still wait for their dialog.
std::size_t unansweredDialogs();

} // namespace bidwright::test
