#include "app/window/paperwork_command.h"
#include "ui/widgets/users_locale.h"
#include "ui/window/examples.h"
#include "ui/window/main_window.h"
#include "ui/window/menus.h"

#include <QApplication>
#include <QCommandLineParser>
#include <QLoggingCategory>
#include <QTimer>

#include <span>

namespace bidwright::app {
namespace {

void describeOptions(QCommandLineParser& parser) {
    parser.setApplicationDescription(
        QApplication::translate("main", "Compare quotes, qualify suppliers and award orders."));
    parser.addHelpOption();
    parser.addVersionOption();
    parser.addPositionalArgument(
        "FILE", QApplication::translate("main", "A project, a bid sheet or a folder of tables."),
        "[FILE]");
    addPaperworkOptions(parser);
}

/// The application's own list loses the bytes of a file name that is not UTF-8.
QStringList argumentsOf(int argc, char** argv) {
    QStringList arguments;
    for (const char* argument : std::span(argv, static_cast<std::size_t>(argc))) {
        arguments += ui::fromPath(argument);
    }
    return arguments;
}

/// Qt needs a display as soon as it starts, unless it is told beforehand to do without.
bool needsNoDisplay(const QStringList& arguments) {
    QCommandLineParser parser;
    describeOptions(parser);
    parser.parse(arguments);
    return asksForPaperwork(parser) || parser.isSet("help") || parser.isSet("version");
}

int showWindow(const QStringList& paths) {
    ui::theme::apply(ui::savedThemeMode());
    ui::MainWindow window;
    if (paths.isEmpty()) {
        window.files().start(ui::sampleProject());
    }
    window.show();
    QTimer::singleShot(0, &window, [&] {
        const bool recovered = window.files().offerRecovery();
        if (paths.isEmpty()) {
            return;
        }
        if (recovered) {
            window.workspace().showStatus(
                QApplication::translate("main", "Your recovered work is open in place of %1.")
                    .arg(paths.first()));
        } else {
            window.files().openPath(paths.first());
        }
    });
    return QApplication::exec();
}

int runProgram(int argc, char** argv) {
    QApplication::setOrganizationName("Bidwright");
    QApplication::setApplicationName("Bidwright");
    QApplication::setApplicationVersion(BIDWRIGHT_VERSION);
    QApplication::setDesktopFileName("bidwright");
    if (needsNoDisplay(argumentsOf(argc, argv))) {
        qputenv("QT_QPA_PLATFORM", "offscreen");
        qunsetenv("QT_QPA_PLATFORMTHEME");
        // Qt would warn that there is no desktop session.
        QLoggingCategory::setFilterRules("default.warning=false");
    }
    const QApplication application(argc, argv);
    ui::useLocale(QLocale::system());

    // Qt has now taken its own options out.
    const QStringList arguments = argumentsOf(argc, argv);
    QCommandLineParser parser;
    describeOptions(parser);
    const auto refuse = [](const QString& cause) {
        return static_cast<int>(failWith(ExitStatus::BadInput, cause.toStdString()));
    };
    if (!parser.parse(arguments)) {
        return refuse(parser.errorText());
    }
    parser.process(arguments);
    if (asksForPaperwork(parser)) {
        return static_cast<int>(writePaperwork(parser));
    }
    if (!parser.optionNames().isEmpty()) {
        return refuse(QApplication::translate("main", "--%1 needs --report or --purchase-orders")
                          .arg(parser.optionNames().first()));
    }
    if (parser.positionalArguments().size() > 1) {
        parser.showHelp(static_cast<int>(ExitStatus::BadInput));
    }
    return showWindow(parser.positionalArguments());
}

} // namespace
} // namespace bidwright::app

int main(int argc, char* argv[]) {
    return bidwright::app::runProgram(argc, argv);
}
