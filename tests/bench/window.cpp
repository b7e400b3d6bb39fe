// The window at scale: how long each step takes, how long the window's thread goes without
// answering, and the peak memory. Usage: window [BIDS], by default 25,000 and 250,000.
#include "core/domain/text.h"
#include "core/io/project/project_file.h"
#include "core/optimize/random.h"
#include "ui/widgets/table_view.h"
#include "ui/window/examples.h"
#include "ui/window/main_window.h"

#include <QAction>
#include <QApplication>
#include <QElapsedTimer>
#include <QLoggingCategory>
#include <QProcess>
#include <QScrollBar>
#include <QSlider>
#include <QTabWidget>
#include <QTemporaryDir>
#include <QTest>

#include <fmt/core.h>
#include <sys/resource.h>

#include <algorithm>
#include <ctime>
#include <utility>

namespace bidwright {
namespace {

constexpr std::size_t kSuppliers = 200;
constexpr std::size_t kBidsPerOrder = 50;

Project generatedProject(std::size_t bids) {
    optimize::Random random(1);
    const Project sample = ui::sampleProject();
    Project project{.title = "Generated", .ruleSets = sample.ruleSets};
    project.solverOptions = {{"time-limit", "5"}};
    project.simulateDeliveries = true;
    std::vector<Order> orders(bids / kBidsPerOrder);
    std::vector<std::vector<Bid>> offered(kSuppliers);
    Quantity total;
    for (std::size_t order = 0; order < orders.size(); ++order) {
        orders[order] = {.name = fmt::format("Part {}", order + 1),
                         .quantity = Decimal::whole(1 + random.below(200))};
        total += orders[order].quantity;
        const double usualPrice = 1 + 99 * random.uniform();
        const std::size_t first = random.below(kSuppliers);
        for (std::size_t bid = 0; bid < kBidsPerOrder; ++bid) {
            offered[(first + 3 * bid) % kSuppliers].push_back(
                {order, Decimal::fromDouble(usualPrice * (1 + random.uniform() / 2)).rounded(2)});
        }
    }
    project.orders = std::move(orders);
    for (std::size_t index = 0; index < kSuppliers; ++index) {
        project.suppliers.push_back(
            {.name = fmt::format("Supplier {}", index + 1),
             .capacity = (total * 1.5_d / Decimal::whole(kSuppliers)).rounded(0),
             .values = sample.suppliers[index % sample.suppliers.size()].values,
             .bids = std::move(offered[index])});
    }
    return project;
}

double threadMilliseconds() {
    timespec now{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return 1e3 * static_cast<double>(now.tv_sec) + static_cast<double>(now.tv_nsec) / 1e6;
}

/// Uses the window as a person would, while a timer notes the longest gap between its ticks.
class Session {
public:
    Session() {
        sinceBeat_.start();
        heartbeat_.setTimerType(Qt::PreciseTimer);
        heartbeat_.callOnTimeout([this] { beat(); });
        heartbeat_.start(1);
        window_.resize(1366, 740);
        window_.show();
        rest();
    }

    void run(const QString& path) {
        ui::Workspace& workspace = window_.workspace();
        measure("Open", [&] {
            window_.files().openPath(path);
            waitFor([&] { return !window_.files().file().isBusy(); });
        });
        measure("Compete, with a 5 s limit",
                [&] { waitFor([&] { return !workspace.rounds().isBusy(); }); });
        if (!workspace.rounds().round() || !workspace.rounds().round()->award.found()) {
            qFatal("The round gave no award: %s",
                   workspace.rounds().round()
                       ? join(workspace.rounds().round()->award.obstacles, "; ").c_str()
                       : qPrintable(workspace.rounds().error()));
        }
        for (const ui::PageEntry& page : ui::pageEntries()) {
            measure("Show " + page.title.toStdString(), [&] { browse(page.id); });
        }
        measure("Draw the diagram from end to end", [&] { scrubDiagram(); });
        editPrices();
        measure("Save", [&] {
            window_.files().save();
            waitFor([&] { return !window_.files().file().isBusy(); });
        });
    }

private:
    void beat() {
        wallStall_ = std::max(wallStall_, sinceBeat_.restart());
        const double now = threadMilliseconds();
        cpuStall_ = std::max(cpuStall_, now - std::exchange(cpuAtBeat_, now));
    }

    void waitFor(const std::function<bool()>& done) {
        while (!done()) {
            QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
        }
    }

    /// Lets queued layouts and painting happen.
    void rest() {
        QCoreApplication::processEvents();
        QCoreApplication::processEvents();
        beat();
    }

    void measure(const std::string& step, const std::function<void()>& work) {
        rest();
        wallStall_ = 0;
        cpuStall_ = 0;
        QElapsedTimer clock;
        clock.start();
        work();
        rest();
        rusage usage{};
        getrusage(RUSAGE_SELF, &usage);
        fmt::print("| {} | {} | {} | {} | {:.0f} | {} |\n",
                   formatNumber(Decimal::whole(bidCount(window_.workspace().project()))), step,
                   clock.elapsed(), wallStall_, cpuStall_, usage.ru_maxrss / 1024);
        std::fflush(stdout);
    }

    template <typename Widget>
    QList<Widget*> showing() const {
        QList<Widget*> widgets = window_.currentPage()->findChildren<Widget*>();
        widgets.removeIf([](const Widget* widget) { return !widget->isVisible(); });
        return widgets;
    }

    void scrollEverything() {
        for (const QAbstractScrollArea* area : showing<QAbstractScrollArea>()) {
            for (QScrollBar* bar : {area->verticalScrollBar(), area->horizontalScrollBar()}) {
                for (const int value : {bar->maximum(), 0}) {
                    bar->setValue(value);
                    rest();
                }
            }
        }
    }

    /// Every tab, with its tables sorted by their second column and scrolled to the end and back.
    void browse(ui::PageId page) {
        window_.showPage(page);
        rest();
        const auto look = [this] {
            QTest::qWait(100);
            for (ui::TableView* table : showing<ui::TableView>()) {
                table->sortByColumn(1, Qt::DescendingOrder);
                rest();
            }
            scrollEverything();
        };
        look();
        for (QTabWidget* tabs : showing<QTabWidget>()) {
            for (int turn = 0; turn < tabs->count(); ++turn) {
                tabs->setCurrentIndex((tabs->currentIndex() + 1) % tabs->count());
                look();
            }
        }
    }

    void scrubDiagram() {
        constexpr int kStops = 20;
        window_.showPage(ui::PageId::Competition);
        rest();
        for (QSlider* slider : showing<QSlider>()) {
            for (int stop = 0; stop <= kStops; ++stop) {
                slider->setValue(slider->maximum() * stop / kStops);
                rest();
            }
        }
        scrollEverything();
    }

    void editPrices() {
        ui::Document& document = window_.workspace().document();
        window_.showPage(ui::PageId::Orders);
        rest();
        const QList<ui::TableView*> tables = showing<ui::TableView>();
        ui::TableView* grid = *std::ranges::max_element(
            tables, {}, [](const ui::TableView* table) { return table->model()->rowCount(); });
        measure("Edit 10 prices", [&] {
            for (int row = 0; row < 10; ++row) {
                grid->model()->setData(grid->model()->index(row, 1), "12.34");
                rest();
            }
        });
        measure("Search the orders", [&] {
            for (const char* text : {"p", "part 1", "part 12", ""}) {
                grid->setFilterText(text);
                rest();
            }
        });
        measure("Remove 10 orders, one by one", [&] {
            for (int turn = 0; turn < 10; ++turn) {
                const ui::Document::Revision before = document.revision();
                grid->selectSourceRow(turn);
                grid->actions().constLast()->trigger();
                waitFor([&] { return document.revision() != before; });
                rest();
            }
        });
        measure("Undo 2 steps", [&] {
            for (int turn = 0; turn < 2; ++turn) {
                document.undo();
                rest();
            }
        });
    }

    ui::MainWindow window_;
    QTimer heartbeat_;
    QElapsedTimer sinceBeat_;
    qint64 wallStall_ = 0;
    double cpuStall_ = 0;
    double cpuAtBeat_ = 0;
};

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
        const QString path = folder.filePath("generated.bidwright");
        io::writeProject(ui::toPath(path), generatedProject(bids.toULong()));
        if (QProcess::execute(QCoreApplication::applicationFilePath(), {"--use", path}) != 0) {
            return 1;
        }
    }
    return 0;
}

} // namespace
} // namespace bidwright

int main(int argc, char* argv[]) {
    using namespace bidwright;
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
        Session().run(arguments.value(1));
    } else {
        return measureAll(arguments.isEmpty() ? QStringList{"25000", "250000"} : arguments, folder);
    }
    return 0;
}
