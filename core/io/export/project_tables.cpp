#include "core/domain/bid_terms.h"
#include "core/domain/text.h"
#include "core/domain/verdicts.h"
#include "core/io/export/exports.h"
#include "core/io/export/table.h"
#include "core/io/project/project_file.h"
#include "core/io/project/schema.h"

#include <algorithm>
#include <functional>
#include <type_traits>

namespace bidwright::io {
namespace {

template <typename Value>
Datum inputDatum(const Value& value) {
    if constexpr (std::is_enum_v<Value>) {
        return words(schema::Of<Value>()).at(static_cast<std::size_t>(value));
    } else if constexpr (std::is_same_v<Value, FieldValue>) {
        const auto* number = std::get_if<Decimal>(&value);
        return number != nullptr ? Datum(*number) : toText(value);
    } else {
        return value;
    }
}

/// Builds a table of records a column at a time.
template <typename Record>
class InputTable {
public:
    explicit InputTable(const std::vector<Record>& records) : records_(records) {
        table_.rows.resize(records.size());
    }

    InputTable& column(std::string_view key, auto valueOf) {
        table_.columns.push_back({.key = std::string(key)});
        for (std::size_t index = 0; index < records_.size(); ++index) {
            table_.rows[index].push_back(inputDatum(std::invoke(valueOf, records_[index])));
        }
        return *this;
    }

    /// For what few projects have: there only if some record differs from a new one.
    InputTable& columnIfUsed(std::string_view key, auto valueOf) {
        const Datum usual = inputDatum(std::invoke(valueOf, Record{}));
        const auto differs = [&](const Record& record) {
            return inputDatum(std::invoke(valueOf, record)) != usual;
        };
        return std::ranges::any_of(records_, differs) ? column(key, valueOf) : *this;
    }

