#pragma once

#include "core/domain/decimal.h"

#include <concepts>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

namespace bidwright::io {

inline constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

/// Semicolons go with decimal commas, as spreadsheets in those countries expect.
enum class Separator : char { Comma = ',', Semicolon = ';', Tab = '\t' };

/// Builds UTF-8 CSV, quoted as in RFC 4180. Text that a spreadsheet would take for a formula gets
/// a leading apostrophe; numbers never do.
class CsvWriter {
public:
    explicit CsvWriter(Separator separator = Separator::Comma) : separator_(separator) {}

    CsvWriter& text(std::string_view text);
    CsvWriter& number(Decimal value);
    /// The shortest digits that read back exactly. An empty cell if it is not finite.
    CsvWriter& number(double value);
    CsvWriter& number(std::integral auto value) { return digits(std::to_string(value)); }
    template <typename Number>
    CsvWriter& number(const std::optional<Number>& value) {
        return value ? number(*value) : text({});
    }
    void endRow();
    void row(std::initializer_list<std::string_view> texts);

    /// The file's content. It starts with a byte order mark if it holds anything but ASCII, which
    /// Excel would otherwise misread.
    std::string finish();

private:
    CsvWriter& digits(std::string number);
    void startCell();

    Separator separator_;
    bool rowStarted_ = false;
    std::string content_;
};

/// A cell's text as it was before CsvWriter guarded it with an apostrophe.
std::string_view withoutFormulaGuard(std::string_view cell);

} // namespace bidwright::io
