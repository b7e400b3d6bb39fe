#include "core/io/import/lexicon/lexicon.h"

#include "core/io/import/lexicon/words.h"
#include "core/io/import/reading.h"

#include <ranges>
#include <stdexcept>
#include <unordered_map>

namespace bidwright::io {
namespace {

constexpr std::string_view kLexicon =
#include "lexicon_text.inc"
    ;
constexpr std::string_view kHeadingsOf = "[heading ";

/// "waehrung" for "währung", as it is typed where there are no umlauts.
std::string spelledOut(std::string entry) {
    for (const auto& [umlaut, pair] : {std::pair("ä", "ae"), {"ö", "oe"}, {"ü", "ue"}}) {
        for (std::size_t at = 0; (at = entry.find(umlaut, at)) != std::string::npos;) {
            entry.replace(at, 2, pair);
        }
    }
    return entry;
}

struct Lexicon {
    std::unordered_map<std::string, Topics> words;
    std::unordered_map<std::string, KnownHeading> headings;

    Lexicon() {
        const ColumnRole* role = nullptr;
        std::size_t topics = 0;
        int rank = 0;
        for (const auto part : kLexicon | std::views::split('\n')) {
            const std::string_view line(part.begin(), part.end());
            if (line.starts_with(kHeadingsOf)) {
                role = findColumnRole(line.substr(0, line.size() - 1).substr(kHeadingsOf.size()));
                rank = 0;
            } else if (line.starts_with('[')) {
                role = nullptr;
                ++topics;
            } else if (!line.empty() && !line.starts_with('#')) {
                add(line, role, topics - 1, rank);
            }
        }
        if (topics != static_cast<std::size_t>(Topic::Number)) {
            throw std::logic_error("the lexicon's lists are not those of Topic");
        }
        for (const ColumnRole& each : columnRoles()) {
            headings.emplace(headingKey(each.key), KnownHeading{&each});
            if (each.role == Role::SupplierFact) {
                headings.emplace(headingKey(each.label), KnownHeading{&each, 1});
            }
        }
    }

    void add(std::string_view line, const ColumnRole* role, std::size_t topic, int& rank) {
        for (const auto part : line | std::views::split(role != nullptr ? '|' : ' ')) {
            const std::string entry(part.begin(), part.end());
            ++rank;
            for (const std::string& key : {headingKey(entry), headingKey(spelledOut(entry))}) {
                if (role != nullptr) {
                    headings.emplace(key, KnownHeading{role, rank, entry.starts_with('?')});
                } else {
                    words[key].set(topic);
                }
            }
        }
    }
};

const Lexicon& lexicon() {
    static const Lexicon loaded;
    return loaded;
}

} // namespace

Topics topicsOf(const std::string& key) {
    const auto found = lexicon().words.find(key);
    Topics topics = found != lexicon().words.end() ? found->second : Topics();
    return topics.set(static_cast<std::size_t>(Topic::Number),
                      !key.empty() && key.find_first_not_of("0123456789") == std::string::npos);
}

const KnownHeading* findKnownHeading(const std::string& key) {
    const auto found = lexicon().headings.find(key);
    return found != lexicon().headings.end() ? &found->second : nullptr;
}

} // namespace bidwright::io
