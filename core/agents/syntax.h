#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// The words, strings and lists of FIPA SC00070, in which a message and its content are both
// written. All of this throws InputError.
namespace bidwright::agents {

/// For a message, and again for its content.
inline constexpr std::size_t kMostBytes = std::size_t{16} << 20;
inline constexpr std::size_t kMostTerms = 2'000'000;
inline constexpr std::size_t kDeepestNesting = 32;

struct Term {
    enum class Kind { Word, String, List };

    Kind kind = Kind::List;
    std::string text; ///< Valid UTF-8, without any quoting.
    std::vector<Term> items;

    bool isList() const { return kind == Kind::List; }
};

/// Finds the lists in a stream that arrives in pieces. After an error it is of no more use.
class TermReader {
public:
    void feed(std::string_view bytes);
    /// Empty until a whole one has come.
    std::optional<Term> next();
    /// After next() has found none: whether one has begun.
    bool isMidway() const { return !open_.empty(); }

private:
    std::optional<Term> closeList();
    /// These read the token at `at_`, and give nothing if it is not all there yet.
    std::optional<Term> readAtom();
    std::optional<Term> readWord();
    std::optional<Term> readQuoted();
    std::optional<Term> readCounted();
    void consume(std::size_t count);

    std::string buffer_;
    std::size_t at_ = 0;
    std::size_t scanned_ = 0; ///< Of an unfinished token, so that no byte is searched twice.
    std::vector<Term> open_;
    std::size_t bytes_ = 0; ///< These two count within the outermost list.
    std::size_t terms_ = 0;
};

/// The one list that the text holds.
Term parseList(std::string_view text);

/// Any bytes as valid UTF-8 with no control character but the line break. Beyond `most` bytes,
/// the rest is left out.
std::string legible(std::string_view bytes, std::size_t most);

} // namespace bidwright::agents
