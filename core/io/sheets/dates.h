#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>

// Dates as people and spreadsheets write them: "2026-03-31", "31.3.26", "March 31st, 2026".
namespace bidwright::io {

using Date = std::chrono::sys_days;

enum class DateOrder { DayFirst, MonthFirst };

struct WrittenDate {
    std::optional<Date> dayFirst;
    std::optional<Date> monthFirst; ///< At least one of the two is there.

    /// As "01/02/2026" is.
    bool isAmbiguous() const { return dayFirst && monthFirst && dayFirst != monthFirst; }
};

/// The date with which the text begins. A time or other words may follow.
std::optional<WrittenDate> scanDate(std::string_view text);

/// The date for which a workbook stores this number, if there is one.
std::optional<Date> dateOfSerial(double serial, bool from1904 = false);

/// "2026-03-31"
std::string isoDate(Date date);

/// In the local time zone.
Date today();

} // namespace bidwright::io
