#include "core/domain/input_error.h"
#include "tests/ui/support/ui_test.h"
#include "ui/look/icons.h"
#include "ui/widgets/image_export.h"
#include "ui/widgets/plain_text.h"

#include <QPainter>
#include <QTemporaryDir>
#include <QTextDocument>
#include <QXmlStreamReader>

#include <cmath>

namespace bidwright::ui {

class LookTest : public QObject {
    Q_OBJECT

    /// As WCAG 2 defines it.
    static double contrast(const QColor& first, const QColor& second) {
        const auto luminance = [](const QColor& colour) {
            const auto linear = [](double part) {
                return part <= 0.04045 ? part / 12.92 : std::pow((part + 0.055) / 1.055, 2.4);
            };
            return 0.2126 * linear(colour.redF()) + 0.7152 * linear(colour.greenF()) +
                   0.0722 * linear(colour.blueF()) + 0.05;
        };
        const double ratio = luminance(first) / luminance(second);
        return std::max(ratio, 1 / ratio);
    }

    static void paintSample(QPainter& painter, QSize size) {
        painter.fillRect(QRect({}, size), Qt::red);
        painter.drawText(2, 12, "<b>&");
    }

private slots:
    void textCanBeReadInBothThemes() {
        using enum Tone;
        for (const theme::Mode mode : {theme::Mode::Dark, theme::Mode::Light}) {
            theme::apply(mode);
            const theme::Colours& colours = theme::colours();
            for (const Tone tone : {Neutral, Muted, Accent, Good, Warning, Bad}) {
                for (const QColor& ground : {colours.window, colours.surface, colours.fill(tone)}) {
                    QVERIFY(contrast(colours.ink(tone), ground) >= 4.5);
                }
            }
            for (const QColor& line : colours.seriesColours) {
                QVERIFY(contrast(line, colours.surface) >= 3);
            }
        }
    }

    void everyIconDrawsSomethingOfItsOwn() {
        QList<QImage> drawn{QImage()};
        for (int which = 0; which <= static_cast<int>(Icon::Steps); ++which) {
            const QImage image = icon(static_cast<Icon>(which)).pixmap(24).toImage();
            QVERIFY(!drawn.contains(image));
            drawn << image;
        }
    }

    void namesStayPlainText() {
        const QString name = "<img src=x> &amp; <b>Co</b>";
        QTextDocument tip;
        tip.setHtml(plainToolTip(name));
        QCOMPARE(tip.toPlainText(), name);
        QCOMPARE(plainCaption("R&D\nLtd"), "R&&D Ltd");
        QCOMPARE(asSentence("no header"), "No header.");
        QCOMPARE(asSentence("bids.csv, row 7: no price"), "bids.csv, row 7: no price.");
    }

    void savesPngAtDoubleScaleAndWellFormedSvg() {
        const QTemporaryDir folder;
        saveImage(folder.filePath("a.png"), {40, 20}, paintSample);
        const QImage png(folder.filePath("a.png"));
        QCOMPARE(png.size(), QSize(80, 40));
        QCOMPARE(png.pixelColor(78, 38), QColor(Qt::red));

        saveImage(folder.filePath("a.svg"), {40, 20}, paintSample);
        QFile svg(folder.filePath("a.svg"));
        QVERIFY(svg.open(QIODevice::ReadOnly));
        QXmlStreamReader reader(&svg);
        reader.readNextStartElement();
        QVERIFY(reader.readElementText(QXmlStreamReader::IncludeChildElements).contains("<b>&"));
        QVERIFY(!reader.hasError());
    }

    void aPictureThatCannotBeSavedIsRefused() {
        const QTemporaryDir folder;
        QVERIFY_THROWS_EXCEPTION(InputError,
                                 saveImage(folder.filePath("a.png"), {100, 90'000}, paintSample));
        QVERIFY_THROWS_EXCEPTION(InputError,
                                 saveImage(folder.filePath("no/a.png"), {10, 10}, paintSample));
    }
};

BIDWRIGHT_UI_TEST(LookTest)

} // namespace bidwright::ui

#include "look_test.moc"
