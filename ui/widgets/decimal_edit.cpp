#include "ui/widgets/decimal_edit.h"

#include "core/domain/input_error.h"
#include "core/io/sheets/currencies.h"
#include "core/io/sheets/numbers.h"
#include "ui/look/flat_style.h"
#include "ui/widgets/plain_text.h"

#include <QPainter>
#include <QRegularExpression>
#include <QToolTip>

#include <utility>

namespace bidwright::ui {
namespace {

[[noreturn]] void refuseNumber(const QString& cause) {
    throw InputError(cause.toStdString());
}

bool usesDecimalComma(const QLocale& locale) {
    return locale.decimalPoint() == u',';
}

QString withMarkOf(const QLocale& locale, const std::string& number) {
    return toQString(number).replace(u'.', usesDecimalComma(locale) ? u',' : u'.');
}

/// Whether a lone mark before three digits can be taken as the locale has it. Its decimal mark can,
/// and so can the comma of "1,250". But "1.250" is a price wherever a quote in English is copied.
bool settlesDoubt(const QLocale& locale, const QString& typed) {
    const bool hasComma = typed.contains(u',') || typed.contains(u'，');
    return usesDecimalComma(locale) ? hasComma : !hasComma || locale.groupSeparator() == u',';
}

} // namespace

std::optional<Decimal> readDecimal(const QString& text, const QLocale& locale) {
    const QString typed = text.trimmed();
    if (typed.isEmpty()) {
        return std::nullopt;
    }
    const std::string written = typed.toStdString();
    using enum io::DecimalMark;
    const std::optional<Decimal> number =
        io::readNumber(written, usesDecimalComma(locale) ? Comma : Point);
    if (!number) {
        refuseNumber(DecimalEdit::tr("“%1” is not a number").arg(typed.left(60)));
    }
    const io::WrittenNumber readings = *io::scanNumber(written);
    if (readings.isAmbiguous() && !settlesDoubt(locale, typed)) {
        refuseNumber(DecimalEdit::tr("“%1” could mean two things: write %2 or %3")
                         .arg(typed, editText(readings.withPoint, locale),
                              editText(readings.withComma, locale)));
    }
    return number;
}

QString editText(std::optional<Decimal> value, const QLocale& locale) {
    return value ? withMarkOf(locale, value->toString()) : QString();
}

std::optional<Money> readMoney(const QString& text, const std::string& currency) {
    const std::optional<Decimal> amount = readDecimal(text);
    const std::string_view named =
        amount ? io::scanNumber(text.trimmed().toStdString())->currency : "";
    if (!named.empty() && !currency.empty() && named != currency &&
        !io::signCanMean(named, currency)) {
        refuseNumber(DecimalEdit::tr("this amount is in %1, not in %2")
                         .arg(toQString(currency), toQString(named)));
    }
    return amount;
}

std::optional<Rate> readRate(const QString& text, const QLocale& locale) {
    const std::optional<Decimal> rounded = readDecimal(text, locale);
    if (!rounded) {
        return std::nullopt;
    }
    // The decimal mark is the one that gives the same number to six places.
    static const QRegularExpression kNoPartOfANumber(R"([^\d.,eE+-]|(?<!\d)[eE]|[eE](?![\d+-]))");
    for (const auto& [mark, grouping] : {std::pair(u'.', u','), std::pair(u',', u'.')}) {
        const std::string digits = QString(text)
                                       .remove(kNoPartOfANumber)
                                       .remove(grouping)
                                       .replace(mark, u'.')
                                       .toStdString();
        if (Decimal::parse(digits) == rounded) {
            return Rate::parse(digits);
        }
    }
    return *rounded;
}

QString rateText(Rate rate, const QLocale& locale) {
    return withMarkOf(locale, rate.toString());
}

DecimalEdit::DecimalEdit(QWidget* parent) : QLineEdit(parent) {
    connect(this, &QLineEdit::textEdited, this, &DecimalEdit::followTyping);
    connect(this, &QLineEdit::editingFinished, this, &DecimalEdit::finish);
}

void DecimalEdit::setValue(std::optional<Decimal> value) {
    // The same value leaves what the user is typing alone.
    if (value != value_ || !isModified() || !hasFocus()) {
        value_ = value;
        beforeTyping_ = value;
        showValue(value);
    }
}

void DecimalEdit::setRange(std::optional<Decimal> least, std::optional<Decimal> most) {
    least_ = least;
    most_ = most;
}

void DecimalEdit::setUnit(const QString& unit) {
    unit_ = unit;
    const int room = unit.isEmpty() ? 0 : fontMetrics().horizontalAdvance(unit) + theme::kGap;
    setTextMargins(0, 0, room, 0);
}

QSize DecimalEdit::sizeHint() const {
    return {fontMetrics().horizontalAdvance(QStringLiteral("00000000000")) + textMargins().right(),
            QLineEdit::sizeHint().height()};
}

void DecimalEdit::paintEvent(QPaintEvent* event) {
    QLineEdit::paintEvent(event);
    QPainter painter(this);
    painter.setPen(theme::colours().ink(Tone::Muted));
    painter.drawText(rect().adjusted(0, 0, -theme::kGap, 0), Qt::AlignRight | Qt::AlignVCenter,
                     unit_);
    if (invalid_) {
        drawPanel(painter, rect(), Qt::transparent, theme::colours().ink(Tone::Bad), 4);
    }
}

std::optional<Decimal> DecimalEdit::typed() const {
    const std::optional<Decimal> number = readDecimal(text());
    if (!number) {
        if (required_) {
            refuseNumber(tr("this needs a number"));
        }
    } else if (least_ && *number < *least_) {
        refuseNumber(tr("the least it can be is %1").arg(toQString(formatNumber(*least_))));
    } else if (most_ && *number > *most_) {
        refuseNumber(tr("the most it can be is %1").arg(toQString(formatNumber(*most_))));
    } else if (whole_ && number->rounded(0) != *number) {
        refuseNumber(tr("this needs a whole number"));
    }
    return number;
}

void DecimalEdit::showValue(std::optional<Decimal> value) {
    invalid_ = false;
    // An amount that was typed as tables show it stays so.
    const bool asInTables = value && text() == toQString(formatPrice(*value));
    setText(asInTables ? text() : editText(value));
}

void DecimalEdit::take(std::optional<Decimal> value) {
    if (std::exchange(value_, value) != value) {
        emit edited();
    }
}

void DecimalEdit::followTyping() {
    try {
        const std::optional<Decimal> number = typed();
        invalid_ = false;
        if (live_) {
            take(number);
        }
    } catch (const InputError&) {
        invalid_ = true;
    }
    update();
}

void DecimalEdit::finish() {
    if (text() == editText(value_)) {
        beforeTyping_ = value_;
        return;
    }
    try {
        beforeTyping_ = typed();
    } catch (const InputError& error) {
        QToolTip::showText(mapToGlobal(rect().bottomLeft()),
                           plainToolTip(asSentence(toQString(error.cause()))), window());
    }
    showValue(beforeTyping_);
    take(beforeTyping_);
}

} // namespace bidwright::ui
