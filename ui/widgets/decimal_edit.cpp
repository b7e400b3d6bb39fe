#include "ui/widgets/decimal_edit.h"

#include "core/domain/input_error.h"
#include "core/io/sheets/numbers.h"
#include "ui/look/flat_style.h"
#include "ui/widgets/plain_text.h"

#include <QPainter>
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

} // namespace

std::optional<Decimal> readDecimal(const QString& text, const QLocale& locale) {
    const QString typed = text.trimmed();
    if (typed.isEmpty()) {
        return std::nullopt;
    }
    const std::string written = typed.toStdString();
    const std::optional<Decimal> number = io::readNumber(written);
    if (!number) {
        refuseNumber(DecimalEdit::tr("“%1” is not a number").arg(typed.left(60)));
    }
    // The window groups thousands with commas, and this user's spreadsheet with points.
    if (usesDecimalComma(locale) && io::scanNumber(written)->isAmbiguous()) {
        const Decimal other = *io::readNumber(written, io::DecimalMark::Comma);
        refuseNumber(DecimalEdit::tr("“%1” could mean two things: write %2 or %3")
                         .arg(typed, editText(number, locale), editText(other, locale)));
    }
    return number;
}

QString editText(std::optional<Decimal> value, const QLocale& locale) {
    QString text = value ? toQString(value->toString()) : QString();
    if (value && usesDecimalComma(locale)) {
        text.replace(u'.', u',');
        text += io::scanNumber(text.toStdString())->isAmbiguous() ? "0" : "";
    }
    return text;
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
