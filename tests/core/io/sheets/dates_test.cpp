#include "core/io/sheets/dates.h"

#include <gtest/gtest.h>

namespace bidwright::io {
namespace {

std::string readingsOf(std::string_view text) {
    const std::optional<WrittenDate> date = scanDate(text);
    if (!date) {
        return "none";
    }
    const std::string first = isoDate(date->dayFirst ? *date->dayFirst : *date->monthFirst);
    return date->isAmbiguous() ? first + " or " + isoDate(*date->monthFirst) : first;
}

TEST(Dates, AreReadInTheirUsualSpellings) {
    for (const char* text :
         {"2026-03-04", "2026/3/4 17:00", "2026-03-04T00:00:00Z", "20260304", "4.3.2026",
          "04.03.26", "4-Mar-26", "4th of March 2026", "Mar. 4, 2026"}) {
        EXPECT_EQ(readingsOf(text), "2026-03-04") << text;
    }
    EXPECT_EQ(readingsOf("31/03/2026"), "2026-03-31");
    EXPECT_EQ(readingsOf("3/31/26"), "2026-03-31");
    EXPECT_EQ(readingsOf("04/03/2026"), "2026-03-04 or 2026-04-03");
}

TEST(Dates, OtherTextIsNone) {
    for (const char* text :
         {"", "30 days", "March 2026", "2026-02-30", "13/13/2026", "1.5", "99999999999999-1-1"}) {
        EXPECT_EQ(readingsOf(text), "none") << text;
    }
}

} // namespace
} // namespace bidwright::io
