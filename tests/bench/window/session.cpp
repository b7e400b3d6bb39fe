#include "tests/bench/window/session.h"

#include "core/domain/text.h"
#include "tests/ui/support/ui_test.h"
#include "ui/award/award_page.h"
#include "ui/tables/table_model.h"
#include "ui/tables/table_view.h"

#include <QAction>
#include <QApplication>
#include <QClipboard>
#include <QFileInfo>
#include <QLineEdit>
#include <QScrollBar>
#include <QSlider>
#include <QTabWidget>

#include <fmt/core.h>

#include <algorithm>

namespace bidwright::bench {

Session::Session() {
    window_.resize(1366, 740);
    window_.show();
    meter_.rest();
}

template <typename Widget>
QList<Widget*> Session::showing() const {
    QList<Widget*> widgets = window_.currentPage()->findChildren<Widget*>();
    widgets.removeIf([](const Widget* widget) { return !widget->isVisible(); });
    return widgets;
}

void Session::useProject(const QString& path) {
    const auto awaitFile = [this] {
        StallMeter::waitFor([this] { return !window_.files().file().isBusy(); });
    };
    measure("Open", [&] {
        window_.files().openPath(path);
        awaitFile();
    });
    measure("Compete, with a 5 s limit", [this] { awaitAward(); });
    for (const ui::PageEntry& page : ui::pageEntries()) {
        measure("Show " + page.title.toStdString(), [&] { browse(page.id); });
    }
    measure("Draw the diagram from end to end", [this] { scrubDiagram(); });
    measure("Export the report, workbook and order lists",
            [&] { exportDocuments(path + " export"); });
    measure("Mark every contract delivered", [this] { recordDeliveries(); });
    editPrices();
    measure("Save", [&] {
        window_.files().save();
        awaitFile();
    });
}

void Session::importTable(const QString& path) {
    measure("Import from CSV, and compete", [&] {
        window_.files().openPath(path);
        QAbstractButton* accept = test::button(*QApplication::activeModalWidget(), "Import");
        StallMeter::waitFor([accept] { return accept->isEnabled(); });
        meter_.rest();
        change([accept] { accept->click(); });
        awaitAward();
    });
}

void Session::measure(const std::string& step, const std::function<void()>& work) {
    const std::string figures = meter_.measure(work);
    fmt::print("| {} | {} | {} |\n", formatNumber(Decimal::whole(bidCount(document().project()))),
               step, figures);
    std::fflush(stdout);
}

void Session::awaitAward() {
    const ui::RoundController& rounds = window_.workspace().rounds();
    StallMeter::waitFor([&] { return !rounds.isBusy(); });
    if (!rounds.round() || !rounds.round()->award.found()) {
        qFatal("The round gave no award: %s",
               rounds.round() ? join(rounds.round()->award.obstacles, "; ").c_str()
                              : qPrintable(rounds.error()));
    }
}

void Session::change(const std::function<void()>& action) {
    const ui::Document::Revision before = document().revision();
    action();
    StallMeter::waitFor([this] { return !document().isBusy(); });
    if (document().revision() == before) {
        qFatal("Nothing was changed: %s", qPrintable(document().refusal()));
    }
    meter_.rest();
}

void Session::scrollEverything() {
    for (const QAbstractScrollArea* area : showing<QAbstractScrollArea>()) {
        for (QScrollBar* bar : {area->verticalScrollBar(), area->horizontalScrollBar()}) {
            for (const int value : {bar->maximum(), 0}) {
                bar->setValue(value);
                meter_.rest();
            }
        }
    }
}

/// Every tab, with its tables sorted by their second column and scrolled to the end and back.
void Session::browse(ui::PageId page) {
    window_.showPage(page);
    meter_.rest();
    const auto look = [this] {
        QTest::qWait(100);
        for (ui::TableView* table : showing<ui::TableView>()) {
            table->sortByColumn(1, Qt::DescendingOrder);
            meter_.rest();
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

void Session::scrubDiagram() {
    constexpr int kStops = 20;
    window_.showPage(ui::PageId::Competition);
    meter_.rest();
    for (QSlider* slider : showing<QSlider>()) {
        for (int stop = 0; stop <= kStops; ++stop) {
            slider->setValue(slider->maximum() * stop / kStops);
            meter_.rest();
        }
    }
    scrollEverything();
}

void Session::exportDocuments(const QString& folder) {
    test::onNextDialog([&folder](QWidget& dialog) {
        dialog.findChild<QLineEdit*>()->setText(folder);
        test::button(dialog, "Export")->click();
    });
    test::answerNextDialog("Export drafts");
    test::action(window_, "Several at once…")->trigger();
    StallMeter::waitFor([this] { return !window_.exports().isBusy(); });
    if (!QFileInfo::exists(folder + "/Award report.pdf")) {
        qFatal("The report was not written.");
    }
}

void Session::recordDeliveries() {
    window_.showPage(ui::PageId::Award);
    static_cast<ui::AwardPage*>(window_.currentPage())->showTab(ui::AwardPage::Tab::Deliveries);
    meter_.rest();
    change([this] { test::button(window_, "Sign the award")->click(); });
    awaitAward();
    test::named<ui::TableView>(window_, "Deliveries")->selectAll();
    meter_.rest();
    change([this] { test::button(window_, "Delivered")->click(); });
    awaitAward();
}

void Session::editPrices() {
    window_.showPage(ui::PageId::Orders);
    meter_.rest();
    auto* grid = test::named<ui::TableView>(window_, "Unit prices");
    const auto selectAll = [&] {
        grid->selectAll();
        meter_.rest();
    };
    measure("Copy, clear and paste the whole grid", [&] {
        const std::size_t bids = bidCount(document().project());
        grid->sortByColumn(-1, Qt::AscendingOrder);
        selectAll();
        grid->copy();
        StallMeter::waitFor([] { return !QApplication::clipboard()->text().isEmpty(); });
        change([grid] { grid->clearCells(); });
        selectAll();
        change([grid] { grid->paste(); });
        if (bidCount(document().project()) != bids) {
            qFatal("The paste did not bring back every bid.");
        }
    });
    measure("Edit 10 prices", [&] {
        grid->sortByColumn(1, Qt::DescendingOrder);
        meter_.rest();
        for (int row = 0; row < 10; ++row) {
            change([&] {
                grid->sourceModel()->setData(grid->sourceModel()->index(row, 1), "12.345");
            });
        }
    });
    measure("Search the items", [&] {
        for (const char* text : {"p", "part 1", "part 12", ""}) {
            grid->setFilterText(text);
            meter_.rest();
        }
    });
    measure("Remove 10 items, one by one", [&] {
        for (int turn = 0; turn < 10; ++turn) {
            grid->selectSourceRow(turn);
            change([this] { test::action(window_, "Remove item")->trigger(); });
        }
    });
    measure("Undo 2 steps", [this] {
        for (int turn = 0; turn < 2; ++turn) {
            change([this] { document().undo(); });
        }
    });
}

} // namespace bidwright::bench
