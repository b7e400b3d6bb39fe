#include "core/io/sheets/dates.h"

#include "core/domain/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <ctime>
#include <vector>

namespace bidwright::io {
namespace {

constexpr double kLastSerialDay = 2'958'465; // 9999-12-31

struct DatePart {
    unsigned value = 0;
    std::size_t digits = 0; ///< 0 for a month's name.
};

/// From 1, or 0 for any other word.
unsigned monthCalled(std::string_view word) {
    static constexpr auto months = std::to_array<std::string_view>(
        {"january", "february", "march", "april", "may", "june", "july", "august", "september",
         "october", "november", "december"});
    const auto* found = std::ranges::find_if(months, [&](std::string_view month) {
        return word.size() >= 3 && month.starts_with(word);
    });
    return found != months.end() ? static_cast<unsigned>(found - months.begin()) + 1 : 0;
}

/// The first three numbers or months, or fewer if another word comes between.
std::vector<DatePart> datePartsOf(std::string_view text) {
    constexpr std::string_view letters = "abcdefghijklmnopqrstuvwxyz";
    std::vector<DatePart> parts;
    while (parts.size() < 3 && !text.empty()) {
        DatePart number;
        const char* end = std::from_chars(text.data(), text.data() + text.size(), number.value).ptr;
        number.digits = static_cast<std::size_t>(end - text.data());
        const std::string_view word = text.substr(0, text.find_first_not_of(letters));
        const bool isOrdinal = word == "st" || word == "nd" || word == "rd" || word == "th";
        if (number.digits > 0) {
            parts.push_back(number);
        } else if (const unsigned month = monthCalled(word); month > 0) {
            parts.push_back({month});
        } else if (!word.empty() && !isOrdinal && word != "of") {
            break;
        }
        text.remove_prefix(std::max({number.digits, word.size(), std::size_t{1}}));
    }
    return parts;
}

std::optional<Date> dateOf(DatePart year, DatePart month, DatePart day) {
    if ((year.digits != 2 && year.digits != 4) || month.value > 12 || day.digits == 0 ||
        day.value > 31) {
        return std::nullopt;
    }
    const std::chrono::year_month_day date(
        std::chrono::year(static_cast<int>(year.value) + (year.digits == 2 ? 2000 : 0)),
        std::chrono::month(month.value), std::chrono::day(day.value));
    return date.ok() ? std::optional(Date(date)) : std::nullopt;
}

} // namespace

std::optional<WrittenDate> scanDate(std::string_view text) {
    const std::vector<DatePart> parts = datePartsOf(nameKey(text));
    WrittenDate date;
    if (!parts.empty() && parts[0].digits == 8) { // 20260331
        const unsigned all = parts[0].value;
        date.dayFirst = date.monthFirst =
            dateOf({all / 10'000, 4}, {all / 100 % 100, 2}, {all % 100, 2});
    } else if (parts.size() < 3) {
        return std::nullopt;
    } else if (parts[0].digits == 4) {
        date.dayFirst = date.monthFirst = dateOf(parts[0], parts[1], parts[2]);
    } else {
        date = {dateOf(parts[2], parts[1], parts[0]), dateOf(parts[2], parts[0], parts[1])};
        // Those who part a date with points put the day first.
        if (date.dayFirst && text.find('.') < 3) {
            date.monthFirst = date.dayFirst;
        }
    }
    return date.dayFirst || date.monthFirst ? std::optional(date) : std::nullopt;
}

std::optional<Date> dateOfSerial(double serial, bool from1904) {
    if (serial < 0 || serial > kLastSerialDay) {
        return std::nullopt;
    }
    const Date epoch =
        from1904 ? std::chrono::year(1904) / 1 / 1 : std::chrono::year(1899) / 12 / 30;
    return epoch + std::chrono::days(static_cast<int>(serial));
}

std::string isoDate(Date date) {
    const std::chrono::year_month_day parts(date);
    return fmt::format("{:04}-{:02}-{:02}", static_cast<int>(parts.year()),
                       static_cast<unsigned>(parts.month()), static_cast<unsigned>(parts.day()));
}

Date today() {
    const std::time_t now = std::time(nullptr);
    std::tm local{};
    localtime_r(&now, &local);
    return std::chrono::year(local.tm_year + 1900) / (local.tm_mon + 1) / local.tm_mday;
}

} // namespace bidwright::io
