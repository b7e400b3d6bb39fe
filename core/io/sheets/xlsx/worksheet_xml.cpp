#include "core/io/sheets/xlsx/worksheet_xml.h"

#include "core/domain/text.h"
#include "core/io/sheets/sheet_limits.h"

#include <algorithm>
#include <charconv>
#include <utility>

namespace bidwright::io {
namespace {

/// XML cannot hold control characters, so a workbook writes a carriage return as _x000D_.
std::string withEscapesUndone(std::string_view text) {
    std::string plain;
    for (std::size_t at = text.find("_x"); at != std::string_view::npos; at = text.find("_x")) {
        unsigned code = 0;
        const char* digits = text.data() + at + 2;
        const bool isEscape = at + 6 < text.size() && text[at + 6] == '_' &&
                              std::from_chars(digits, digits + 4, code, 16).ptr == digits + 4 &&
                              code < 0x80;
        plain.append(text.substr(0, at)) += isEscape ? static_cast<char>(code) : '_';
        text.remove_prefix(at + (isEscape ? 7 : 1));
    }
    return plain.append(text);
}

/// Gathers the text of a value, or of a string's runs without their phonetic guides.
class CellTextHandler : public XmlHandler {
public:
    void text(std::string_view text) override {
        if (inText_ && gathered_.size() <= sheet_limits::kCellBytes) {
            gathered_ += text;
        }
    }

protected:
    void enter(std::string_view name, bool entering) {
        if (name == "v" || name == "t") {
            inText_ = entering && !inPhonetics_;
        } else if (name == "rPh") {
            inPhonetics_ = entering;
        }
    }

    std::string& gathered() { return gathered_; }

private:
    std::string gathered_;
    bool inText_ = false;
    bool inPhonetics_ = false;
};

class SharedStringsHandler : public CellTextHandler {
public:
    explicit SharedStringsHandler(SheetBuilder& builder) : builder_(builder) {}

    std::vector<SheetBuilder::Stored> take() { return std::move(strings_); }

    void open(const XmlElement& element) override { enter(element.name(), true); }

    void close(std::string_view name) override {
        enter(name, false);
        if (name != "si") {
            return;
        }
        if (strings_.size() >= sheet_limits::kCells) {
            builder_.refuse("the file has more than the limit of " +
                            countOf(sheet_limits::kCells, "cell"));
        }
        strings_.push_back(builder_.store(withEscapesUndone(gathered())));
        gathered().clear();
    }

private:
    SheetBuilder& builder_;
    std::vector<SheetBuilder::Stored> strings_;
};

struct CellAddress {
    std::size_t row = 0;
    std::size_t column = 0;
};

/// "C7"
std::optional<CellAddress> cellAddress(std::string_view reference) {
    std::size_t column = 0;
    std::size_t at = 0;
    for (; at < reference.size() && at < 4 && reference[at] >= 'A' && reference[at] <= 'Z'; ++at) {
        column = column * 26 + static_cast<std::size_t>(reference[at] - 'A' + 1);
    }
    const std::size_t row = wholeNumberIn(reference.substr(at)).value_or(0);
    return column > 0 && row > 0 ? std::optional(CellAddress{row - 1, column - 1}) : std::nullopt;
}

bool isMarkedHidden(const XmlElement& element) {
    const std::string_view hidden = element.attribute("hidden");
    return hidden == "1" || hidden == "true";
}

class WorksheetHandler : public CellTextHandler {
public:
    WorksheetHandler(const CellContext& context, SheetBuilder& builder)
        : context_(context), builder_(builder) {}

    void open(const XmlElement& element) override {
        const std::string_view name = element.name();
        enter(name, true);
        if (name == "c") {
            openCell(element);
        } else if (name == "f") {
            hasFormula_ = true;
        } else if (name == "row") {
            openRow(element);
        } else if (name == "mergeCell") {
            merge(element.attribute("ref"));
        } else if (name == "col" && isMarkedHidden(element)) {
            builder_.hideColumns(wholeNumberIn(element.attribute("min")).value_or(0) - 1,
                                 wholeNumberIn(element.attribute("max")).value_or(1) - 1);
        }
    }

    void close(std::string_view name) override {
        enter(name, false);
        if (name == "c") {
            builder_.add(column_++, cellText());
        }
    }

private:
    void openRow(const XmlElement& element) {
        rowNumber_ = std::max<std::size_t>(
            wholeNumberIn(element.attribute("r")).value_or(rowNumber_ + 1), 1);
        builder_.beginRow(rowNumber_ - 1);
        column_ = 0;
        if (isMarkedHidden(element)) {
            builder_.hideRow();
        }
    }

    void openCell(const XmlElement& element) {
        if (const auto address = cellAddress(element.attribute("r"))) {
            column_ = address->column;
        }
        type_ = element.attribute("t");
        style_ = wholeNumberIn(element.attribute("s")).value_or(0);
        hasFormula_ = false;
        gathered().clear();
    }

    void merge(std::string_view range) {
        const std::size_t colon = range.find(':');
        const auto first = cellAddress(range.substr(0, colon));
        const auto last = cellAddress(range.substr(colon + 1));
        if (first && last) {
            builder_.mergeDown(first->column, first->row, last->row);
        }
    }

    SheetBuilder::Stored cellText() {
        std::string& value = gathered();
        if (value.empty()) {
            // A formula whose result is empty text has the type "str".
            return hasFormula_ && type_ != "str" ? builder_.store("=…", CellType::Uncalculated)
                                                 : SheetBuilder::Stored{};
        }
        if (type_ == "s") {
            const std::optional<std::size_t> index = wholeNumberIn(value);
            if (!index || *index >= context_.sharedStrings.size()) {
                builder_.refuse("a cell refers to text that is not there, so the file is damaged");
            }
            return context_.sharedStrings[*index];
        }
        if (type_.empty() || type_ == "n") {
            const NumberFormat format =
                style_ < context_.styles.size() ? context_.styles[style_] : NumberFormat{};
            const CellType type = format.apply(value, context_.datesFrom1904);
            return builder_.store(value, type);
        }
        if (type_ == "b") {
            return builder_.store(value == "0" ? "FALSE" : "TRUE");
        }
        if (type_ == "d" || type_ == "e") {
            return builder_.store(value, type_ == "d" ? CellType::Date : CellType::Error);
        }
        return builder_.store(withEscapesUndone(value));
    }

    const CellContext& context_;
    SheetBuilder& builder_;
    std::size_t rowNumber_ = 0;
    std::size_t column_ = 0;
    std::string type_;
    std::size_t style_ = 0;
    bool hasFormula_ = false;
};

} // namespace

std::optional<std::size_t> wholeNumberIn(std::string_view text) {
    std::size_t number = 0;
    const auto [stop, fault] = std::from_chars(text.data(), text.data() + text.size(), number);
    return stop == text.data() + text.size() && fault == std::errc() ? std::optional(number)
                                                                     : std::nullopt;
}

std::vector<SheetBuilder::Stored> readSharedStrings(XmlPackage& package, const std::string& part,
                                                    SheetBuilder& builder) {
    SharedStringsHandler handler(builder);
    package.read(part, handler);
    return handler.take();
}

void readWorksheet(XmlPackage& package, const std::string& part, const CellContext& context,
                   SheetBuilder& builder) {
    WorksheetHandler handler(context, builder);
    package.read(part, handler);
}

} // namespace bidwright::io
