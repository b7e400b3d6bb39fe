#include "core/domain/criteria.h"

#include "core/domain/input_error.h"
#include "core/domain/text.h"
#include "core/domain/verdicts.h"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <map>
#include <optional>
#include <utility>

namespace bidwright {
namespace {

bool hasChoice(const Field& field, std::string_view word) {
    return std::ranges::any_of(field.choices,
                               [&](const std::string& choice) { return sameName(choice, word); });
}

/// Carries a project over to another catalogue, in which one field has changed or gone.
class CatalogueMove {
public:
    /// `successor` is the key of what `old` has become, and empty if it has gone.
    CatalogueMove(Catalogue catalogue, Field old, std::string_view successor)
        : catalogue_(std::move(catalogue)), old_(std::move(old)), new_(catalogue_.find(successor)) {
        if (new_ == nullptr || new_->choices.size() != old_.choices.size()) {
            return;
        }
        for (std::size_t place = 0; place < old_.choices.size(); ++place) {
            const std::string& was = old_.choices[place];
            const std::string& now = new_->choices[place];
            if (!hasChoice(*new_, was) && !hasChoice(old_, now)) {
                renamed_[was] = now;
                told_.push_back(fmt::format("{} becomes {}", inQuotes(was), inQuotes(now)));
            }
        }
    }

    Consequences applyTo(Project& project) && {
        project.catalogue = catalogue_;
        moveValues(project.suppliers);
        for (RuleSet& rules : project.ruleSets) {
            moveRuleSet(rules);
        }
        for (Scenario& scenario : project.scenarios) {
            moveGroups(scenario);
        }
        tellDropped(moveRules(project.announcement.shortlist), "the shortlist");
        return std::move(told_);
    }

private:
    /// Throws InputError if the new field has no such value.
    FieldValue converted(const FieldValue& value, const Field& target) const {
        const auto* list = std::get_if<WordList>(&value);
        WordList words = list != nullptr ? *list : WordList{toText(value)};
        for (std::string& word : words) {
            const auto renamed = renamed_.find(word);
            word = renamed != renamed_.end() ? renamed->second : word;
        }
        return parseFieldValue(target, toText(words));
    }

    FieldValue movedValue(const FieldValue& value) const {
        try {
            return new_ != nullptr ? converted(value, *new_) : FieldValue();
        } catch (const InputError&) {
            return {};
        }
    }

    /// Of a list, the entries that are still choices stay.
    WordList takeLostEntries(FieldValue& value) const {
        auto* list = std::get_if<WordList>(&value);
        WordList lost;
        if (list != nullptr && new_ != nullptr && new_->type == FieldType::List) {
            const auto isLost = [this](const std::string& word) {
                return movedValue(word) == FieldValue();
            };
            std::ranges::copy_if(*list, std::back_inserter(lost), isLost);
            std::erase_if(*list, isLost);
        }
        return lost;
    }

    void moveValues(std::vector<Supplier>& suppliers) {
        std::vector<std::string> losers;
        bool keepsNumbers = false;
        for (Supplier& supplier : suppliers) {
            auto entry = supplier.values.extract(old_.key);
            if (!entry) {
                continue;
            }
            const WordList lostEntries = takeLostEntries(entry.mapped());
            FieldValue value = movedValue(entry.mapped());
            if (!lostEntries.empty() || value == FieldValue()) {
                losers.push_back(fmt::format(
                    "{} ({})", supplier.name,
                    describe(old_, lostEntries.empty() ? entry.mapped() : lostEntries)));
            }
            keepsNumbers = keepsNumbers || std::holds_alternative<Decimal>(value);
            if (new_ != nullptr) {
                setValue(supplier.values, new_->key, std::move(value));
            }
        }
        if (!losers.empty()) {
            told_.push_back(fmt::format("the value is lost for {}", listInWords(losers)));
        }
        if (keepsNumbers && !old_.unit.empty() && old_.unit != new_->unit) {
            told_.push_back(fmt::format("the numbers are not converted from {}", old_.unit));
        }
    }

