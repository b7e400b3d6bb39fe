#pragma once

#include <QLocale>
#include <QString>

#include <string_view>

namespace bidwright::ui {

/// Makes the window and the PDFs show and read numbers and dates as this locale does. Digits stay
/// Latin. Call it while no job is running.
void useLocale(const QLocale& locale);

/// An ISO 8601 date for a table: "31.03.2026". Any other text stays as it is.
QString shownDate(std::string_view iso);
/// The same with the month's name, which a reader abroad cannot mistake: "31. März 2026".
QString shownLongDate(std::string_view iso);
/// The format behind shownDate(), for an editor.
QString shownDateFormat();

} // namespace bidwright::ui
