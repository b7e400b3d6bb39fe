#include "app/cli/matching.h"

#include "app/cli/console.h"
#include "core/domain/text.h"
#include "core/io/matching/match_files.h"

#include <fmt/core.h>

#include <algorithm>

namespace bidwright::cli {
namespace {

std::vector<io::OpenOrder> suggestionsFor(const io::Draft& draft, const OutputFlags& output,
                                          const std::stop_token& stop) {
    ProgressLine line(output.progress);
    const auto show = [&](double done) {
        line.show(fmt::format("Matching items: {:.0f} %", done * 100));
    };
    try {
        return suggestMatches(*draft.matching, draft.project.matches.items(), io::kSuggestionsShown,
                              {stop, show});
    } catch (const io::Stopped&) {
        throw InputError("stopped on request, so no suggestions were written");
    }
}

void writeSuggestions(const io::Draft& draft, const io::ProjectSource& input,
                      const OutputFlags& output, const std::stop_token& stop) {
    if (!draft.matching) {
        throw InputError("--suggest-matches needs suppliers' lists, and the orders: give those "
                         "with --demand");
    }
    const std::vector<io::OpenOrder> open = suggestionsFor(draft, output, stop);
    output.deliver({{output.suggestions, suggestionsCsv(*draft.matching, open, output.separator)}},
                   input.paths());
    const auto count = std::ranges::count_if(
        open, [](const io::OpenOrder& row) { return !row.confirmed() && !row.candidates.empty(); });
    tell(fmt::format("Wrote suggestions for {} of an order and a supplier to {}. None counts until "
                     "you confirm it with --matches.",
                     countOf(static_cast<std::size_t>(count), "pair"),
                     output.suggestions.string()));
}

} // namespace

io::Draft loadAndSuggest(io::ProjectSource input, const OutputFlags& output,
                         std::vector<std::string>& warnings, const std::stop_token& stop,
                         const optimize::ParameterValues& solver) {
    const bool suggests = !output.suggestions.empty();
    if (suggests) {
        input.allowNoBids();
        input.setOption("other-items", "match");
    }
    io::Draft draft = input.load(warnings, solver, stop);
    warn(warnings);
    if (suggests) {
        writeSuggestions(draft, input, output, stop);
    } else if (const std::size_t open = draft.matching ? draft.matching->ordersInDoubt() : 0;
               open > 0) {
        tell(fmt::format("For {}, a supplier may have the goods under another name. "
                         "--suggest-matches FILE lists the likeliest items.",
                         countOf(open, "order")));
    }
    return draft;
}

} // namespace bidwright::cli
