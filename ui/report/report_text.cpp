#include "ui/report/report_blocks.h"
#include "ui/widgets/plain_text.h"

#include <algorithm>
#include <numeric>

namespace bidwright::ui::report {
namespace {

constexpr double kCellMargin = 4;
constexpr double kRowMargin = 2.5;

class TablePainter {
public:
    TablePainter(ReportPages& pages, const io::ExportTable& table) : pages_(pages), table_(table) {
        // Smaller type is better than a number that breaks across lines.
        while (!fitColumns() && body_.size > 5) {
            body_.size -= 0.5;
        }
    }

    void paint() {
        paintHeadings();
        for (std::size_t index = 0; index < table_.rows.size(); ++index) {
            const auto marked = table_.marked.lower_bound({index, 0});
            const bool standsOut = marked != table_.marked.end() && marked->first == index;
            const bool beforeTotals = index + 1 == table_.rows.size() && !table_.totals.empty();
            paintRow(table_.rows[index], standsOut ? strong() : body_, beforeTotals ? 20 : 0);
        }
        if (!table_.totals.empty()) {
            paintRow(table_.totals, strong(), 0);
        }
    }

private:
    using Lines = std::vector<QStringList>;

    TextStyle strong() const { return {body_.size, true}; }
    bool isText(std::size_t column) const {
        return table_.columns[column].shown == io::Shown::AsText;
    }
    QString textOf(const io::TableRow& row, std::size_t column) const {
        return toQString(shownText(row[column], table_.columns[column].shown));
    }

    /// The least that a column can do with, and what it takes for no cell to wrap.
    std::pair<double, double> widthsOf(std::size_t column) const {
        double heading = 0;
        for (const QString& word : toQString(table_.columns[column].title).split(' ')) {
            heading = std::max(heading, pages_.widthOf(word, strong()));
        }
        double widest = heading;
        for (const io::TableRow& row : table_.rows) {
            widest = std::max(widest, pages_.widthOf(textOf(row, column).left(200),
                                                     table_.marked.empty() ? body_ : strong()));
        }
        if (!table_.totals.empty()) {
            widest = std::max(widest, pages_.widthOf(textOf(table_.totals, column), strong()));
        }
        const double least =
            isText(column) ? std::max(heading, std::min(widest, 8 * body_.size)) : widest;
        constexpr double kAround = 2 * kCellMargin + 1;
        return {least + kAround, widest + kAround};
    }

    /// Columns of text grow alike until they are satisfied. False if the least widths do not fit.
    bool fitColumns() {
        std::vector<std::pair<double, double>> ranges;
        ranges.reserve(table_.columns.size());
        for (std::size_t column = 0; column < table_.columns.size(); ++column) {
            ranges.push_back(widthsOf(column));
        }
        const auto totalAt = [&](double level) {
            widths_.clear();
            for (const auto& [least, most] : ranges) {
                widths_.push_back(std::clamp(level, least, most));
            }
            return std::accumulate(widths_.begin(), widths_.end(), 0.0);
        };
        double level = ReportPages::kWidth;
        while (totalAt(level) > ReportPages::kWidth && level > 0) {
            level -= 1;
        }
        const double total = totalAt(level);
        for (double& width : widths_) {
            width *= ReportPages::kWidth / total;
        }
        return total <= ReportPages::kWidth;
    }

    Lines linesOf(const io::TableRow& row, const TextStyle& style) const {
        Lines cells;
        cells.reserve(row.size());
        for (std::size_t column = 0; column < row.size(); ++column) {
            cells.push_back(
                pages_.wrapped(textOf(row, column), style, widths_[column] - 2 * kCellMargin));
        }
        return cells;
    }

    static qsizetype lineCount(const Lines& cells) {
        return std::ranges::max(cells, {}, &QStringList::size).size();
    }

    void paintLine(const Lines& cells, qsizetype line, const TextStyle& style) {
        double left = 0;
        for (std::size_t column = 0; column < cells.size(); left += widths_[column++]) {
            if (line < cells[column].size()) {
                const double x =
                    isText(column) ? left + kCellMargin : left + widths_[column] - kCellMargin;
                pages_.text({x, pages_.y()}, cells[column][line], style,
                            isText(column) ? Qt::AlignLeft : Qt::AlignRight);
            }
        }
        pages_.advance(style.lineHeight());
    }

    void paintHeadings() {
        io::TableRow titles;
        for (const io::TableColumn& column : table_.columns) {
            titles.emplace_back(column.title);
        }
        const Lines cells = linesOf(titles, strong());
        const qsizetype lines = lineCount(cells);
        pages_.fill(
            {0, pages_.y(), ReportPages::kWidth, lines * body_.lineHeight() + 2 * kRowMargin},
            theme::lightColours().fill(Tone::Neutral));
        pages_.advance(kRowMargin);
        for (qsizetype line = 0; line < lines; ++line) {
            paintLine(cells, line, strong());
        }
        pages_.advance(kRowMargin);
    }

