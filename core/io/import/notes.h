#pragma once

#include "core/domain/input_error.h"

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace bidwright::io {

/// Collects an import's warnings, and keeps the repetitive ones short.
class Notes {
public:
    void add(const Place& place, std::string_view text);

    /// Keeps the first few of a kind, such as "repeated lines", and counts the rest.
    void addOneOf(std::string_view kind, const Place& place, std::string_view text);

    /// One warning for each sheet, at the first place. The `{}` in `text` becomes "12 rows".
    void count(const Place& place, std::string_view noun, std::string_view text);

    std::vector<std::string> sentences() const;

private:
    struct Note {
        Place place;
        std::string text;
        std::string topic; ///< The kind or the noun.
        enum class Form { Plain, Rest, Counted } form = Form::Plain;
        std::size_t count = 0;
    };

    std::vector<Note> notes_;
    std::vector<std::size_t> tallies_; ///< The notes that are not plain.
};

} // namespace bidwright::io
