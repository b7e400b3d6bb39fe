#include "core/io/files/files.h"
#include "tests/support/temporary_folder.h"
#include "tests/ui/support/ui_test.h"
#include "ui/charts/chart_view.h"
#include "ui/look/theme.h"
#include "ui/widgets/image_export.h"

#include <QAction>
#include <QImage>
#include <QXmlStreamReader>

#include <array>

namespace bidwright::ui {

class ChartViewTest : public QObject {
    Q_OBJECT

    static lab::Plot barsAndLine() {
        const std::array<lab::Point, 2> tops = {{{0, 1200}, {1, 3400}}};
        return {.title = "<b>Cost</b> & more",
                .x = {.categories = {"<i>A</i>", "<i>A</i>"}},
                .curves = {lab::bars("<u>Bars</u>", tops),
                           {.name = "Line", .points = {{0, 2000}, {1, 2000}}, .colour = 1}}};
    }

    static bool shows(const QImage& image, QColor colour) {
        for (int y = 0; y < image.height(); ++y) {
            if (image.pixelColor(image.width() * 6 / 11, y) == colour) {
                return true;
            }
        }
        return false;
    }

private slots:
    void cleanup() { theme::apply(theme::Mode::Light); }

    void followsTheThemeAndTheData() {
        ChartView view(QStringLiteral("Cost"));
        view.setPlot(barsAndLine());
        view.show();
        theme::apply(theme::Mode::Dark);
        QTRY_VERIFY(shows(view.grab().toImage(), theme::colours().surface));
        const QImage before = view.grab().toImage();
        view.setPlot({});
        QVERIFY(view.grab().toImage() != before);
        view.setPlot(barsAndLine());
        QTRY_COMPARE(view.grab().toImage(), before);
    }

    void savesSvgWithItsTextAsItWasWritten() {
        const test::TemporaryFolder folder;
        saveImage((folder / "cost.svg").c_str(), kChartImageSize,
                  [](QPainter& painter, QSize size) { paintPlot(barsAndLine(), painter, size); });
        QXmlStreamReader svg(QByteArray::fromStdString(io::readFile(folder / "cost.svg", 1 << 20)));
        QString words;
        while (svg.readNext() != QXmlStreamReader::Invalid) {
            words += svg.text();
        }
        QVERIFY(words.contains(u"<b>Cost</b> & more"));
        QVERIFY(words.contains(u"<u>Bars</u>"));
        QCOMPARE(words.count(u"<i>A</i>"), 2);
        QVERIFY(words.contains(u"3,000"));
    }

    void savesALightPngFromItsMenu() {
        const test::TemporaryFolder folder;
        theme::apply(theme::Mode::Dark);
        ChartView view(QStringLiteral("Cost"));
        view.setPlot(barsAndLine());
        test::chooseInNextDialog((folder / "cost.png").c_str());
        view.actions().constFirst()->trigger();
        QTRY_VERIFY_WITH_TIMEOUT(exists(folder / "cost.png"), test::kPatience);
        const QImage image((folder / "cost.png").c_str());
        QCOMPARE(image.size(), 2 * kChartImageSize);
        QVERIFY(shows(image, theme::lightColours().series(1)));
    }
};

BIDWRIGHT_UI_TEST(ChartViewTest)

} // namespace bidwright::ui

#include "chart_view_test.moc"