    /// A row stays on one page unless it is very tall.
    void paintRow(const io::TableRow& row, const TextStyle& style, double keptWith) {
        const Lines cells = linesOf(row, style);
        const qsizetype lines = lineCount(cells);
        const double height = lines * style.lineHeight() + 2 * kRowMargin;
        if (pages_.makeRoom(std::min(height, ReportPages::kHeight / 4) + keptWith)) {
            paintHeadings();
        }
        pages_.advance(kRowMargin);
        for (qsizetype line = 0; line < lines; ++line) {
            if (pages_.makeRoom(style.lineHeight())) {
                paintHeadings();
            }
            paintLine(cells, line, style);
        }
        pages_.advance(kRowMargin);
        pages_.fill({0, pages_.y(), ReportPages::kWidth, 0.4}, theme::lightColours().border);
    }

    ReportPages& pages_;
    const io::ExportTable& table_;
    TextStyle body_{8};
    std::vector<double> widths_;
};

void addLines(ReportPages& pages, double left, const QStringList& lines, const TextStyle& style) {
    for (const QString& line : lines) {
        pages.makeRoom(style.lineHeight());
        pages.text({left, pages.y()}, line, style);
        pages.advance(style.lineHeight());
    }
}

} // namespace

void addHeading(ReportPages& pages, const QString& text, double keptWith) {
    const TextStyle style{12, true, theme::lightColours().ink(Tone::Accent)};
    pages.advance(16);
    pages.makeRoom(style.lineHeight() + keptWith);
    addParagraph(pages, text, style);
}

void addParagraph(ReportPages& pages, const QString& text, const TextStyle& style) {
    addLines(pages, 0, pages.wrapped(text, style, ReportPages::kWidth), style);
    pages.advance(4);
}

void addFacts(ReportPages& pages, std::span<const io::Fact> facts) {
    constexpr double kLabelWidth = 105;
    const TextStyle plain;
    const TextStyle quiet{.colour = theme::lightColours().ink(Tone::Muted)};
    for (const io::Fact& fact : facts) {
        pages.advance(fact.label.empty() ? 1 : 3);
        pages.makeRoom(2 * plain.lineHeight());
        pages.text({0, pages.y()}, toQString(fact.label), quiet);
        addLines(
            pages, kLabelWidth,
            pages.wrapped(toQString(shownText(fact)), plain, ReportPages::kWidth - kLabelWidth),
            plain);
    }
}

void addColumns(ReportPages& pages, std::initializer_list<Figure> columns) {
    const double width = ReportPages::kWidth / static_cast<double>(columns.size());
    const TextStyle plain{9.5};
    const TextStyle quiet{8, false, theme::lightColours().ink(Tone::Muted)};
    std::vector<QStringList> texts;
    for (const auto& [label, text] : columns) {
        texts.push_back(pages.wrapped(text, plain, width - 12));
        if (!texts.back().isEmpty()) {
            texts.back().prepend(label);
        }
    }
    const qsizetype lines = std::ranges::max(texts, {}, &QStringList::size).size();
    for (qsizetype line = 0; line < lines; ++line) {
        pages.makeRoom(plain.lineHeight());
        for (std::size_t column = 0; column < texts.size(); ++column) {
            pages.text({width * static_cast<double>(column), pages.y()}, texts[column].value(line),
                       line == 0 ? quiet : plain);
        }
        pages.advance(plain.lineHeight());
    }
    pages.advance(14);
}

void addSums(ReportPages& pages, std::span<const io::Fact> sums) {
    constexpr double kLeft = ReportPages::kWidth - 200;
    constexpr double kPitch = 15;
    pages.advance(6);
    pages.makeRoom(kPitch * static_cast<double>(sums.size()));
    for (const io::Fact& sum : sums) {
        const bool isTotal = sum.label == "Total";
        const TextStyle style{isTotal ? 10.0 : 9.0, isTotal};
        pages.makeRoom(kPitch);
        pages.text(
            {kLeft, pages.y()},
            toQString(isTotal && !sum.remark.empty() ? sum.label + ", " + sum.remark : sum.label),
            style);
        pages.text({ReportPages::kWidth - kCellMargin, pages.y()},
                   toQString(shownText(sum.value, sum.shown)), style, Qt::AlignRight);
        pages.advance(kPitch + (isTotal ? 6 : 0));
    }
}

void addTable(ReportPages& pages, io::ExportTable table, const QString& explanation) {
    if (table.rows.empty()) {
        return;
    }
    table = forPeople(std::move(table));
    // A short table moves to the next page whole.
    const std::size_t keptRows = table.rows.size() <= 8 ? table.rows.size() + 2 : 4;
    if (!table.title.empty()) {
        addHeading(pages, toQString(table.title), 40 + 17 * static_cast<double>(keptRows));
    }
    if (!explanation.isEmpty()) {
        addParagraph(pages, explanation, {8, false, theme::lightColours().ink(Tone::Muted)});
    }
    TablePainter(pages, table).paint();
}

} // namespace bidwright::ui::report
