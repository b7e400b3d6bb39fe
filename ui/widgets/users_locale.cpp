#include "ui/widgets/users_locale.h"

#include "core/domain/notation.h"
#include "ui/widgets/plain_text.h"

#include <QDate>
#include <QRegularExpression>

namespace bidwright::ui {
namespace {

QString dateInFormat(std::string_view iso, const QString& format) {
    const QDate date = QDate::fromString(toQString(iso), Qt::ISODate);
    return date.isValid() ? QLocale().toString(date, format) : toQString(iso);
}

} // namespace

void useLocale(const QLocale& locale) {
    QLocale::setDefault(locale);
    const QString mark = locale.decimalPoint();
    const QString group = locale.groupSeparator();
    const bool canBeTyped = mark == u'.' || mark == u',';
    const std::string gap = group.isEmpty() || group == mark ? "\u202f" : group.toStdString();
    setUsersNotation(canBeTyped ? Notation{mark.toStdString(), gap} : Notation{});
}

QString shownDate(std::string_view iso) {
    return dateInFormat(iso, shownDateFormat());
}

QString shownLongDate(std::string_view iso) {
    static const QRegularExpression kWeekday(QStringLiteral(R"(^dddd[, ]*|[, ]*\(?dddd\)?)"));
    return dateInFormat(iso, QLocale().dateFormat(QLocale::LongFormat).remove(kWeekday));
}

QString shownDateFormat() {
    static const QRegularExpression kYear(QStringLiteral("y+"));
    return QLocale().dateFormat(QLocale::ShortFormat).replace(kYear, QStringLiteral("yyyy"));
}

} // namespace bidwright::ui
