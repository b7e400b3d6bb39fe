#include "core/io/requote/requote_forms.h"

#include "core/domain/bid_terms.h"
#include "core/domain/input_error.h"
#include "core/domain/step_prices.h"
#include "core/domain/text.h"
#include "core/io/export/bid_form_layout.h"
#include "core/io/export/exports.h"
#include "core/io/export/workbook_writer.h"
#include "core/io/files/file_names.h"
#include "core/io/project/schema.h"
#include "core/io/requote/form_layout.h"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

namespace bidwright::io {
namespace {

using namespace requote_form;

class FormColumns {
public:
    explicit FormColumns(std::span<const AskedPrice> prices) : prices_(prices) {
        table_.rows.resize(prices.size());
    }

    /// Only the answers' column is kept when it is empty.
    void add(std::string_view key, std::string_view title, Shown shown, const auto& cellOf) {
        std::vector<Datum> cells;
        cells.reserve(prices_.size());
        for (const AskedPrice& asked : prices_) {
            cells.emplace_back(std::invoke(cellOf, asked));
        }
        if (key == kAnswer || !std::ranges::all_of(cells, &Datum::empty)) {
            table_.columns.push_back({std::string(key), std::string(title), shown});
            for (std::size_t row = 0; row < cells.size(); ++row) {
                table_.rows[row].push_back(std::move(cells[row]));
            }
        }
    }

    /// Those that say what a price is for, or the others.
    void addTerms(bool ofThePrice) {
        for (const BidTerm& term : bidTerms()) {
            if ((term.key == "offer" || term.key == "unit" || term.key == "price_per") !=
                ofThePrice) {
                continue;
            }
            const bool isText = std::holds_alternative<std::string BidTerms::*>(term.member);
            add(kFixed, term.title, isText ? Shown::AsText : Shown::AsNumber,
                [&](const AskedPrice& asked) {
                    const FieldValue value = valueOf(*asked.terms, term);
                    const auto* number = std::get_if<Decimal>(&value);
                    return number != nullptr ? Datum(*number) : Datum(toText(value));
                });
        }
    }