    std::string csv(Separator separator) const { return csvText(table_, separator); }

private:
    const std::vector<Record>& records_;
    ExportTable table_;
};

std::string ordersCsv(const Project& project, Separator separator) {
    InputTable table(project.orders.items());
    table.column("order", &Order::name)
        .column("quantity", &Order::need)
        .column("description", &Order::description)
        .column("unit", &Order::unit)
        .column("selling_price", &Order::sellingPrice)
        .column("max_price", &Order::maxPrice)
        .column("max_lead_time_days", &Order::maxLeadTime)
        .column("last_price", &Order::lastPrice)
        .column("incumbent", &Order::incumbent)
        .columnIfUsed("estimate", &Order::estimate)
        .columnIfUsed("max_surplus_percent", &Order::maxSurplus)
        .columnIfUsed("lot", &Order::lot)
        .columnIfUsed("divisible", &Order::divisible)
        .columnIfUsed("code", &Order::code)
        .columnIfUsed("part_number", &Order::partNumber)
        .columnIfUsed("barcode", &Order::barcode);
    schema::forEachMember<StockPlan>([&](const auto& member) {
        table.columnIfUsed(member.key, [&](const Order& order) {
            return order.plan ? Datum(*order.plan.*member.value) : Datum();
        });
    });
    return table.csv(separator);
}

std::string suppliersCsv(const Project& project, Separator separator) {
    InputTable table(project.suppliers);
    table.column("supplier", &Supplier::name)
        .column("capacity", &Supplier::capacity)
        .column("fixed_cost", &Supplier::fixedCost);
    const auto addField = [&](const Field& field) {
        table.column(field.key,
                     [&](const Supplier& one) { return valueOf(one.values, field.key); });
    };
    for (const Field& field : project.catalogue.fields()) {
        if (field.key != fields::kUnitPrice && field.origin == FieldOrigin::Paper) {
            addField(field);
        }
    }
    table.columnIfUsed("standing", &Supplier::standing);
    schema::forEachMember<Behaviour>(
        [&]<typename Value>(const schema::Member<Behaviour, Value>& member) {
            if constexpr (!schema::Record<Value>) {
                table.columnIfUsed(
                    member.key, [&](const Supplier& each) { return each.behaviour.*member.value; });
            }
        });
    table
        .columnIfUsed("bargaining_strategy",
                      [](const Supplier& one) {
                          const std::optional<Strategy>& strategy =
                              one.behaviour.bargaining.strategy;
                          return strategy ? inputDatum(*strategy) : Datum();
                      })
        .columnIfUsed("largest_cut_percent",
                      [](const Supplier& one) { return one.behaviour.bargaining.largestCut; });
    table.columnIfUsed("shipping_fee", [](const Supplier& one) { return one.terms.shippingFee; })
        .columnIfUsed("free_shipping_from",
                      [](const Supplier& one) { return one.terms.freeShippingFrom; })
        .columnIfUsed("min_order_value",
                      [](const Supplier& one) { return one.terms.minOrderValue; });
    // These come last, so that the other columns keep their places.
    for (const Field& field : project.catalogue.fields()) {
        if (field.isAdded()) {
            addField(field);
        }
    }
    return table.csv(separator);
}

std::string discountsCsv(const Project& project, Separator separator) {
    ExportTable table{.columns = {{"supplier"}, {"from_spend"}, {"percent"}}};
    for (const Supplier& supplier : project.suppliers) {
        for (const DiscountTier& tier : supplier.terms.discounts) {
            table.rows.push_back({supplier.name, tier.fromSpend, tier.percent});
        }
    }
    return csvText(table, separator);
}

std::string bundlesCsv(const Project& project, Separator separator) {
    ExportTable table{.columns = {{"bundle"}, {"supplier"}, {"price"}, {"orders"}}};
    for (const Supplier& supplier : project.suppliers) {
        for (const Bundle& bundle : supplier.bundles) {
            table.rows.push_back(
                {bundle.name, supplier.name, bundle.price, join(bundle.orders, "|")});
        }
    }
    return csvText(table, separator);
}

std::vector<BidTerm> termsInUse(const Project& project) {
    std::vector<BidTerm> used;
    std::ranges::copy_if(bidTerms(), std::back_inserter(used), [&](const BidTerm& term) {
        return std::ranges::any_of(project.suppliers, [&](const Supplier& supplier) {
            return std::ranges::any_of(supplier.bids, [&](const Bid& bid) {
                return !bid.terms.isDefault() && valueOf(*bid.terms, term) != FieldValue();
            });
        });
    });
    return used;
}

/// Written row by row, since it may have a great many.
std::string bidsCsv(const Project& project, Separator separator) {
    CsvWriter csv(separator);
    for (const std::string_view key : {"order", "supplier", "unit_price", "lead_time_days",
                                       "capacity_use", "min_quantity", "currency"}) {
        csv.text(key);
    }
    const std::vector<BidTerm> terms = termsInUse(project);
    for (const BidTerm& term : terms) {
        csv.text(term.key);
    }
    csv.endRow();
    for (const Supplier& supplier : project.suppliers) {
        for (const Bid& bid : supplier.bids) {
            csv.text(project.orders[bid.order].name)
                .text(supplier.name)
                .number(bid.unitPrice)
                .number(bid.leadTime)
                .number(bid.capacityUse)
                .number(bid.minQuantity.isZero() ? std::nullopt : std::optional(bid.minQuantity))
                .text(bid.currency);
            for (const BidTerm& term : terms) {
                const FieldValue value = valueOf(*bid.terms, term);
                const auto* number = std::get_if<Decimal>(&value);
                number != nullptr ? csv.number(*number) : csv.text(toText(value));
            }
            csv.endRow();
        }
    }
    return csv.finish();
}

/// A built-in characteristic has a row only for its weight.
std::string criteriaCsv(const Catalogue& catalogue, const RuleSet& rules, Separator separator) {
    ExportTable table{
        .columns = {{"criterion"}, {"type"}, {"unit"}, {"choices"}, {"rated"}, {"weight"}}};
    const auto weight = [&](std::string_view key) { return Decimal::whole(weightOf(rules, key)); };
    for (const Criterion& own : catalogue.criteria()) {
        // With a bar in it, a lone choice is not parted at its commas.
        const std::string choices = join(own.choices, "|") + (own.choices.size() == 1 ? "|" : "");
        table.rows.push_back({own.name, inputDatum(own.type), own.unit, choices, own.rated,
                              weight(fieldKeyOf(own.name))});
    }
    for (const auto& entry : rules.weights) {
        if (!catalogue.field(entry.first).isAdded()) {
            table.rows.push_back({entry.first, {}, {}, {}, {}, weight(entry.first)});
        }
    }
    return csvText(table, separator);
}

std::string rulesCsv(const RuleSet& rules, Separator separator) {
    std::vector<Rule> rows = rules.rules;
    if (rules.minScore != 0) {
        rows.push_back({{"score"}, RuleTest::Min, Decimal::whole(rules.minScore)});
    }
    return InputTable(rows)
        .column("field", [](const Rule& rule) { return rule.field.key; })
        .column("test", [](const Rule& rule) { return toText(rule.test); })
        .column("value", &Rule::value)
        .csv(separator);
}

std::string deliveriesCsv(const Project& project, Separator separator) {
    return InputTable(project.deliveries.items())
        .column("order", &Delivery::order)
        .column("supplier", &Delivery::supplier)
        .column("unit_price", &Delivery::unitPrice)
        .column("lead_time_days", &Delivery::leadTime)
        .column("failed", &Delivery::failed)
        .columnIfUsed("simulated", &Delivery::simulated)
        .csv(separator);
}

} // namespace

ExportFiles projectTables(const Project& project, Separator separator) {
    const RuleSet& contracted =
        ruleSetOf(project, project.scenarios.at(project.contractedScenario));
    Project rest = project;
    rest.orders = {};
    rest.suppliers = {};
    rest.deliveries = {};
    RuleSet& inTable = rest.ruleSets[&contracted - project.ruleSets.data()];
    inTable.rules = {};
    inTable.minScore = 0;
    inTable.weights = {};
    return {{"bids.csv", bidsCsv(project, separator)},
            {"orders.csv", ordersCsv(project, separator)},
            {"suppliers.csv", suppliersCsv(project, separator)},
            {"discounts.csv", discountsCsv(project, separator)},
            {"bundles.csv", bundlesCsv(project, separator)},
            {"criteria.csv", criteriaCsv(project.catalogue, contracted, separator)},
            {"rules.csv", rulesCsv(contracted, separator)},
            {"deliveries.csv", deliveriesCsv(project, separator)},
            {kFolderSettingsFile, projectText(rest)}};
}

} // namespace bidwright::io
