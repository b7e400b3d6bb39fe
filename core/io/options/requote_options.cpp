#include "core/domain/step_prices.h"
#include "core/io/options/project_options.h"
#include "core/io/requote/requote_forms.h"
#include "core/sourcing/requote/steps.h"

#include <array>

namespace bidwright::io {
namespace {

/// Without a name, it is for every supplier.
template <typename Change>
void changeBargaining(Draft& draft, std::string_view name, Change change) {
    if (!name.empty()) {
        change(draft.supplier(name).behaviour.bargaining);
        return;
    }
    for (Supplier& supplier : draft.project.suppliers) {
        change(supplier.behaviour.bargaining);
    }
}

} // namespace

std::span<const ProjectOption> requoteOptions() {
    using Text = std::string_view;
    static constexpr auto options = std::to_array<ProjectOption>({
        {{"feedback", "none|rank|gap|target", "What suppliers are told in the next bidding step"},
         [](Draft& draft, Text word) { draft.feedback = feedbackNamed(word); }},
        {{"discard-simulation", "", "Remove the simulated steps, to get the real prices back"},
         [](Draft& draft, Text) { discardSimulation(draft.project); }},
        {{"undo-step", "", "Take the last bidding step back, with its prices"},
         [](Draft& draft, Text) { sourcing::undoLastStep(draft.project); }},
        {{"simulate-steps", "N", "Add bidding steps with simulated answers, for teaching"},
         [](Draft& draft, Text count) { draft.simulatedSteps = countIn(count); }},
        {{"strategy", "[SUPPLIER=]NAME", "holds, concedes, undercuts, gambles or goes-lowest",
          true},
         [](Draft& draft, Text text) {
             const NamedValue given = namedValueIn(text);
             changeBargaining(draft, given.name, [&](Bargaining& bargaining) {
                 bargaining.strategy = strategyNamed(given.value);
             });
         }},
        {{"largest-cut", "[SUPPLIER=]PERCENT", "How far a simulated supplier will go", true},
         [](Draft& draft, Text text) {
             const NamedValue given = namedValueIn(text);
             changeBargaining(draft, given.name, [&](Bargaining& bargaining) {
                 bargaining.largestCut = percentIn(given.value);
             });
         }},
    });
    return options;
}

} // namespace bidwright::io
