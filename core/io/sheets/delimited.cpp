#include "core/io/sheets/delimited.h"

#include "core/domain/text.h"
#include "core/io/sheets/sheet_builder.h"
#include "core/io/sheets/sheet_limits.h"

#include <algorithm>
#include <utility>
#include <vector>

namespace bidwright::io {
namespace {

bool isLineEnd(char c) {
    return c == '\n' || c == '\r';
}

/// Walks through delimited text one field at a time.
class FieldScanner {
public:
    struct Field {
        std::string_view text; ///< Valid until the next field is read.
        bool endsRow = false;
        bool hasStrayQuote = false;
    };

    FieldScanner(std::string_view text, char separator) : text_(text), separator_(separator) {}

    bool atEnd() const { return at_ >= text_.size(); }
    double progress() const { return static_cast<double>(at_) / static_cast<double>(text_.size()); }

    Field next() {
        Field field;
        const std::size_t start = at_;
        const std::size_t first = afterSpaces(start);
        if (first >= text_.size() || text_[first] != '"' || !readQuoted(first + 1, field)) {
            while (!endsField(at_)) {
                ++at_;
            }
            field.text = text_.substr(start, at_ - start);
        }
        field.endsRow = atEnd() || text_[at_] != separator_;
        at_ = std::min(at_ + (text_.substr(at_, 2) == "\r\n" ? 2 : 1), text_.size());
        return field;
    }

private:
    bool endsField(std::size_t at) const {
        return at >= text_.size() || text_[at] == separator_ || isLineEnd(text_[at]);
    }

    std::size_t afterSpaces(std::size_t at) const {
        return std::min(text_.find_first_not_of(' ', at), text_.size());
    }

    /// False if the quotes do not enclose the field, as in: "Best" bolts.
    bool readQuoted(std::size_t from, Field& field) {
        unescaped_.clear();
        for (std::size_t at = from;;) {
            const std::size_t quote = text_.find('"', at);
            if (quote == std::string_view::npos) {
                field.hasStrayQuote = true;
                return false;
            }
            unescaped_.append(text_, at, quote - at);
            if (text_.substr(quote, 2) == "\"\"") {
                unescaped_ += '"';
                at = quote + 2;
            } else if (const std::size_t end = afterSpaces(quote + 1); endsField(end)) {
                at_ = end;
                field.text = unescaped_;
                return true;
            } else {
                field.hasStrayQuote = std::ranges::any_of(
                    unescaped_, [&](char c) { return isLineEnd(c) || c == separator_; });
                return false;
            }
        }
    }

    std::string_view text_;
    char separator_;
    std::size_t at_ = 0;
    std::string unescaped_;
};

/// How well a separator explains the first rows.
struct SeparatorFit {
    std::size_t rows = 0;       ///< That hold anything.
    std::size_t splitRows = 0;  ///< That it splits.
    std::size_t separators = 0; ///< Up to the usual number in each row.
};

SeparatorFit fitOf(std::string_view sample, char separator) {
    SeparatorFit fit;
    std::vector<std::size_t> counts;
    for (FieldScanner scanner(sample, separator); !scanner.atEnd() && fit.rows < 200;) {
        std::size_t count = 0;
        FieldScanner::Field field = scanner.next();
        for (; !field.endsRow; field = scanner.next()) {
            ++count;
        }
        fit.rows += count > 0 || !trimmed(field.text).empty() ? 1 : 0;
        if (count > 0) {
            counts.push_back(count);
        }
    }
    std::ranges::sort(counts);
    fit.splitRows = counts.size();
    for (const std::size_t count : counts) {
        fit.separators += std::min(count, counts[counts.size() / 2]);
    }
    return fit;
}

/// Commas turn up inside the cells of other dialects far more often than the reverse.
char detectSeparator(std::string_view text) {
    const std::string_view sample = text.substr(0, 262'144);
    char best = ',';
    SeparatorFit bestFit = fitOf(sample, best);
    for (const char separator : {';', '\t'}) {
        const SeparatorFit fit = fitOf(sample, separator);
        if (fit.splitRows > 0 &&
            (fit.splitRows >= bestFit.splitRows || fit.separators > bestFit.separators)) {
            best = separator;
            bestFit = fit;
        }
    }
    const SeparatorFit bars = fitOf(sample, '|');
    return bars.splitRows > bestFit.splitRows && bars.splitRows * 2 > bars.rows ? '|' : best;
}

/// Removes Excel's "sep=;" line, but not its line end, so that the rows keep their numbers.
std::optional<char> takeDeclaredSeparator(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
    const std::string_view declared = line.substr(line.starts_with('"') ? 1 : 0);
    if (declared.size() < 5 || !sameName(declared.substr(0, 4), "sep=") ||
        declared.find_first_not_of(",;\t\" ", 5) != std::string_view::npos) {
        return std::nullopt;
    }
    text.remove_prefix(line.size());
    return declared[4];
}

} // namespace

Sheet readDelimited(std::string_view text, std::string file, std::optional<char> separator,
                    StrayQuotes strayQuotes, const Progress& progress) {
    const std::optional<char> declared = takeDeclaredSeparator(text);
    if (!separator) {
        separator = declared ? *declared : detectSeparator(text);
    }
    SheetBuilder builder(std::move(file), std::min(text.size(), sheet_limits::kFileBytes));
    builder.beginText(*separator);
    FieldScanner scanner(text, *separator);
    for (std::size_t row = 0; !scanner.atEnd(); ++row) {
        if (row % 4096 == 0) {
            progress.reach(scanner.progress());
        }
        builder.beginRow(row);
        std::size_t column = 0;
        for (bool ended = false; !ended; ++column) {
            const FieldScanner::Field field = scanner.next();
            if (field.hasStrayQuote && strayQuotes == StrayQuotes::Refuse) {
                builder.refuse("the quotation mark that opens the cell in column " +
                               columnLetters(column) + " is not closed at the cell's end");
            }
            // A table that is copied from a chat or a README comes in a code fence.
            if (column > 0 || !field.endsRow || !field.text.starts_with("```")) {
                builder.add(column, builder.store(field.text));
            }
            ended = field.endsRow;
        }
        builder.setFieldCount(column);
    }
    return builder.finish();
}

} // namespace bidwright::io
