#include "ui/rules/verdict_table.h"

#include "core/domain/text.h"
#include "ui/widgets/plain_text.h"

#include <algorithm>
#include <set>

namespace bidwright::ui {
namespace {

Cell markCell(const Verdict& verdict) {
    const QString reasons = toLines(verdict.reasons);
    if (!verdict.passed) {
        return {.exact = VerdictTable::tr("fails"),
                .rank = 0,
                .toolTip = reasons,
                .tone = Tone::Bad,
                .filled = true,
                .icon = Icon::Cross};
    }
    if (!reasons.isEmpty()) {
        return {.exact = VerdictTable::tr("partly"),
                .rank = 1,
                .toolTip = VerdictTable::tr("Some of its bids are left out:\n%1").arg(reasons),
                .tone = Tone::Warning,
                .filled = true,
                .icon = Icon::Warning};
    }
    return {.exact = VerdictTable::tr("passes"),
            .rank = 2,
            .toolTip = VerdictTable::tr("Passes"),
            .tone = Tone::Good,
            .icon = Icon::Tick};
}

/// The form's own word, where a characteristic's conditions are all on one field.
std::optional<QString> columnTitle(int characteristic, const RuleSet& rules) {
    std::set<std::string_view> labels;
    for (const Rule& rule : rules.rules) {
        if (const Field& field = rule.field; field.characteristic == characteristic) {
            labels.insert(field.label);
        }
    }
    return labels.size() == 1 ? std::optional(capitalised(toQString(*labels.begin())))
                              : std::nullopt;
}

QString columnHelp(const Characteristic& characteristic, const RuleSet& rules) {
    QString name = toQString(characteristic.title);
    if (characteristic.number <= kCharacteristicCount) {
        name.prepend(QStringLiteral("%1. ").arg(characteristic.number));
    }
    return VerdictTable::tr("%1: %2").arg(
        name, characteristic.number <= kRequirementCount
                  ? VerdictTable::tr("a requirement")
                  : toQString(countOf(weightOf(rules, characteristic.key), "point")));
}

} // namespace

Cell resultCell(Assessment::Result result) {
    const auto cell = [result](const QString& text, const QString& meaning, Tone tone) {
        return Cell{.text = text,
                    .rank = static_cast<int>(result),
                    .toolTip = meaning,
                    .tone = tone,
                    .bold = true};
    };
    using enum Assessment::Result;
    switch (result) {
    case LowScore:
        return cell(VerdictTable::tr("Low score"),
                    VerdictTable::tr("It meets your requirements, but its score is too low."),
                    Tone::Warning);
    case FailsRequirement:
        return cell(VerdictTable::tr("Ruled out"), VerdictTable::tr("It fails a requirement."),
                    Tone::Bad);
    case NoBids:
        return cell(VerdictTable::tr("No bids"),
                    VerdictTable::tr("It has not bid on anything that you need."), Tone::Muted);
    case NotInvited:
        return cell(
            VerdictTable::tr("Not invited"),
            VerdictTable::tr("It is rejected until you reinstate it on the Suppliers page."),
            Tone::Muted);
    case Qualifies:
        break;
    }
    return cell(VerdictTable::tr("Qualifies"),
                VerdictTable::tr("It can win items, if it replies in time."), Tone::Good);
}

void VerdictTable::setAssessments(std::vector<Assessment> assessments, const RuleSet& rules,
                                  const Catalogue& catalogue) {
    assessments_ = std::make_shared<const std::vector<Assessment>>(std::move(assessments));
    std::vector<Column> columns{{tr("Supplier")},
                                {tr("Result")},
                                {tr("Score"), true, tr("Out of %1").arg(highestScore(rules))}};
    std::vector<int> marked;
    for (const auto& [number, key, title] : catalogue.characteristics()) {
        const int index = number - 1;
        if (std::ranges::any_of(*assessments_, [index](const Assessment& one) {
                return one.verdicts[index].hasRules;
            })) {
            marked.push_back(index);
            columns.push_back({columnTitle(number, rules).value_or(toQString(title)), false,
                               columnHelp({number, key, title}, rules)});
        }
    }
    setTable(std::move(columns), assessments_->size(),
             [all = assessments_, marked](int row, int column) {
                 const Assessment& one = (*all)[row];
                 switch (column) {
                 case 0:
                     return Cell::plain(one.supplier);
                 case 1:
                     return resultCell(one.result);
                 case 2:
                     return Cell::count(one.points);
                 default:
                     return markCell(one.verdicts[marked[column - kLeadingColumns]]);
                 }
             });
}

} // namespace bidwright::ui