    ExportTable take() { return std::move(table_); }

private:
    std::span<const AskedPrice> prices_;
    ExportTable table_;
};

std::string ordersOfBundle(const Project& project, const Requote& requote,
                           const AskedPrice& asked) {
    if (const auto supplier = NameIndex(project.suppliers).find(requote.supplier)) {
        const SharedList<Bundle>& bundles = project.suppliers[*supplier].bundles;
        if (const auto bundle = NameIndex(bundles).find(asked.name)) {
            return "One price for all of: " + join(bundles[*bundle].orders, ", ");
        }
    }
    return {};
}

std::string_view explanationOf(Feedback feedback) {
    switch (feedback) {
    case Feedback::Rank:
        return "Your rank is your place by cost on that line, where 1 is the lowest.";
    case Feedback::Gap:
        return "The gap is how far your cost on that line is above the lowest, in per cent.";
    case Feedback::Target:
        return "A target is a price that would have won that line. Not every line has one.";
    case Feedback::None:
        break;
    }
    return {};
}

Worksheet requoteSheet(const Project& project, const Requote& requote) {
    const Feedback feedback = project.steps.back().feedback;
    Worksheet sheet{
        .name = std::string(bid_form::kPricesSheet),
        .heading = std::string(kTitle),
        .facts = {{std::string(bid_form::kSupplierLabel), requote.supplier},
                  {"Buyer", project.buyer},
                  {"Project", project.title},
                  {std::string(kStepLabel), std::to_string(project.steps.size())},
                  {std::string(kFeedbackLabel), wordFor(feedback)},
                  {std::string(kReferenceLabel), requote.reference}},
        .notes = {"Enter a better price in a yellow cell, on the same terms as your current one.",
                  "Where you leave it empty, your current price stands. This is not an order."},
        .table = table(project, requote)};
    std::erase_if(sheet.facts, [](const Fact& fact) { return fact.value.empty(); });
    if (feedback != Feedback::None) {
        sheet.notes.emplace_back(explanationOf(feedback));
    }
    const std::vector<TableColumn>& columns = sheet.table.columns;
    const auto answers = std::ranges::find(columns, kAnswer, &TableColumn::key) - columns.begin();
    sheet.blanks = {
        {0, requote.prices.size() - 1, static_cast<std::size_t>(answers), Blank::Accepts::Number}};
    return sheet;
}

template <typename Enum>
Enum choiceNamed(std::string_view word) {
    const auto choices = words(schema::Of<Enum>());
    std::string key = nameKey(word);
    std::ranges::replace(key, '-', '_');
    const auto* found = std::ranges::find(choices, key);
    if (found == choices.end()) {
        throw InputError(fmt::format(
            "{} is not a choice: use {}", inQuotes(word),
            listInWords(std::vector<std::string>(choices.begin(), choices.end()), "or")));
    }
    return static_cast<Enum>(found - choices.begin());
}

} // namespace

ExportTable requote_form::table(const Project& project, const Requote& requote) {
    using enum Shown;
    using Asked = const AskedPrice&;
    const NameIndex orders(project.orders);
    const auto ofOrder = [&](Asked asked, std::string Order::* member) {
        const auto order = asked.isBundle ? std::nullopt : orders.find(asked.name);
        return order ? project.orders[*order].*member : std::string();
    };
    FormColumns form(requote.prices.items());
    form.add(kFixed, kLineHeading, AsNumber,
             [&](Asked asked) { return &asked - requote.prices.items().data() + 1; });
    form.add(kFixed, bid_form::kOrderHeading, AsText,
             [](Asked asked) { return asked.sentAs.empty() ? asked.name : asked.sentAs; });
    form.add(kShown, bid_form::kDescriptionHeading, AsText, [&](Asked asked) {
        return asked.isBundle ? ordersOfBundle(project, requote, asked)
                              : ofOrder(asked, &Order::description);
    });
    form.add(kFixed, bid_form::kQuantityHeading, AsNumber,
             [](Asked asked) { return unlessZero(asked.need); });
    form.add(kShown, bid_form::kUnitHeading, AsText,
             [&](Asked asked) { return ofOrder(asked, &Order::unit); });
    form.addTerms(true);
    form.add(kFixed, "From quantity", AsNumber,
             [](Asked asked) { return unlessZero(asked.minQuantity); });
    form.add(kFixed, bid_form::kCurrencyLabel, AsText, [&](Asked asked) {
        return asked.currency.empty() ? project.currency : asked.currency;
    });
    form.add(kFixed, kCurrentPriceHeading, AsPrice, &AskedPrice::price);
    form.add(kShown, "Your rank", AsNumber, &AskedPrice::rank);
    form.add(kShown, "Gap to the best (%)", AsNumber, &AskedPrice::gap);
    form.add(kShown, kTargetHeading, AsPrice, &AskedPrice::target);
    form.add(kAnswer, kNewPriceHeading, AsPrice, [](Asked) { return Datum(); });
    form.add(kFixed, bid_form::kLeadTimeHeading, AsNumber, &AskedPrice::leadTime);
    form.addTerms(false);
    return form.take();
}

ExportFiles requoteForms(const Project& project) {
    requireRealPrices(project, "sent to suppliers");
    ExportFiles files;
    DistinctFileNames names;
    for (const Requote& requote : project.steps.back().requotes) {
        const Worksheet sheet = requoteSheet(project, requote);
        files.push_back({fmt::format("{}{} (step {}).xlsx", kBidFormPrefix,
                                     names.take(requote.supplier), project.steps.size()),
                         workbookBytes({&sheet, 1})});
    }
    return files;
}

std::string_view wordFor(Feedback feedback) {
    return words(schema::Of<Feedback>()).at(static_cast<std::size_t>(feedback));
}

Feedback feedbackNamed(std::string_view word) {
    return choiceNamed<Feedback>(word);
}

Strategy strategyNamed(std::string_view word) {
    return choiceNamed<Strategy>(word);
}

} // namespace bidwright::io
