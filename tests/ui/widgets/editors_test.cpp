#include "core/domain/input_error.h"
#include "tests/ui/support/table_driver.h"
#include "ui/widgets/decimal_edit.h"
#include "ui/widgets/field_editor.h"
#include "ui/widgets/rule_list_editor.h"

#include <QComboBox>
#include <QSignalSpy>

namespace bidwright::ui {

class EditorsTest : public QObject {
    Q_OBJECT

private slots:
    void readsNumbersAsPeopleWriteThem() {
        QCOMPARE(readDecimal("1,250"), 1250_d);
        QCOMPARE(readDecimal(" $1,250.50 "), 1250.5_d);
        QCOMPARE(readDecimal("4,5"), 4.5_d);
        QCOMPARE(readDecimal(""), std::nullopt);
        for (const char* text : {"5k", "1,2,3", "12/03", "abc"}) {
            QVERIFY_THROWS_EXCEPTION(InputError, readDecimal(text));
        }
    }

    void whereCommasAreDecimalItNeverGuesses() {
        const QLocale german(QLocale::German);
        QVERIFY_THROWS_EXCEPTION(InputError, readDecimal("1.250", german));
        QVERIFY_THROWS_EXCEPTION(InputError, readDecimal("1,250", QLocale("de_CH")));
        QCOMPARE(readDecimal("1,250", german), 1.25_d);
        for (const Decimal value : {1.125_d, 1250_d, 0.125_d, -12.345_d, 1234.567_d}) {
            QCOMPARE(readDecimal(editText(value, german), german), value);
            QCOMPARE(readDecimal(editText(value)), value);
        }
    }

    void aBoxReturnsToItsValueAfterBadText() {
        DecimalEdit box;
        box.setRange(0_d, 100_d);
        box.setLive(true);
        box.setValue(40_d);
        test::typeInto(&box, "150");
        QCOMPARE(box.value(), 40_d);
        QCOMPARE(box.text(), "40");
        const QSignalSpy edits(&box, &DecimalEdit::edited);
        box.setLive(false);
        test::typeInto(&box, "12.5");
        QCOMPARE(box.value(), 12.5_d);
        QCOMPARE(edits.size(), 1);
    }

    void aListOfWordsKeepsCommasWithinAnEntry() {
        FieldEditor editor(fieldByKey("partners"));
        test::typeInto(editor.focusProxy(), "Acme, Inc.; Borg ;");
        QVERIFY(editor.value() == FieldValue(WordList{"Acme, Inc.", "Borg"}));
    }

    void aRuleCountsOnceItHasAValue() {
        RuleListEditor editor{Catalogue()};
        test::showActive(editor);
        editor.addRule(fieldByKey("distance_km"));
        QVERIFY(editor.rules().empty());
        test::typeInto(editor.focusWidget(), "300");
        QVERIFY(editor.rules() == std::vector{parseRule("distance_km", "max", "300")});
        test::button(editor, "Remove the condition on Distance")->click();
        QVERIFY(editor.rules().empty());
    }

    void everyTestOfEveryFieldGivesAValidRule() {
        for (const Field& field : Catalogue().fields()) {
            RuleListEditor editor{Catalogue()};
            const std::string value = field.choices.empty() ? "1" : field.choices.back();
            const std::span<const RuleTest> tests = testsFor(field);
            editor.setRules({parseRule(field.key, toText(tests.front()), value)});
            auto* choice = editor.findChild<QComboBox*>();
            for (const RuleTest wanted : tests.subspan(1)) {
                QTest::keyClick(choice, Qt::Key_Down);
                QVERIFY(editor.rules() == std::vector{parseRule(field.key, toText(wanted), value)});
            }
        }
    }

    void aRateSurvivesEditingInEveryLanguage() {
        for (const QLocale& locale : {QLocale(QLocale::German), QLocale(QLocale::English)}) {
            for (const char* digits : {"0.0000326", "1.125", "26345.123456789", "0.000000012"}) {
                const Rate rate = *Rate::parse(digits);
                QVERIFY2(readRate(rateText(rate, locale), locale) == rate, digits);
            }
        }
        QVERIFY(readRate("26,345.1234567 EUR") == Rate::parse("26345.1234567"));
    }
};

BIDWRIGHT_UI_TEST(EditorsTest)

} // namespace bidwright::ui

#include "editors_test.moc"
