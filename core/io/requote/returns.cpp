#include "core/io/requote/returns.h"

#include "core/domain/step_prices.h"
#include "core/domain/text.h"
#include "core/io/requote/form_layout.h"
#include "core/io/requote/returned_form.h"
#include "core/sourcing/requote/answers.h"
#include "core/sourcing/requote/steps.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace bidwright::io {
namespace {

using sourcing::StepAnswer;

class FormIntake {
public:
    FormIntake(Project& project, const optimize::Settings& settings, std::stop_token stop)
        : project_(project), settings_(settings), stop_(std::move(stop)) {}

    /// The forms are all of one step.
    void take(std::span<const ReturnedForm> forms) {
        const std::size_t number = forms.front().step();
        const bool isNew = number > project_.steps.size();
        if (isNew) {
            makeStep(forms.front());
        }
        const std::vector<StepAnswer> answers = answersIn(forms, number);
        if (answers.empty()) {
            return;
        }
        if (!isNew) {
            // The project may have been edited since, and that is not what the step saved.
            Project before = project_;
            sourcing::undoLastStep(before);
            project_.steps.back().before = totalOf(before);
        }
        std::ranges::move(applyAnswers(project_, answers), std::back_inserter(remarks_));
        project_.steps.back().after = totalOf(project_);
    }

    std::vector<std::string>& remarks() { return remarks_; }

private:
    std::optional<AwardTotal> totalOf(const Project& project) const {
        return sourcing::totalOf(sourcing::allocationOf(project, settings_, stop_).award);
    }

    void makeStep(const ReturnedForm& form) {
        const std::vector<BiddingStep>& steps = project_.steps;
        const auto answered = std::ranges::count_if(steps, sourcing::isAnswered);
        if (form.step() != static_cast<std::size_t>(answered) + 1) {
            throw InputError(form.place(),
                             fmt::format("this form answers step {}, but the project has no "
                                         "answers to step {}: read those first, or open the "
                                         "project that the form was written from",
                                         form.step(), answered + 1));
        }
        // Targets depend on the time that their search had, so new ones might not be those sent.
        askForBetterPrices(project_, sourcing::allocationOf(project_, settings_, stop_),
                           form.feedback() == Feedback::Target ? Feedback::None : form.feedback());
        project_.steps.back().feedback = form.feedback();
    }

    static std::size_t requoteFor(const ReturnedForm& form, const BiddingStep& step) {
        const auto sent = std::ranges::find(step.requotes, form.reference(), &Requote::reference);
        if (sent == step.requotes.end()) {
            throw InputError(form.place(),
                             fmt::format("this is not the form of {} for step {} of this project. "
                                         "It is from another project or an earlier round, or the "
                                         "bids or quantities have changed since it was written",
                                         inQuotes(form.supplier()), form.step()));
        }
        if (!sameName(oneLine(form.supplier()), oneLine(sent->supplier)) &&
            !sameName(oneLine(form.supplier()), oneLine(sent->sentAs))) {
            throw InputError(form.place(),
                             fmt::format("this form was written for {}, but now names {}",
                                         inQuotes(sent->supplier), inQuotes(form.supplier())));
        }
        return sent - step.requotes.begin();
    }

    static bool isTakenAlready(const StepAnswer& answer, const Requote& requote) {
        return requote.answered &&
               std::ranges::equal(answer.prices, requote.prices,
                                  [](const std::optional<Money>& price, const AskedPrice& asked) {
                                      return !price ||
                                             price == asked.newPrice.value_or(asked.price);
                                  });
    }

    /// Those that bring something new.
    std::vector<StepAnswer> answersIn(std::span<const ReturnedForm> forms, std::size_t number) {
        const BiddingStep& step = project_.steps[number - 1];
        std::vector<StepAnswer> answers;
        std::map<std::size_t, std::pair<const ReturnedForm*, StepAnswer>> filled;
        std::vector<std::string> blank;
        std::vector<std::string> known;
        for (const ReturnedForm& form : forms) {
            const std::size_t index = requoteFor(form, step);
            const Requote& requote = step.requotes[index];
            const StepAnswer answer{
                index, form.newPrices(requote_form::table(project_, requote), requote, remarks_)};
            if (std::ranges::none_of(answer.prices, [](auto price) { return price.has_value(); })) {
                blank.push_back(requote.supplier);
                continue;
            }
            const auto [first, isFirst] = filled.try_emplace(index, &form, answer);
            if (first->second.second.prices != answer.prices) {
                throw InputError(form.place(),
                                 fmt::format("{} is also from {}, with other prices: read only the "
                                             "one that counts",
                                             first->second.first->place().file, requote.supplier));
            }
            if (isTakenAlready(answer, requote)) {
                known.push_back(requote.supplier);
            } else if (number < project_.steps.size()) {
                throw InputError(form.place(),
                                 fmt::format("this form answers step {}, which ended when step {} "
                                             "began: ask {} for the newer form, or undo that step",
                                             number, number + 1, requote.supplier));
            } else if (isFirst) {
                answers.push_back(answer);
            }
        }
        remark(number, "there is no new price on the form of", blank);
        remark(number, "the project already has the prices of", known);
        return answers;
    }

    void remark(std::size_t step, std::string_view what, const std::vector<std::string>& names) {
        if (!names.empty()) {
            remarks_.push_back(fmt::format("in step {}, {} {}", step, what, listInWords(names)));
        }
    }

    Project& project_;
    const optimize::Settings& settings_;
    std::stop_token stop_;
    std::vector<std::string> remarks_;
};

} // namespace

std::vector<std::string> takeReturnedForms(Project& project,
                                           std::span<const std::shared_ptr<const Sheet>> sheets,
                                           const optimize::Settings& settings,
                                           const std::stop_token& stop) {
    std::vector<std::string> others;
    std::map<std::size_t, std::vector<ReturnedForm>> byStep;
    for (const std::shared_ptr<const Sheet>& sheet : sheets) {
        if (isRequoteForm(*sheet)) {
            ReturnedForm form(*sheet);
            byStep[form.step()].push_back(std::move(form));
        } else {
            others.push_back(describe(sheet->place()));
        }
    }
    if (project.suppliers.empty() && !sheets.empty()) {
        throw InputError({sheets.front()->file()},
                         "this form betters the prices of a project, and is added to the one that "
                         "it was written from (with --add on the command line)");
    }
    sourcing::requireUnsigned(project);
    Project taking = project;
    FormIntake intake(taking, settings, stop);
    if (!others.empty()) {
        intake.remarks().push_back("a supplier has added what is not read: " + join(others, "; "));
    }
    if (hasSimulatedPrices(taking)) {
        discardSimulation(taking);
        intake.remarks().emplace_back(
            "the simulation is discarded, since real prices have come in");
    }
    for (const auto& [step, forms] : byStep) {
        intake.take(forms);
    }
    project = std::move(taking);
    return std::move(intake.remarks());
}

} // namespace bidwright::io
