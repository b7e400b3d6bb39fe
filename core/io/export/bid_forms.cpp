#include "core/domain/bid_terms.h"
#include "core/domain/overloaded.h"
#include "core/domain/text.h"
#include "core/domain/verdicts.h"
#include "core/io/export/bid_form_layout.h"
#include "core/io/export/exports.h"
#include "core/io/export/workbook_writer.h"
#include "core/io/files/file_names.h"
#include "core/sourcing/round/round.h"

#include <fmt/core.h>

#include <algorithm>
#include <locale>

namespace bidwright::io {
namespace {

TableColumn formColumn(std::string_view heading, Shown shown = Shown::AsText) {
    return {.title = std::string(heading), .shown = shown};
}

void addBlankColumn(Worksheet& sheet, TableColumn column, Blank blank) {
    if (!sheet.table.rows.empty()) {
        blank.lastRow = sheet.table.rows.size() - 1;
        blank.column = sheet.table.columns.size();
        sheet.blanks.push_back(std::move(blank));
    }
    sheet.table.columns.push_back(std::move(column));
    for (TableRow& row : sheet.table.rows) {
        row.emplace_back();
    }
}

void addTermColumns(Worksheet& sheet) {
    using enum Blank::Accepts;
    for (const BidTerm& term : bidTerms()) {
        // Ruling out is the buyer's, and a form has one row for each order.
        if (term.member == BidTerm::Member(&BidTerms::ruledOut) ||
            term.member == BidTerm::Member(&BidTerms::itemName)) {
            continue;
        }
        const Blank blank = std::visit(
            Overloaded{
                [](bool BidTerms::*) { return Blank{.accepts = Choice, .choices = {"yes", "no"}}; },
                [](std::string BidTerms::*) { return Blank{.accepts = Text}; },
                [](std::vector<Percent> BidTerms::*) { return Blank{.accepts = Text}; },
                [](auto /*amount*/) { return Blank{.accepts = Number}; }},
            term.member);
        // As numbers, the columns stay narrow.
        addBlankColumn(sheet, formColumn(term.title, Shown::AsNumber), blank);
    }
}

/// The supplier's name is the first fact, and is left blank.
Worksheet pricesSheet(const Project& project) {
    using namespace bid_form;
    ExportTable orders{
        .columns = {formColumn(kOrderHeading), formColumn(kDescriptionHeading),
                    formColumn(kLotHeading), formColumn(kQuantityHeading, Shown::AsNumber),
                    formColumn(kUnitHeading), formColumn(kNeededWithinHeading, Shown::AsNumber)}};
    for (const std::size_t index : announcedOrders(project)) {
        const Order& order = project.orders[index];
        orders.rows.push_back({order.name, order.description, order.lot, order.need(), order.unit,
                               order.maxLeadTime});
    }
    Worksheet sheet{
        .name = std::string(kPricesSheet),
        .heading = std::string(kTitle),
        .facts = {{std::string(kSupplierLabel)}, {std::string(kCurrencyLabel), project.currency}},
        .notes = {"Fill in the yellow cells here and on the sheet Questions.",
                  "Leave a price empty if you do not bid on that order.",
                  "The columns after the lead time are for packs, minimums, freight and tax. Leave "
                  "those empty that do not apply."},
        .table = forPeople(std::move(orders)),
        .blankFacts = {0, 1}};
    for (const Fact& fact : {Fact{"Buyer", project.buyer}, Fact{"Project", project.title}}) {
        if (!fact.value.empty()) {
            sheet.facts.push_back(fact);
        }
    }
    addBlankColumn(sheet, formColumn(kPriceHeading, Shown::AsPrice),
                   {.accepts = Blank::Accepts::Number});
    addBlankColumn(sheet, formColumn(kLeadTimeHeading, Shown::AsNumber),
                   {.accepts = Blank::Accepts::Number});
    addTermColumns(sheet);
    return sheet;
}

std::vector<std::string> answersTo(const Field& field) {
    if (field.type == FieldType::YesNo) {
        return {"yes", "no"};
    }
    std::vector<std::string> answers;
    std::ranges::transform(field.choices, std::back_inserter(answers), describeChoice);
    return answers;
}

bool hasCommas(const Field& field) {
    return join(field.choices, "").find(',') != std::string::npos;
}

std::string howToAnswer(const Field& field) {
    const std::vector<std::string> answers = answersTo(field);
    if (field.type == FieldType::Number) {
        const char* plain = field.isAdded() ? "a number" : "an amount of money";
        return field.unit.empty() ? plain : fmt::format("a number ({})", field.unit);
    }
    if (field.type != FieldType::List) {
        return listInWords(answers, "or", answers.size());
    }
    return answers.empty()
               ? "names, with | between them"
               : fmt::format("any of {}, with {}", listInWords(answers, "and", answers.size()),
                             hasCommas(field) ? "| between them" : "commas");
}

Blank::Accepts acceptedBy(const Field& field) {
    using enum Blank::Accepts;
    if (field.type == FieldType::Number) {
        const Blank::Accepts bounded = field.unit == "%" ? Percentage : Number;
        return field.isAdded() ? AnyNumber : bounded;
    }
    // Excel keeps a cell's choices as one text of at most 255 characters, with commas between them.
    const bool fitsMenu = !hasCommas(field) && join(field.choices, ",").size() < 255 &&
                          join(field.choices, "").find('"') == std::string::npos;
    return field.type != FieldType::List && fitsMenu ? Choice : Text;
}

Worksheet questionsSheet(const Catalogue& catalogue) {
    using namespace bid_form;
    constexpr std::size_t kAnswerColumn = 3;
    Worksheet sheet{.name = std::string(kQuestionsSheet),
                    .heading = "About you",
                    .notes = {"An empty answer counts as unknown, and fails any condition on it."},
                    .table = {.columns = {formColumn("No.", Shown::AsNumber), formColumn("Subject"),
                                          formColumn("Question"), formColumn(kAnswerHeading),
                                          formColumn("How to answer"), formColumn(kFieldHeading)}}};
    const auto ask = [&](const Datum& number, std::string_view subject, const Field& field) {
        std::string question(field.label);
        question.front() = std::toupper(question.front(), std::locale::classic());
        const std::size_t row = sheet.table.rows.size();
        if (field.key == fields::kUnitPrice) {
            sheet.table.rows.push_back({number, subject, question, {}, "on the sheet Prices", {}});
            return;
        }
        sheet.table.rows.push_back({number, subject, question, {}, howToAnswer(field), field.key});
        sheet.blanks.push_back({row, row, kAnswerColumn, acceptedBy(field), answersTo(field)});
    };
    for (const Field& field : catalogue.fields()) {
        if (field.isDeclared()) {
            ask(field.characteristic, catalogue.characteristicOf(field).title, field);
        }
    }
    ask({}, "Capacity",
        {std::string(kCapacityField), 0, FieldType::Number, "the most you can supply, if limited",
         "units"});
    ask({}, "Fixed cost",
        {std::string(kFixedCostField), 0, FieldType::Number, "charged once if you win anything"});
    ask({}, "Shipping",
        {std::string(kShippingFeeField), 0, FieldType::Number, "charged once for shipping"});
    ask({}, "Shipping",
        {std::string(kFreeShippingField), 0, FieldType::Number,
         "order value from which shipping is free"});
    ask({}, "Minimum order",
        {std::string(kMinOrderValueField), 0, FieldType::Number,
         "the least order value that you accept"});
    ask({}, "Discount",
        {std::string(kDiscountTiersField), 0, FieldType::List,
         "further discounts on the whole order"});
    sheet.table.rows.back()[kAnswerColumn + 1] =
        "such as 2@1000|5@2000 for 2 % from 1000 and 5 % from 2000";
    return sheet;
}

Worksheet bundlesSheet() {
    using namespace bid_form;
    using enum Blank::Accepts;
    constexpr std::size_t kRows = 10;
    Worksheet sheet{
        .name = std::string(kBundlesSheet),
        .heading = "Bundles",
        .notes = {"Only if you offer one price for several orders together: all of them, or none.",
                  "Write their names as on the sheet Prices, with | between them."},
        .table = {.rows = std::vector<TableRow>(kRows)}};
    addBlankColumn(sheet, formColumn(kBundleHeading), {.accepts = Text});
    addBlankColumn(sheet, formColumn(kBundlePriceHeading, Shown::AsPrice), {.accepts = Number});
    addBlankColumn(sheet, formColumn(kBundleOrdersHeading), {.accepts = Text});
    return sheet;
}

} // namespace

ExportFiles bidForms(const Project& project, const std::stop_token& stop) {
    std::vector<Worksheet> sheets{pricesSheet(sourcing::asAnnounced(project)),
                                  questionsSheet(project.catalogue), bundlesSheet()};
    ExportFiles files;
    DistinctFileNames names;
    const auto addForm = [&](const std::string& supplier, std::string_view fileName) {
        sheets.front().facts.front().value = supplier;
        files.push_back({fmt::format("{}{}.xlsx", kBidFormPrefix, names.take(fileName)),
                         workbookBytes(sheets)});
    };
    for (const Supplier& supplier : project.suppliers) {
        if (supplier.standing != Standing::Rejected && !stop.stop_requested()) {
            addForm(supplier.name, supplier.name);
        }
    }
    if (files.empty()) {
        addForm({}, "any supplier");
    }
    return files;
}

} // namespace bidwright::io
