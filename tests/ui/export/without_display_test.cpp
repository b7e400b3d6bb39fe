#include "core/io/files/files.h"
#include "core/io/project/project_file.h"
#include "tests/ui/support/ui_test.h"

#include <QDir>
#include <QProcess>
#include <QTemporaryDir>

namespace bidwright::ui {

/// Runs the real program, with no display to connect to.
class WithoutDisplayTest : public QObject {
    Q_OBJECT

    struct Ended {
        int status = -1;
        QString errors;
    };

    Ended run(const QStringList& arguments, const QString& locale = "C.UTF-8") const {
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM", "LANGUAGE"}) {
            environment.remove(name);
        }
        environment.insert("LC_ALL", locale);
        QProcess program;
        program.setProcessEnvironment(environment);
        program.setWorkingDirectory(folder_.path());
        program.start(QCoreApplication::applicationDirPath() + "/../bin/bidwright", arguments);
        const bool ended = program.waitForFinished(test::kPatience) &&
                           program.exitStatus() == QProcess::NormalExit;
        return {ended ? program.exitCode() : -1, QString::fromUtf8(program.readAllStandardError())};
    }

    QString textOf(const QString& pdf) const {
        QProcess reader;
        reader.start("pdftotext", {"-layout", folder_.filePath(pdf), "-"});
        reader.waitForFinished(test::kPatience);
        return QString::fromUtf8(reader.readAll()).simplified();
    }

    void write(const QString& name, std::string_view content) const {
        io::writeFile(folder_.filePath(name).toStdString(), content);
    }

    QTemporaryDir folder_;

private slots:
    void initTestCase() {
        write("quotes.csv", "Item,Quantity,Acme,Borg\nBolts,1000,1.2505,1.3\n");
        write("shop.bidwright", io::projectText(test::smallProject()));
    }

    void reportsOnASheetInTheUsersLocale() {
        QCOMPARE(run({"quotes.csv", "--report", "de.pdf", "--purchase-orders", "de"}, "de_DE.UTF-8")
                     .status,
                 0);
        QVERIFY(textOf("de.pdf").contains("1 Acme 1 1.250,50"));
        const QStringList orders = QDir(folder_.filePath("de")).entryList({"*PO-0001 Acme.pdf"});
        QCOMPARE(orders.size(), 1);
        QVERIFY(textOf("de/" + orders[0]).contains("Bolts 1.000 1,2505 1.250,50"));
    }

    void reportsOnAProjectWithOptions() {
        QCOMPARE(
            run({"--report=shop.pdf", "shop.bidwright", "--exclude-because", "Cole=Bid came late"})
                .status,
            0);
        QVERIFY(textOf("shop.pdf").contains("Cole Excluded by the buyer Bid came late"));
    }

    void writesWhyThereIsNoAward() {
        QCOMPARE(run({"shop.bidwright", "--report", "none.pdf", "--min-winners", "4"}).status, 1);
        QVERIFY(textOf("none.pdf").contains("no award is possible"));
    }

    void refusesBadInputAndWritesNothing() {
        const std::vector<std::pair<QStringList, QString>> refusals{
            {{"absent.csv", "--report", "out.pdf"}, "absent.csv"},
            {{"--report", "out.pdf"}, "name one project"},
            {{"quotes.csv", "--report"}, "report"},
            {{"quotes.csv", "--report", "out.pdf", "--colour"}, "colour"},
            {{"quotes.csv", "--report", "quotes.csv"}, "never overwritten"},
            {{"quotes.csv", "--report", "quotes.csv/out.pdf"}, "cannot be made"}};
        for (const auto& [arguments, cause] : refusals) {
            const Ended ended = run(arguments);
            QCOMPARE(ended.status, 2);
            QVERIFY2(ended.errors.contains(cause), qPrintable(ended.errors));
        }
        QVERIFY(!QFile::exists(folder_.filePath("out.pdf")));
    }
};

BIDWRIGHT_UI_TEST(WithoutDisplayTest)

} // namespace bidwright::ui

#include "without_display_test.moc"
