#include "ui/import/import_words.h"

#include "core/domain/text.h"
#include "core/io/import/sources/dialect.h"
#include "core/io/sheets/sheet_file.h"
#include "ui/widgets/plain_text.h"

#include <algorithm>
#include <array>

namespace bidwright::ui {

QString ImportWords::sourceName(const io::ImportSource& source) {
    if (source.paths.size() != 1) {
        return source.paths.empty() ? tr("pasted cells") : tr("%1 files").arg(source.paths.size());
    }
    const std::filesystem::path& path = source.paths.front();
    return toQString((path.has_filename() ? path : path.parent_path()).filename().string());
}

QString ImportWords::filePatterns() {
    QStringList patterns;
    for (const std::string_view extension : io::kSheetExtensions) {
        patterns += "*." + toQString(extension);
    }
    return patterns.join(' ');
}

QString ImportWords::fileFilters() {
    return tr("Spreadsheets and quotations (%1);;All files (*)").arg(filePatterns());
}

QString ImportWords::tableUse(const io::TableReading& table) {
    switch (table.use) {
    case io::TableUse::NotRecognised:
        return tr("not recognised");
    case io::TableUse::NotChosen:
        return tr("not chosen");
    case io::TableUse::Hidden:
        return tr("hidden, so not read");
    case io::TableUse::NotNeeded:
        return tr("not needed");
    case io::TableUse::Used:
        break;
    }
    if (table.dialect->isBidForm) {
        return tr("a bid form");
    }
    const std::array kinds{tr("not recognised"),
                           tr("one row for each bid"),
                           tr("a grid of prices"),
                           tr("a bid tabulation"),
                           tr("one supplier's prices"),
                           tr("a section for each supplier"),
                           tr("one row for each supplier"),
                           tr("items"),
                           tr("suppliers"),
                           tr("a supplier's answers"),
                           tr("rules"),
                           tr("deliveries"),
                           tr("discounts"),
                           tr("bundles"),
                           tr("the bidders' totals"),
                           tr("your criteria")};
    return kinds.at(static_cast<std::size_t>(table.kind));
}

QString ImportWords::roleName(const io::ColumnRole& role) {
    return role.role == io::Role::Order ? tr("Item") : capitalised(toQString(role.label));
}

QString ImportWords::columnUse(const io::TableReading& table, std::size_t column) {
    if (column >= table.columns.size()) {
        return {};
    }
    const io::ColumnReading& reading = table.columns[column];
    const QString role = roleName(io::columnRole(reading.roleKey(), table.catalogue));
    const std::string_view bidder = table.bidderOf(column);
    return bidder.empty() ? role : tr("%1: %2").arg(role, toQString(bidder));
}

QString ImportWords::skipReason(io::SkipReason reason) {
    const std::array reasons{tr("A total"),
                             tr("A heading or note"),
                             tr("The headings again"),
                             tr("Has an error"),
                             tr("No quantity"),
                             tr("Not chosen"),
                             tr("Not among the items"),
                             tr("Another price counts"),
                             tr("Withdrawn or rejected"),
                             tr("Not valid on the date"),
                             tr("Skipped by you")};
    return reasons.at(static_cast<std::size_t>(reason));
}

QString ImportWords::summary(const Project& base, const Project& result, io::ImportMode mode) {
    const auto counted = [&](std::size_t now, std::size_t before, std::string_view noun) {
        const QString count = toQString(countOf(now, noun));
        const bool grows = mode == io::ImportMode::Add && before > 0 && now > before;
        return grows ? tr("%1 (%2 new)").arg(count).arg(now - before) : count;
    };
    return tr("The project will have %1, %2 and %3.")
        .arg(counted(result.orders.size(), base.orders.size(), "item"),
             counted(result.suppliers.size(), base.suppliers.size(), "supplier"),
             counted(bidCount(result), bidCount(base), "bid"));
}

QString ImportWords::shortened(std::string_view message,
                               const std::vector<io::TableReading>& tables) {
    for (const io::TableReading& table : tables) {
        const std::string& file = table.sheet->file();
        if (message.starts_with(file)) {
            const bool isOnlyFile = tables.front().sheet->file() == tables.back().sheet->file();
            message.remove_prefix(isOnlyFile ? std::min(file.size() + 2, message.size())
                                             : file.rfind('/') + 1);
            return isOnlyFile ? capitalised(toQString(message)) : toQString(message);
        }
    }
    return toQString(message);
}

} // namespace bidwright::ui
