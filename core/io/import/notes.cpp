#include "core/io/import/notes.h"

#include "core/domain/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <ranges>
#include <utility>

namespace bidwright::io {
namespace {

constexpr std::size_t kShownOfAKind = 5;

std::string sentenceAt(const Place& place, std::string_view text) {
    const std::string where = describe(place);
    std::string sentence = fmt::format("{}{}{}.", where, where.empty() ? "" : ": ", text);
    if (where.empty() && sentence.front() >= 'a' && sentence.front() <= 'z') {
        sentence.front() = static_cast<char>(sentence.front() - 'a' + 'A');
    }
    return sentence;
}

} // namespace

void Notes::add(const Place& place, std::string_view text) {
    notes_.push_back({place, std::string(text)});
}

void Notes::addOneOf(std::string_view kind, const Place& place, std::string_view text) {
    auto rest = std::ranges::find_if(tallies_, [&](std::size_t index) {
        return notes_[index].form == Note::Form::Rest && notes_[index].topic == kind;
    });
    if (rest == tallies_.end()) {
        rest = tallies_.insert(rest, notes_.size());
        notes_.push_back({.topic = std::string(kind), .form = Note::Form::Rest});
    }
    if (++notes_[*rest].count <= kShownOfAKind) {
        notes_.push_back({place, std::string(text), std::string(kind)});
    }
}

void Notes::count(const Place& place, std::string_view noun, std::string_view text) {
    for (const std::size_t index : tallies_ | std::views::reverse) {
        Note& note = notes_[index];
        if (note.text == text && note.place.file == place.file && note.place.sheet == place.sheet) {
            ++note.count;
            return;
        }
    }
    tallies_.push_back(notes_.size());
    notes_.push_back({place, std::string(text), std::string(noun), Note::Form::Counted, 1});
}

std::vector<std::string> Notes::sentences() const {
    std::vector<std::string> sentences;
    for (const Note& note : notes_) {
        if (note.form == Note::Form::Counted) {
            std::string text = note.text;
            text.replace(text.find("{}"), 2, countOf(note.count, note.topic));
            Place place = note.place;
            if (note.count > 1 && place.row > 0) {
                text +=
                    ". The first is in " + describe({.row = std::exchange(place.row, 0),
                                                     .column = std::exchange(place.column, {})});
            }
            sentences.push_back(sentenceAt(place, text));
        } else if (note.form == Note::Form::Plain && note.topic.empty()) {
            sentences.push_back(sentenceAt(note.place, note.text));
        } else if (note.form == Note::Form::Rest) {
            for (const Note& shown : notes_) {
                if (shown.form == Note::Form::Plain && shown.topic == note.topic) {
                    sentences.push_back(sentenceAt(shown.place, shown.text));
                }
            }
            if (note.count > kShownOfAKind) {
                sentences.push_back(fmt::format("There are {} {} in all.", note.count, note.topic));
            }
        }
    }
    return sentences;
}

} // namespace bidwright::io
