#pragma once

#include "core/io/import/import.h"

#include <QCoreApplication>
#include <QString>

namespace bidwright::ui {

/// How the import dialog puts what the importer found.
class ImportWords {
    Q_DECLARE_TR_FUNCTIONS(ImportWords)

public:
    static QString sourceName(const io::ImportSource& source);
    /// "*.csv *.tsv …"
    static QString filePatterns();
    static QString fileFilters();
    /// "Bid tabulation", or why the table is not read.
    static QString tableUse(const io::TableReading& table);
    /// "Unit price: Acme"
    static QString columnUse(const io::TableReading& table, std::size_t column);
    static QString roleName(const io::ColumnRole& role);
    static QString skipReason(io::SkipReason reason);
    /// What the project holds after the import, and how much of that is new.
    static QString summary(const Project& base, const Project& result, io::ImportMode mode);
    /// Without the folders before the files' names, which only take up room here.
    static QString shortened(std::string_view message, const std::vector<io::TableReading>& tables);
};

} // namespace bidwright::ui
