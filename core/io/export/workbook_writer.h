#pragma once

#include "core/io/export/table.h"

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace bidwright::io {

/// Cells of one column that the reader is to fill in, and what they accept.
struct Blank {
    enum class Accepts { Text, Number, AnyNumber, Percentage, Choice };

    std::size_t firstRow = 0; ///< Of the table, from 0.
    std::size_t lastRow = 0;
    std::size_t column = 0;
    Accepts accepts = Accepts::Text;
    std::vector<std::string> choices;
};

/// From the top: the heading, the facts, the notes and the table, each of which may be empty.
struct Worksheet {
    std::string name;
    std::string heading;
    std::vector<Fact> facts;
    std::vector<std::string> notes;
    ExportTable table;
    /// With either of these the sheet is a form: its other cells are locked, without a password.
    std::vector<Blank> blanks;
    std::vector<std::size_t> blankFacts;
    /// Below the table, with their amounts in one of its columns. Those called "Total" stand out.
    std::vector<Fact> sums;
    std::size_t sumColumn = 1;
};

/// The bytes of an .xlsx file that is ready to print. Text is never a formula, and numbers are
/// numbers. Throws InputError if it is too large for a spreadsheet or cannot be built.
std::string workbookBytes(std::span<const Worksheet> sheets);

} // namespace bidwright::io
