#pragma once

#include "core/domain/project.h"

#include <array>
#include <string_view>
#include <tuple>
#include <utility>

// The project file's keys and words, for the reader and the writer alike. Saved files depend on
// them, and on the members' defaults, since a member at its default is left out.
namespace bidwright::io::schema {

inline constexpr std::string_view kFormatKey = "format";
inline constexpr std::string_view kFormat = "bidwright-project";
inline constexpr std::string_view kVersionKey = "version";
inline constexpr std::string_view kLimitKindKey = "kind";

enum class Presence { Optional, Required };
inline constexpr Presence kRequired = Presence::Required;

template <typename Record, typename Value>
struct Member {
    std::string_view key;
    Value Record::* value;
    Presence presence = Presence::Optional;
};

template <typename Record, typename Value>
constexpr Member<Record, Value> member(std::string_view key, Value Record::* value,
                                       Presence presence = Presence::Optional) {
    return {key, value, presence};
}

/// An index that the file holds as the name of an entry in one of the project's lists, which is
/// read before it.
template <typename Record, typename List>
struct Reference {
    std::string_view key;
    std::size_t Record::* value;
    Presence presence;
    List Project::* list;
};

template <typename Type>
struct Of {};

template <typename Type>
concept Record = requires { members(Of<Type>()); };

struct AnyValue {
    template <typename Type>
    operator Type() const;
};

template <typename Type, std::size_t... Index>
constexpr bool hasAsManyMembers(std::index_sequence<Index...> /*count*/) {
    return requires { Type{(void(Index), AnyValue())...}; } &&
           !requires { Type{AnyValue(), (void(Index), AnyValue())...}; };
}

template <Record Type>
void forEachMember(auto visit) {
    static constexpr auto all = members(Of<Type>());
    static_assert(
        hasAsManyMembers<Type>(std::make_index_sequence<std::tuple_size_v<decltype(all)>>()),
        "A member is missing from the schema below, so saving a project would lose it");
    std::apply([&](const auto&... each) { (visit(each), ...); }, all);
}

template <typename... Words>
constexpr auto wordList(Words... words) {
    return std::array<std::string_view, sizeof...(Words)>{words...};
}

// Each list of words is in the order of its type's values.
constexpr auto words(Of<Conduct>) {
    return wordList("answers", "declines", "stays_silent", "misunderstands");
}
constexpr auto words(Of<FieldType>) {
    return wordList("number", "yes_no", "ordered", "list");
}
constexpr auto words(Of<Standing>) {
    return wordList("new", "trusted", "rejected");
}
constexpr auto words(Of<Audience>) {
    return wordList("everyone", "shortlist", "one_supplier", "direct_contract");
}
constexpr auto words(Of<Feedback>) {
    return wordList("none", "rank", "gap", "target");
}
constexpr auto words(Of<Strategy>) {
    return wordList("holds", "concedes", "undercuts", "gambles", "goes_lowest");
}
constexpr auto words(Of<Measure>) {
    return wordList("spend", "quantity", "share", "lots");
}
constexpr auto words(Of<TaxTreatment>) {
    return wordList("undecided", "recoverable", "cost");
}
constexpr auto words(Of<SourceNote::Kind>) {
    return wordList("check", "omission", "doubt", "settled");
}
constexpr auto words(Of<AwardRange::Scope>) {
    return wordList("each_supplier", "one_supplier", "group");
}
constexpr auto words(Of<Limit>) {
    return wordList("winner_count", "award_range", "minimum_batch", "lock", "ban", "exclusion",
                    "keep_incumbents", "switching_cost", "split", "preference", "score_preference",
                    "whole_lots", "skip_lot", "divide_orders", "part_limits");
}
static_assert(words(Of<Limit>()).size() == std::variant_size_v<Limit>);

// clang-format off
constexpr auto members(Of<StockPlan>) {
    return std::tuple(member("forecast", &StockPlan::forecast, kRequired),
                      member("safety_stock", &StockPlan::safetyStock),
                      member("stock", &StockPlan::stock),
                      member("on_order", &StockPlan::onOrder));
}

constexpr auto members(Of<Order>) {
    return std::tuple(member("name", &Order::name, kRequired),
                      member("description", &Order::description),
                      member("unit", &Order::unit),
                      member("quantity", &Order::quantity),
                      member("plan", &Order::plan),
                      member("selling_price", &Order::sellingPrice),
                      member("max_price", &Order::maxPrice),
                      member("max_lead_time_days", &Order::maxLeadTime),
                      member("last_price", &Order::lastPrice),
                      member("estimate", &Order::estimate),
                      member("incumbent", &Order::incumbent),
                      member("max_surplus_percent", &Order::maxSurplus),
                      member("lot", &Order::lot),
                      member("divisible", &Order::divisible),
                      member("code", &Order::code),
                      member("part_number", &Order::partNumber),
                      member("barcode", &Order::barcode));
}

constexpr auto members(Of<BidTerms>) {
    return std::tuple(member("offer", &BidTerms::offer),
                      member("unit", &BidTerms::unit),
                      member("price_per", &BidTerms::pricePer),
                      member("pack_size", &BidTerms::packSize),
                      member("min_order_quantity", &BidTerms::minOrderQuantity),
                      member("available", &BidTerms::available),
                      member("line_discount_percent", &BidTerms::discounts),
                      member("line_fee", &BidTerms::lineFee),
                      member("freight_per_unit", &BidTerms::freightPerUnit),
                      member("duty_percent", &BidTerms::dutyPercent),
                      member("tax_percent", &BidTerms::taxPercent),
                      member("tax_included", &BidTerms::taxIncluded),
                      member("ruled_out", &BidTerms::ruledOut),
                      member("supplier_item_code", &BidTerms::itemCode),
                      member("supplier_item_name", &BidTerms::itemName));
}

constexpr auto members(Of<Bid>) {
    return std::tuple(Reference<Bid, SharedList<Order>>{"order", &Bid::order, kRequired, &Project::orders},
                      member("unit_price", &Bid::unitPrice, kRequired),
                      member("min_quantity", &Bid::minQuantity),
                      member("lead_time_days", &Bid::leadTime),
                      member("capacity_use", &Bid::capacityUse),
                      member("currency", &Bid::currency),
                      member("terms", &Bid::terms));
}

constexpr auto members(Of<AskedPrice>) {
    return std::tuple(member("name", &AskedPrice::name, kRequired),
                      member("sent_as", &AskedPrice::sentAs),
                      member("bundle", &AskedPrice::isBundle),
                      member("need", &AskedPrice::need),
                      member("min_quantity", &AskedPrice::minQuantity),
                      member("lead_time_days", &AskedPrice::leadTime),
                      member("currency", &AskedPrice::currency),
                      member("terms", &AskedPrice::terms),
                      member("price", &AskedPrice::price, kRequired),
                      member("rank", &AskedPrice::rank),
                      member("gap_percent", &AskedPrice::gap),
                      member("target", &AskedPrice::target),
                      member("new_price", &AskedPrice::newPrice));
}

constexpr auto members(Of<Requote>) {
    return std::tuple(member("supplier", &Requote::supplier, kRequired),
                      member("sent_as", &Requote::sentAs),
                      member("reference", &Requote::reference),
                      member("answered", &Requote::answered),
                      member("prices", &Requote::prices));
}

constexpr auto members(Of<AwardTotal>) {
    return std::tuple(member("cost", &AwardTotal::cost, kRequired),
                      member("orders", &AwardTotal::orderCount, kRequired));
}

constexpr auto members(Of<BiddingStep>) {
    return std::tuple(member("feedback", &BiddingStep::feedback, kRequired),
                      member("simulated", &BiddingStep::simulated),
                      member("before", &BiddingStep::before),
                      member("after", &BiddingStep::after),
                      member("suppliers", &BiddingStep::requotes));
}

constexpr auto members(Of<Bargaining>) {
    return std::tuple(member("strategy", &Bargaining::strategy),
                      member("largest_cut_percent", &Bargaining::largestCut));
}

constexpr auto members(Of<Behaviour>) {
    return std::tuple(member("conduct", &Behaviour::conduct),
                      member("reply_hours", &Behaviour::replyHours),
                      member("failure_chance_percent", &Behaviour::failureChance),
                      member("late_chance_percent", &Behaviour::lateChance),
                      member("days_late", &Behaviour::daysLate),
                      member("overcharge_chance_percent", &Behaviour::overchargeChance),
                      member("overcharge_percent", &Behaviour::overcharge),
                      member("bargaining", &Behaviour::bargaining));
}

constexpr auto members(Of<Bundle>) {
    return std::tuple(member("name", &Bundle::name, kRequired),
                      member("price", &Bundle::price, kRequired),
                      member("orders", &Bundle::orders, kRequired));
}

constexpr auto members(Of<DiscountTier>) {
    return std::tuple(member("from_spend", &DiscountTier::fromSpend, kRequired),
                      member("percent", &DiscountTier::percent, kRequired));
}

constexpr auto members(Of<SupplierTerms>) {
    return std::tuple(member("shipping_fee", &SupplierTerms::shippingFee),
                      member("free_shipping_from", &SupplierTerms::freeShippingFrom),
                      member("min_order_value", &SupplierTerms::minOrderValue),
                      member("discounts", &SupplierTerms::discounts));
}

constexpr auto members(Of<AgentProgram>) {
    return std::tuple(member("command", &AgentProgram::command, kRequired),
                      member("timeout_seconds", &AgentProgram::timeoutSeconds),
                      member("conduct", &AgentProgram::conduct),
                      member("reasons", &AgentProgram::reasons),
                      member("deliveries", &AgentProgram::deliveries),
                      member("error_output", &AgentProgram::errorOutput));
}

constexpr auto members(Of<Supplier>) {
    return std::tuple(member("name", &Supplier::name, kRequired),
                      member("capacity", &Supplier::capacity),
                      member("fixed_cost", &Supplier::fixedCost),
                      member("standing", &Supplier::standing),
                      member("characteristics", &Supplier::values),
                      member("behaviour", &Supplier::behaviour),
                      member("terms", &Supplier::terms),
                      member("program", &Supplier::program),
                      member("bids", &Supplier::bids),
                      member("bundles", &Supplier::bundles));
}

constexpr auto members(Of<Criterion>) {
    return std::tuple(member("name", &Criterion::name, kRequired),
                      member("type", &Criterion::type, kRequired),
                      member("unit", &Criterion::unit),
                      member("choices", &Criterion::choices),
                      member("rated", &Criterion::rated));
}

constexpr auto members(Of<RuleSet>) {
    return std::tuple(member("name", &RuleSet::name, kRequired),
                      member("min_score", &RuleSet::minScore),
                      member("price_tolerance_percent", &RuleSet::priceTolerance),
                      member("lead_time_tolerance_days", &RuleSet::leadTimeTolerance),
                      member("weights", &RuleSet::weights),
                      member("rules", &RuleSet::rules));
}

constexpr auto members(Of<WinnerCount>) {
    return std::tuple(member("min", &WinnerCount::min),
                      member("max", &WinnerCount::max));
}

constexpr auto members(Of<AwardRange>) {
    return std::tuple(member("scope", &AwardRange::scope, kRequired),
                      member("supplier", &AwardRange::supplier),
                      member("group", &AwardRange::group),
                      member("measure", &AwardRange::measure, kRequired),
                      member("min", &AwardRange::min),
                      member("max", &AwardRange::max),
                      member("forced", &AwardRange::forced));
}

constexpr auto members(Of<MinimumBatch>) {
    return std::tuple();
}

constexpr auto members(Of<Lock>) {
    return std::tuple(member("order", &Lock::order, kRequired),
                      member("supplier", &Lock::supplier, kRequired));
}

constexpr auto members(Of<Ban>) {
    return std::tuple(member("order", &Ban::order, kRequired),
                      member("supplier", &Ban::supplier, kRequired));
}

constexpr auto members(Of<Exclusion>) {
    return std::tuple(member("supplier", &Exclusion::supplier, kRequired),
                      member("reason", &Exclusion::reason));
}

constexpr auto members(Of<KeepIncumbents>) {
    return std::tuple();
}

constexpr auto members(Of<SwitchingCost>) {
    return std::tuple(member("per_order", &SwitchingCost::perOrder, kRequired));
}

constexpr auto members(Of<Split>) {
    return std::tuple(member("order", &Split::order),
                      member("shares", &Split::shares, kRequired));
}

constexpr auto members(Of<Preference>) {
    return std::tuple(member("supplier", &Preference::supplier, kRequired),
                      member("percent", &Preference::percent, kRequired));
}

constexpr auto members(Of<ScorePreference>) {
    return std::tuple(member("percent_per_point", &ScorePreference::percentPerPoint, kRequired));
}

constexpr auto members(Of<WholeLots>) {
    return std::tuple();
}

constexpr auto members(Of<SkipLot>) {
    return std::tuple(member("lot", &SkipLot::lot, kRequired));
}

constexpr auto members(Of<DivideOrders>) {
    return std::tuple();
}

constexpr auto members(Of<PartLimits>) {
    return std::tuple(member("smallest_percent", &PartLimits::smallest),
                      member("most", &PartLimits::most));
}

constexpr auto members(Of<Scenario>) {
    return std::tuple(member("name", &Scenario::name, kRequired),
                      member("rule_set", &Scenario::ruleSet),
                      member("limits", &Scenario::limits));
}

constexpr auto members(Of<Announcement>) {
    return std::tuple(member("audience", &Announcement::audience),
                      member("supplier", &Announcement::supplier),
                      member("shortlist", &Announcement::shortlist),
                      member("deadline_hours", &Announcement::deadlineHours),
                      member("ask_capacity", &Announcement::askCapacity),
                      member("only_orders", &Announcement::onlyOrders),
                      member("quantity_left", &Announcement::quantityLeft),
                      member("capacity_in_use", &Announcement::capacityInUse));
}

constexpr auto members(Of<Contract>) {
    return std::tuple(member("order", &Contract::order, kRequired),
                      member("supplier", &Contract::supplier, kRequired),
                      member("quantity", &Contract::quantity, kRequired),
                      member("unit_price", &Contract::unitPrice, kRequired),
                      member("lead_time_days", &Contract::leadTime),
                      member("needed", &Contract::needed),
                      member("offer", &Contract::offer),
                      member("bundle", &Contract::bundle),
                      member("currency", &Contract::currency),
                      member("rate", &Contract::rate),
                      member("amount", &Contract::amount));
}

constexpr auto members(Of<Delivery>) {
    return std::tuple(member("order", &Delivery::order, kRequired),
                      member("supplier", &Delivery::supplier, kRequired),
                      member("unit_price", &Delivery::unitPrice),
                      member("lead_time_days", &Delivery::leadTime),
                      member("failed", &Delivery::failed),
                      member("simulated", &Delivery::simulated));
}

constexpr auto members(Of<Judgement>) {
    return std::tuple(member("supplier", &Judgement::supplier, kRequired),
                      member("continues", &Judgement::continues, kRequired),
                      member("simulated", &Judgement::simulated),
                      member("reasons", &Judgement::reasons),
                      member("overruled", &Judgement::overruled));
}

constexpr auto members(Of<PastRound>) {
    return std::tuple(member("closed_on", &PastRound::closedOn),
                      member("scenario", &PastRound::scenario),
                      member("total_cost", &PastRound::totalCost),
                      member("contracts", &PastRound::contracts),
                      member("deliveries", &PastRound::deliveries),
                      member("judgements", &PastRound::judgements),
                      member("bidding_steps", &PastRound::steps));
}

constexpr auto members(Of<OrderNumber>) {
    return std::tuple(member("supplier", &OrderNumber::supplier, kRequired),
                      member("number", &OrderNumber::number, kRequired),
                      member("date", &OrderNumber::date, kRequired));
}

constexpr auto members(Of<Paperwork>) {
    return std::tuple(member("buyer_address", &Paperwork::buyerAddress),
                      member("delivery_address", &Paperwork::deliveryAddress),
                      member("supplier_addresses", &Paperwork::supplierAddresses),
                      member("deliver_within_days", &Paperwork::deliverWithin),
                      member("note", &Paperwork::note),
                      member("number_prefix", &Paperwork::numberPrefix),
                      member("next_number", &Paperwork::nextNumber),
                      member("issued", &Paperwork::issued));
}

constexpr auto members(Of<UnitDefinition>) {
    return std::tuple(member("unit", &UnitDefinition::unit, kRequired),
                      member("amount", &UnitDefinition::amount, kRequired),
                      member("of", &UnitDefinition::of, kRequired),
                      member("order", &UnitDefinition::order),
                      member("supplier", &UnitDefinition::supplier));
}

constexpr auto members(Of<SourceNote>) {
    return std::tuple(member("kind", &SourceNote::kind, kRequired),
                      member("text", &SourceNote::text, kRequired),
                      member("supplier", &SourceNote::supplier),
                      member("order", &SourceNote::order));
}

constexpr auto members(Of<Source>) {
    return std::tuple(member("name", &Source::name, kRequired),
                      member("notes", &Source::notes));
}

constexpr auto members(Of<ItemMatch>) {
    return std::tuple(member("order", &ItemMatch::order, kRequired),
                      member("supplier", &ItemMatch::supplier, kRequired),
                      member("item", &ItemMatch::item, kRequired),
                      member("confirmed", &ItemMatch::confirmed, kRequired));
}

constexpr auto members(Of<Project>) {
    return std::tuple(member("title", &Project::title),
                      member("buyer", &Project::buyer),
                      member("paperwork", &Project::paperwork),
                      member("currency", &Project::currency),
                      member("exchange_rates", &Project::exchangeRates),
                      member("units", &Project::units),
                      member("tax", &Project::tax),
                      member("max_surplus_percent", &Project::maxSurplus),
                      member("sources", &Project::sources),
                      member("criteria", &Project::catalogue), // Before any value or rule.
                      member("orders", &Project::orders),
                      member("suppliers", &Project::suppliers),
                      member("matches", &Project::matches),
                      member("rule_sets", &Project::ruleSets),
                      member("scenarios", &Project::scenarios),
                      Reference<Project, std::vector<Scenario>>{"contracted_scenario",
                          &Project::contractedScenario, Presence::Optional, &Project::scenarios},
                      member("solver_options", &Project::solverOptions),
                      member("allow_partial_award", &Project::allowPartialAward),
                      member("announcement", &Project::announcement),
                      member("contracts", &Project::contracts),
                      member("deliveries", &Project::deliveries),
                      member("simulate_deliveries", &Project::simulateDeliveries),
                      member("cancelled_suppliers", &Project::cancelledSuppliers),
                      member("past_rounds", &Project::pastRounds),
                      member("bidding_steps", &Project::steps));
}
// clang-format on

} // namespace bidwright::io::schema