    std::optional<Rule> movedRule(const Rule& rule) const {
        if (rule.field.key != old_.key) {
            return Rule{catalogue_.field(rule.field.key), rule.test, rule.value};
        }
        if (new_ == nullptr) {
            return std::nullopt;
        }
        try {
            return parseRule(new_->key, toText(rule.test),
                             toText(converted(rule.value, operandOf(*new_, rule.test))),
                             catalogue_);
        } catch (const InputError&) {
            return std::nullopt;
        }
    }

    /// Returns those that were dropped.
    std::vector<Rule> moveRules(std::vector<Rule>& rules) const {
        std::vector<Rule> dropped;
        for (const Rule& rule : std::exchange(rules, {})) {
            const std::optional<Rule> moved = movedRule(rule);
            (moved ? rules : dropped).push_back(moved.value_or(rule));
        }
        return dropped;
    }

    void tellDropped(const std::vector<Rule>& dropped, std::string_view holder) {
        for (const Rule& rule : dropped) {
            told_.push_back(
                fmt::format("{} loses the condition {}", holder, inQuotes(describe(rule))));
        }
    }

    /// The points needed stay as they are, as far as they can still be earned.
    void moveRuleSet(RuleSet& rules) {
        const std::string holder = "the rule set " + inQuotes(rules.name);
        const int highest = highestScore(rules);
        tellDropped(moveRules(rules.rules), holder);
        if (auto weight = rules.weights.extract(old_.key); weight && new_ != nullptr) {
            rules.weights[new_->key] = weight.mapped();
        }
        const int needed = std::min(rules.minScore, highestScore(rules));
        if (rules.minScore > 0 && highestScore(rules) != highest) {
            told_.push_back(fmt::format("{} needs {} of {} points instead of {} of {}", holder,
                                        needed, highestScore(rules), rules.minScore, highest));
            rules.minScore = needed;
        }
    }

    /// With a condition fewer a group would take in other suppliers, so its limit goes whole.
    void moveGroups(Scenario& scenario) {
        for (const Limit& limit : std::exchange(scenario.limits, {})) {
            Limit moved = limit;
            auto* range = std::get_if<AwardRange>(&moved);
            if (range == nullptr || moveRules(range->group).empty()) {
                scenario.limits.push_back(std::move(moved));
            } else {
                told_.push_back(fmt::format("the scenario {} loses the limit {}",
                                            inQuotes(scenario.name), inQuotes(describe(limit))));
            }
        }
    }

    Catalogue catalogue_;
    Field old_;
    const Field* new_;
    std::map<std::string, std::string> renamed_;
    Consequences told_;
};

const Field& fieldOfCriterion(const Catalogue& catalogue, std::size_t index) {
    return catalogue.field(fieldKeyOf(catalogue.criteria().at(index).name));
}

} // namespace

void addCriterion(Project& project, Criterion criterion) {
    std::vector<Criterion> criteria = project.catalogue.criteria();
    criteria.push_back(std::move(criterion));
    // Nothing is lost, but the rules on the delivery record get their fields' new numbers.
    CatalogueMove(Catalogue(std::move(criteria)), {}, {}).applyTo(project);
}

Consequences changeCriterion(Project& project, std::size_t index, Criterion criterion) {
    std::vector<Criterion> criteria = project.catalogue.criteria();
    const std::string key = fieldKeyOf(criterion.name);
    criteria.at(index) = std::move(criterion);
    return CatalogueMove(Catalogue(std::move(criteria)), fieldOfCriterion(project.catalogue, index),
                         key)
        .applyTo(project);
}

Consequences removeCriterion(Project& project, std::size_t index) {
    const Field old = fieldOfCriterion(project.catalogue, index);
    std::vector<Criterion> criteria = project.catalogue.criteria();
    criteria.erase(criteria.begin() + static_cast<std::ptrdiff_t>(index));
    return CatalogueMove(Catalogue(std::move(criteria)), old, {}).applyTo(project);
}

Consequences defineCriterion(Project& project, Criterion criterion) {
    const std::vector<Criterion>& criteria = project.catalogue.criteria();
    const auto same = std::ranges::find(criteria, fieldKeyOf(criterion.name),
                                        [](const Criterion& one) { return fieldKeyOf(one.name); });
    if (same == criteria.end()) {
        addCriterion(project, std::move(criterion));
        return {};
    }
    return changeCriterion(project, same - criteria.begin(), std::move(criterion));
}

} // namespace bidwright
