// The window at scale: how long each step takes, how long the window's thread goes without
// answering, and the peak memory. Usage: window [BIDS], by default 25,000 and 250,000.
#include "core/io/project/project_file.h"
#include "tests/bench/window/large_event.h"
#include "tests/bench/window/session.h"
#include "ui/window/examples.h"

#include <QApplication>
#include <QLoggingCategory>
#include <QProcess>
#include <QTemporaryDir>
#include <QTest>

#include <fmt/core.h>

#include <algorithm>

namespace bidwright::bench {
namespace {

/// What the program does up to its first painted frame.
void startUp() {
    ui::MainWindow window;
    window.files().start(ui::sampleProject());
    window.show();
    if (QTest::qWaitForWindowExposed(&window)) {
        window.repaint();
        fmt::print("painted\n");
        std::fflush(stdout);
    }
}

qint64 medianStartUp() {
    std::vector<qint64> times;
    for (int turn = 0; turn < 5; ++turn) {
        QProcess child;
        QElapsedTimer clock;
        clock.start();
        child.start(QCoreApplication::applicationFilePath(), {"--start"});
        if (!child.waitForReadyRead()) {
            qFatal("The window did not appear.");
        }
        times.push_back(clock.elapsed());
        child.waitForFinished();
    }
    std::ranges::sort(times);
    return times[times.size() / 2];
}

/// Each size has a process of its own, so that the peak memory is its own too.
int measureAll(const QStringList& sizes, const QTemporaryDir& folder) {
    fmt::print(
        "## The window\n\nFrom launch to the first frame, on the sample: {} ms (median of 5, "
        "platform {}).\n\n{} suppliers. A stall is the longest that the window's thread went "
        "without answering, by the clock and in processor time.\n\n"
        "| Bids | Step | Time (ms) | Stall (ms) | Stall, CPU (ms) | Peak memory (MB) |\n"
        "|--:|---|--:|--:|--:|--:|\n",
        medianStartUp(), QGuiApplication::platformName().toStdString(), kSuppliers);
    std::fflush(stdout);
    for (const QString& bids : sizes) {
        const Project project = generatedProject(bids.toULong());
        const QString path = folder.filePath(bids + ".bidwright");
        const QString table = folder.filePath(bids + ".csv");
        io::writeProject(ui::toPath(path), project);
        io::writeFile(ui::toPath(table), bidTable(project));
        const QString program = QCoreApplication::applicationFilePath();
        if (QProcess::execute(program, {"--import", table}) != 0 ||
            QProcess::execute(program, {"--use", path}) != 0) {
            return 1;
        }
    }
    return 0;
}

} // namespace
} // namespace bidwright::bench

int main(int argc, char* argv[]) {
    using namespace bidwright;
    using namespace bidwright::bench;
    const QTemporaryDir folder;
    qputenv("XDG_CONFIG_HOME", folder.path().toLocal8Bit());
    qputenv("XDG_DATA_HOME", folder.path().toLocal8Bit());
    // The offscreen platform warns of each thing that it cannot do.
    QLoggingCategory::setFilterRules("default.warning=false");
    if (qEnvironmentVariableIsEmpty("DISPLAY") && qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY")) {
        qputenv("QT_QPA_PLATFORM", "offscreen");
    }
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("Bidwright");
    ui::theme::apply(ui::theme::Mode::Light);
    const QStringList arguments = QApplication::arguments().mid(1);
    if (arguments.value(0) == "--start") {
        startUp();
    } else if (arguments.value(0) == "--use") {
        Session().useProject(arguments.value(1));
    } else if (arguments.value(0) == "--import") {
        Session().importTable(arguments.value(1));
    } else {
        return measureAll(arguments.isEmpty() ? QStringList{"25000", "250000"} : arguments, folder);
    }
    return 0;
}
