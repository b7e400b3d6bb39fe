#include "ui/widgets/decimal_edit.h"

#include "core/domain/input_error.h"
#include "ui/widgets/flat_style.h"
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

/// "1,250" or "1.250": a thousand and more to some readers, and little more than one to others.
bool readsTwoWays(const QString& digits) {
    static const QRegularExpression pattern(QStringLiteral(R"(^[+-]?[1-9]\d{0,2}[.,]\d{3}$)"));
    return digits.contains(pattern);
}

bool usesDecimalComma(const QLocale& locale) {
    return locale.decimalPoint() == u',';
}

} // namespace

std::optional<Decimal> readDecimal(const QString& text, const QLocale& locale) {
    static const QRegularExpression signs(QStringLiteral(R"(^\s*\p{Sc}|[\p{Sc}%]\s*$)"));
    static const QRegularExpression groupGaps(
        QStringLiteral(R"((?<=\d)[ \x{a0}\x{202f}'\x{2019}](?=\d{3}(?!\d)))"));
    static const QRegularExpression commaGroups(
        QStringLiteral(R"(^[+-]?[1-9]\d{0,2}(,\d{2,3})*,\d{3}(\.\d*)?$)"));
    static const QRegularExpression dotGroups(
        QStringLiteral(R"(^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*|\.\d{3})$)"));
    if (text.trimmed().isEmpty()) {
        return std::nullopt;
    }
    QString digits = QString(text).remove(signs).remove(groupGaps).trimmed();
    if (usesDecimalComma(locale) && readsTwoWays(digits)) {
        refuseNumber(DecimalEdit::tr("“%1” could mean two things: write %2 or %3")
                         .arg(digits, QString(digits).remove(digits.size() - 4, 1), digits + u'0'));
    }
    if (digits.contains(commaGroups)) {
        digits.remove(u',');
    } else if (digits.contains(dotGroups)) {
        digits.remove(u'.');
    }
    const std::optional<Decimal> number = Decimal::parse(digits.replace(u',', u'.').toStdString());
    if (!number) {
        refuseNumber(DecimalEdit::tr("“%1” is not a number").arg(text.trimmed().left(60)));
    }
    return number;
}

QString editText(std::optional<Decimal> value, const QLocale& locale) {
    QString text = value ? toQString(value->toString()) : QString();
    if (usesDecimalComma(locale)) {
        text.replace(u'.', u',');
        text += readsTwoWays(text) ? "0" : "";
    }
    return text;
}

DecimalEdit::DecimalEdit(QWidget* parent) : QLineEdit(parent) {
    setTextMargins(theme::kTightGap, 0, 0, 0);
    connect(this, &QLineEdit::textEdited, this, &DecimalEdit::followTyping);
    connect(this, &QLineEdit::editingFinished, this, &DecimalEdit::finish);
}

void DecimalEdit::setValue(std::optional<Decimal> value) {
    // The same value leaves what the user is typing alone.
    if (value != value_ || !isModified() || !hasFocus()) {
        value_ = value;
        beforeTyping_ = value;
        invalid_ = false;
        setText(editText(value));
    }
}

void DecimalEdit::setRange(std::optional<Decimal> least, std::optional<Decimal> most) {
    least_ = least;
    most_ = most;
}

void DecimalEdit::setUnit(const QString& unit) {
    unit_ = unit;
    const int room = unit.isEmpty() ? 0 : fontMetrics().horizontalAdvance(unit) + theme::kGap;
    setTextMargins(theme::kTightGap, 0, room, 0);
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
    invalid_ = false;
    setText(editText(beforeTyping_));
    take(beforeTyping_);
}

} // namespace bidwright::ui
