#pragma once

#include "core/domain/decimal.h"
#include "core/domain/rate.h"

#include <QLineEdit>
#include <QLocale>

#include <optional>

namespace bidwright::ui {

/// Reads a number as people type or paste it: "1,250.50", "1 250,5", "$4.50", "12 %". Empty text
/// is no number. Throws InputError for anything else, and where it could mean two things.
std::optional<Decimal> readDecimal(const QString& text, const QLocale& locale = {});
/// The text for an editor or the clipboard, which readDecimal() and a spreadsheet read back.
QString editText(std::optional<Decimal> value, const QLocale& locale = {});
/// The same for an amount that must be in `currency`, if its text names one.
std::optional<Money> readMoney(const QString& text, const std::string& currency);

// The same for an exchange rate, with all its digits.
std::optional<Rate> readRate(const QString& text, const QLocale& locale = {});
QString rateText(Rate rate, const QLocale& locale = {});

/// A box for an exact number, which may be left empty. It explains and rejects what it cannot take.
class DecimalEdit : public QLineEdit {
    Q_OBJECT

public:
    explicit DecimalEdit(QWidget* parent = nullptr);

    std::optional<Decimal> value() const { return value_; }
    /// Emits nothing.
    void setValue(std::optional<Decimal> value);

    /// From 0 upwards unless set.
    void setRange(std::optional<Decimal> least, std::optional<Decimal> most);
    void setRequired(bool required) { required_ = required; }
    void setWholeNumbers(bool whole) { whole_ = whole; }
    /// Shown inside the box, after the number: "km".
    void setUnit(const QString& unit);
    /// Emits edited() at each keystroke that leaves a valid number, and not only at the end.
    void setLive(bool live) { live_ = live; }

    QSize sizeHint() const override;

signals:
    /// The user changed value().
    void edited();

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    std::optional<Decimal> typed() const;
    void showValue(std::optional<Decimal> value);
    void take(std::optional<Decimal> value);
    void followTyping();
    void finish();

    std::optional<Decimal> value_;
    std::optional<Decimal> beforeTyping_;
    std::optional<Decimal> least_ = Decimal();
    std::optional<Decimal> most_;
    QString unit_;
    bool required_ = false;
    bool whole_ = false;
    bool live_ = false;
    bool invalid_ = false;
};

} // namespace bidwright::ui
