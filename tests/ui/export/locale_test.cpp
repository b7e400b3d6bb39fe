#include "core/domain/input_error.h"
#include "core/io/export/exports.h"
#include "core/io/import/import.h"
#include "core/io/project/project_file.h"
#include "core/io/results/round_output.h"
#include "tests/ui/support/ui_test.h"
#include "ui/report/report_pages.h"
#include "ui/tables/table_model.h"
#include "ui/widgets/decimal_edit.h"
#include "ui/widgets/plain_text.h"
#include "ui/widgets/users_locale.h"

#include <map>

namespace bidwright::ui {

class LocaleTest : public QObject {
    Q_OBJECT

    /// With numbers in the import's names and notes, in verdicts, build-ups and messages.
    static std::map<std::string, std::string> filesOfARound() {
        Project project = io::importText("Item,Supplier,Qty,Unit price,Pack size\n"
                                         "Pipe 1.5 in,Acme,1200.5,1250.50,2.5\n"
                                         "Pipe 1.5 in,Acme,1200.5,1240.50,1000\n"
                                         "Pipe 1.5 in,Borg,1200.5,1.25,\n"
                                         "Pipe 1.5 in,Cole,1200.5,1300.00,\n",
                                         {}, {})
                              .project;
        project.ruleSets[0].rules = {parseRule("unit_price", "max", "1260.5")};
        project.scenarios[0].limits = {Exclusion{"Borg"}};
        sourcing::Round round = sourcing::runRound(project, {.threads = 1});
        round.award.solution = {};
        std::map<std::string, std::string> contents{{"project", io::projectText(project)},
                                                    {"json", io::roundJson(round, {})},
                                                    {"lp", io::tenderLp(round.tender)}};
        for (const io::ExportFiles& files :
             {io::resultFiles(round), io::inFolder("tables", io::projectTables(project))}) {
            for (const io::ExportFile& file : files) {
                contents[file.path] = file.content;
            }
        }
        return contents;
    }

private slots:
    void cleanup() { useLocale(QLocale("en_GB")); }

    void showsAndReadsAmountsAndDates_data() {
        QTest::addColumn<QString>("locale");
        QTest::addColumn<QString>("amount");
        QTest::addColumn<QString>("date");
        QTest::addColumn<QString>("longDate");
        QTest::newRow("German") << "de_DE" << "1.250,50" << "31.03.2026" << "31. März 2026";
        QTest::newRow("French") << "fr_FR" << "1\u202f250,50" << "31/03/2026" << "31 mars 2026";
        QTest::newRow("Swiss") << "de_CH" << "1" + QLocale("de_CH").groupSeparator() + "250.50"
                               << "31.03.2026" << "31. März 2026";
        QTest::newRow("American") << "en_US" << "1,250.50" << "3/31/2026" << "March 31, 2026";
    }

    void showsAndReadsAmountsAndDates() {
        QFETCH(const QString, locale);
        QFETCH(const QString, amount);
        useLocale(QLocale(locale));
        const Cell cell = Cell::money(1250.5_d);
        QCOMPARE(cell.text, amount);
        QCOMPARE(readDecimal(amount), 1250.5_d);
        QCOMPARE(readDecimal(cell.exact), 1250.5_d);
        QCOMPARE(toQString("Pipe 1.5 in, " + formatMoney(1250.5_d) + '.'),
                 "Pipe 1.5 in, " + amount + '.');
        QCOMPARE(parseUnitDefinition(describe(UnitDefinition{"can", 0.33_d, "l"})).amount, 0.33_d);
        QTEST(shownDate("2026-03-31"), "date");
        QTEST(shownLongDate("2026-03-31"), "longDate");

        DecimalEdit box;
        box.setText(amount);
        QTest::keyClick(&box, Qt::Key_Return);
        QCOMPARE(box.value(), 1250.5_d);
        QCOMPARE(box.text(), amount);

        const ReportPages pages({}, {});
        QCOMPARE(pages.wrapped("at " + amount, {}, pages.widthOf(amount, {}) + 1),
                 QStringList({"at", amount}));
    }

    void whatIsShownIsNeverReadAsAnotherNumber() {
        for (const char* locale : {"de_DE", "fr_FR", "de_CH", "en_US", "sv_SE", "ar_EG"}) {
            useLocale(QLocale(locale));
            for (const Decimal value :
                 {1.125_d, 1125_d, 0.125_d, -12.345_d, 1234.567_d, 1'250'000_d}) {
                QCOMPARE(readDecimal(editText(value)), value);
                try {
                    QCOMPARE(readDecimal(Cell::number(value).text), value);
                } catch (const InputError& error) {
                    QVERIFY2(value == 1125_d, error.what());
                }
            }
        }
    }

    void changesNoFile() {
        const std::map<std::string, std::string> plain = filesOfARound();
        QVERIFY(plain.at("messages.acl").find("1,260.50") != std::string::npos);
        QVERIFY(plain.at("project").find("packs of 2.5") != std::string::npos);
        for (const char* locale : {"de_DE", "fr_FR"}) {
            useLocale(QLocale(locale));
            for (const auto& [name, content] : filesOfARound()) {
                QVERIFY2(content == plain.at(name), name.c_str());
            }
        }
    }
};

BIDWRIGHT_UI_TEST(LocaleTest)

} // namespace bidwright::ui

#include "locale_test.moc"
