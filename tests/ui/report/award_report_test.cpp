#include "core/domain/edits.h"
#include "tests/ui/support/ui_test.h"
#include "ui/report/award_report.h"

#include <QProcess>
#include <QStandardPaths>

#include <future>

namespace bidwright::ui {

/// Reads the report back with Poppler, which shares nothing with Qt.
class AwardReportTest : public QObject {
    Q_OBJECT

    static QStringList pagesOf(const Project& project) {
        const sourcing::Round round = sourcing::runRound(project, {.seed = 77, .threads = 1});
        const std::string pdf = std::async(std::launch::async, [&] {
                                    return awardReport(round, {}, {2026, 3, 31});
                                }).get();
        QProcess reader;
        reader.start("pdftotext", {"-layout", "-", "-"});
        reader.write(pdf.data(), std::ssize(pdf));
        reader.closeWriteChannel();
        reader.waitForFinished(test::kPatience);
        QStringList pages = QString::fromUtf8(reader.readAll()).split('\f', Qt::SkipEmptyParts);
        for (QString& page : pages) {
            page = page.simplified();
        }
        return pages;
    }

private slots:
    void initTestCase() {
        if (QStandardPaths::findExecutable("pdftotext").isEmpty()) {
            QSKIP("pdftotext is not installed");
        }
    }

    void holdsWhatAnAuditorNeeds() {
        Project project = test::smallProject();
        project.ruleSets[0].rules = {parseRule("distance_km", "max", "300")};
        project.simulateDeliveries = true;
        project.orders.edit([](std::vector<Order>& orders) { orders[0].lastPrice = 1_d; });
        renameSupplier(project, 2, "<b>Cole</b> %1");
        const QString text = pagesOf(project).join(' ');
        for (const char* part :
             {"31 March 2026", "Total cost 510.00", "proved the best possible",
              "Saving 10.00 (10.0 %) against the last prices", "distance at most 300 km",
              "Borg Refused distance 420 km is over 300 km", "Bolts <b>Cole</b> %1 100 0.90 90.00",
              "Spend by supplier", "simulated did not happen", "Seed 77", "Program Bidwright 1."}) {
            QVERIFY2(text.contains(part), part);
        }
    }

    void ranksTheBiddersAndLeavesOutWhatWasNotUsed() {
        Project project = test::smallProject();
        project.scenarios[0].limits = {Exclusion{"Cole", "No <b>bond</b>"}};
        const QString text = pagesOf(project).join(' ');
        for (const char* part : {"1 Borg 3 435.00", "Cole Excluded by the buyer No <b>bond</b>"}) {
            QVERIFY2(text.contains(part), part);
        }
        for (const char* part : {"No supplier was", "core", "tolerance", "Time to reply", "none"}) {
            QVERIFY2(!text.contains(part), part);
        }
    }

    void losesNoRowBetweenPagesAndRepeatsTheHeadings() {
        constexpr std::size_t kOrders = 150;
        std::vector<Order> orders;
        std::vector<Bid> bids;
        for (std::size_t index = 0; index < kOrders; ++index) {
            orders.push_back({.name = "Part" + std::to_string(1000 + index), .quantity = 1_d});
            bids.push_back({index, 2_d});
        }
        orders[70].description = QString("word ").repeated(1500).toStdString() + "finale";
        const QStringList pages =
            pagesOf({.orders = orders, .suppliers = {{.name = "Acme", .bids = bids}}});

        QVERIFY(pages.size() > 4);
        QCOMPARE(pages.join(' ').count("Part1"), qsizetype{kOrders});
        QCOMPARE(pages.join(' ').count("word"), 1500);
        for (qsizetype page = 0; page < pages.size(); ++page) {
            QVERIFY(pages[page].contains(QString("Page %1 of %2").arg(page + 1).arg(pages.size())));
            QVERIFY(!pages[page].contains("Part1") || pages[page].contains("Order Description"));
        }
    }

    void explainsWhenThereIsNoAward() {
        Project project = test::smallProject();
        project.scenarios[0].limits = {WinnerCount{.max = 1}, Exclusion{"Borg"}};
        const QString text = pagesOf(project).join(' ');
        QVERIFY(text.contains("no award is possible"));
        QVERIFY(text.contains("What would help"));
        QVERIFY(!text.contains("Total cost"));
    }

    void showsTheBuildUpAndWhatTheImportDoubted() {
        Project project = test::smallProject();
        project.suppliers[2].bids.edit(
            [](std::vector<Bid>& bids) { bids[0].terms = BidTerms{.packSize = 51_d}; });
        project.suppliers[1].terms.shippingFee = 15_d;
        project.sources = {{"quotes.csv", {{SourceNote::Kind::Doubt, "Column F is unknown."}}}};
        const QString text = pagesOf(project).join(' ');
        for (const char* part :
             {"2 packs of 51", "Shipping Borg 15.00 Total 421.80", "but with 1 doubt",
              "quotes.csv Kind Note In doubt Column F is unknown."}) {
            QVERIFY2(text.contains(part), part);
        }
    }
};

BIDWRIGHT_UI_TEST(AwardReportTest)

} // namespace bidwright::ui

#include "award_report_test.moc"
