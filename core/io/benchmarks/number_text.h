#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace bidwright::io {

/// A text that holds nothing but numbers and white space. It remembers the line of each number.
class NumberText {
public:
    /// Throws InputError at the first word that is not a number.
    NumberText(std::string_view text, std::string file);

    const std::vector<double>& numbers() const { return numbers_; }
    /// How many numbers stand on a line, counting from 0 the lines that have any.
    std::size_t countOnLine(std::size_t line) const;

    /// Throws InputError for the line of that number, or for the last line if there is no such.
    [[noreturn]] void refuse(std::size_t number, std::string_view cause) const;

private:
    struct Line {
        std::size_t number = 0; ///< From 1, as an editor counts.
        std::size_t first = 0;  ///< The index of its first number.
    };

    void addWord(std::string_view word, std::size_t line);

    std::string file_;
    std::vector<double> numbers_;
    std::vector<Line> lines_;
};

} // namespace bidwright::io
