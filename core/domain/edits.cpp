#include "core/domain/edits.h"

#include "core/domain/input_error.h"
#include "core/domain/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <tuple>
#include <utility>

namespace bidwright {
namespace {

template <typename Range>
std::string checkedName(const Range& named, std::size_t index, std::string_view name,
                        std::string_view noun) {
    name = trimmed(name);
    if (name.empty()) {
        throw InputError(fmt::format("every {} needs a name", noun));
    }
    if (const auto holder = NameIndex(named).find(name); holder && *holder != index) {
        throw InputError(fmt::format("another {} is already called {}", noun, inQuotes(name)));
    }
    return std::string(name);
}

/// Replaces one name by another wherever it is pointed.
struct Renamer {
    std::string from;
    std::string to;

    void operator()(std::string& name) const {
        if (sameName(name, from)) {
            name = to;
        }
    }

    template <typename Value>
    void inKeys(std::map<std::string, Value>& entries) const {
        for (const auto& [key, value] : std::exchange(entries, {})) {
            entries[sameName(key, from) ? to : key] += value;
        }
    }

    template <typename Item>
    void inEach(SharedList<Item>& list, std::string Item::* member) const {
        list.edit([&](std::vector<Item>& items) {
            for (Item& item : items) {
                (*this)(item.*member);
            }
        });
    }
};

void renameInNotes(Project& project, const Renamer& rename, std::string SourceNote::* member) {
    project.sources.edit([&](std::vector<Source>& sources) {
        for (Source& source : sources) {
            std::ranges::for_each(source.notes, rename, member);
        }
    });
}

/// A form that is out with a supplier still bears the name under which it was sent.
void renameAsSent(const Renamer& rename, std::string& name, std::string& sentAs) {
    if (sentAs.empty() && sameName(name, rename.from)) {
        sentAs = name;
    }
    rename(name);
}

void renameOrderInSteps(Project& project, const Renamer& rename) {
    for (BiddingStep& step : project.steps) {
        for (Requote& requote : step.requotes) {
            requote.prices.edit([&](std::vector<AskedPrice>& prices) {
                for (AskedPrice& asked : prices) {
                    if (!asked.isBundle) {
                        renameAsSent(rename, asked.name, asked.sentAs);
                    }
                }
            });
        }
    }
}

template <typename Visitor>
void visitLimits(Project& project, Visitor visitor) {
    for (Scenario& scenario : project.scenarios) {
        for (Limit& limit : scenario.limits) {
            std::visit(visitor, limit);
        }
    }
}

template <typename Item>
void eraseMentions(SharedList<Item>& list, std::string Item::* member, const NameIndex& removed) {
    list.edit([&](std::vector<Item>& items) {
        std::erase_if(items, [&](const Item& item) { return removed.find(item.*member); });
    });
}

void eraseMentions(std::vector<std::string>& names, const NameIndex& removed) {
    std::erase_if(names, [&](const std::string& name) { return removed.find(name); });
}

void eraseMentions(std::map<std::string, Quantity>& amounts, const NameIndex& removed) {
    std::erase_if(amounts, [&](const auto& entry) { return removed.find(entry.first); });
}

void eraseLimits(Project& project, const std::string* (*namedBy)(const Limit&),
                 const NameIndex& removed) {
    for (Scenario& scenario : project.scenarios) {
        std::erase_if(scenario.limits, [&](const Limit& limit) {
            const std::string* name = namedBy(limit);
            return name != nullptr && removed.find(*name);
        });
    }
}

template <typename Range>
NameIndex namesAt(const Range& named, std::span<const std::size_t> indices) {
    NameIndex names;
    for (const std::size_t index : indices) {
        names.add(named[index].name, index);
    }
    return names;
}

} // namespace

void setBids(Supplier& supplier, std::vector<Bid> bids) {
    std::ranges::reverse(bids);
    std::ranges::stable_sort(bids, {}, placeOf);
    bids.erase(std::ranges::unique(bids, {}, placeOf).begin(), bids.end());
    supplier.bids = std::move(bids);
}

void ruleOut(Supplier& supplier, std::size_t order, std::string_view offer, bool ruledOut) {
    supplier.bids.edit([&](std::vector<Bid>& bids) {
        for (Bid& bid : bids) {
            if (bid.order == order && sameName(bid.terms->offer, offer)) {
                bid.terms.edit([&](BidTerms& terms) { terms.ruledOut = ruledOut; });
            }
        }
    });
}

void renameSupplier(Project& project, std::size_t supplier, std::string_view name) {
    const Renamer rename{project.suppliers[supplier].name,
                         checkedName(project.suppliers, supplier, name, "supplier")};
    rename(project.suppliers[supplier].name);
    rename(project.announcement.supplier);
    rename.inKeys(project.announcement.capacityInUse);
    rename.inKeys(project.paperwork.supplierAddresses);
    std::ranges::for_each(project.paperwork.issued, rename, &OrderNumber::supplier);
    std::ranges::for_each(project.cancelledSuppliers, rename);
    rename.inEach(project.orders, &Order::incumbent);
    rename.inEach(project.contracts, &Contract::supplier);
    rename.inEach(project.deliveries, &Delivery::supplier);
    // Its delivery record stays with it.
    for (PastRound& round : project.pastRounds) {
        rename.inEach(round.contracts, &Contract::supplier);
        rename.inEach(round.deliveries, &Delivery::supplier);
        std::ranges::for_each(round.judgements, rename, &Judgement::supplier);
    }
    std::ranges::for_each(project.units, rename, &UnitDefinition::supplier);
    renameInNotes(project, rename, &SourceNote::supplier);
    rename.inEach(project.matches, &ItemMatch::supplier);
    for (BiddingStep& step : project.steps) {
        for (Requote& requote : step.requotes) {
            renameAsSent(rename, requote.supplier, requote.sentAs);
        }
    }
    visitLimits(project, [&](auto& limit) {
        if constexpr (requires { limit.supplier; }) {
            rename(limit.supplier);
        }
    });
}

void renameOrder(Project& project, std::size_t order, std::string_view name) {
    const Renamer rename{project.orders[order].name,
                         checkedName(project.orders, order, name, "order")};
    rename.inEach(project.orders, &Order::name);
    std::ranges::for_each(project.announcement.onlyOrders, rename);
    rename.inKeys(project.announcement.quantityLeft);
    rename.inEach(project.contracts, &Contract::order);
    rename.inEach(project.deliveries, &Delivery::order);
    std::ranges::for_each(project.units, rename, &UnitDefinition::order);
    renameInNotes(project, rename, &SourceNote::order);
    rename.inEach(project.matches, &ItemMatch::order);
    renameOrderInSteps(project, rename);
    for (Supplier& supplier : project.suppliers) {
        supplier.bundles.edit([&](std::vector<Bundle>& bundles) {
            for (Bundle& bundle : bundles) {
                std::ranges::for_each(bundle.orders, rename);
            }
        });
    }
    visitLimits(project, [&](auto& limit) {
        if constexpr (requires { limit.order; }) {
            rename(limit.order);
        }
    });
}

void renameRuleSet(Project& project, std::size_t ruleSet, std::string_view name) {
    const Renamer rename{project.ruleSets[ruleSet].name,
                         checkedName(project.ruleSets, ruleSet, name, "rule set")};
    rename(project.ruleSets[ruleSet].name);
    for (Scenario& scenario : project.scenarios) {
        rename(scenario.ruleSet);
    }
}

void renameScenario(Project& project, std::size_t scenario, std::string_view name) {
    project.scenarios[scenario].name = checkedName(project.scenarios, scenario, name, "scenario");
}

void removeSuppliers(Project& project, std::span<const std::size_t> suppliers) {
    const NameIndex removed = namesAt(project.suppliers, suppliers);
    std::erase_if(project.suppliers, [&](const Supplier& one) { return removed.find(one.name); });
    eraseLimits(project, supplierNamedBy, removed);
    std::erase_if(project.units, [&](const auto& unit) { return removed.find(unit.supplier); });
    eraseMentions(project.contracts, &Contract::supplier, removed);
    eraseMentions(project.deliveries, &Delivery::supplier, removed);
    eraseMentions(project.cancelledSuppliers, removed);
    eraseMentions(project.announcement.capacityInUse, removed);
    std::erase_if(project.paperwork.supplierAddresses,
                  [&](const auto& entry) { return removed.find(entry.first); });
    if (removed.find(project.announcement.supplier)) {
        project.announcement.supplier.clear();
    }
}

void removeOrders(Project& project, std::span<const std::size_t> orders) {
    const NameIndex removed = namesAt(project.orders, orders);
    std::vector<std::optional<std::size_t>> newIndex;
    std::size_t next = 0;
    for (const Order& order : project.orders) {
        newIndex.push_back(removed.find(order.name) ? std::nullopt : std::optional(next++));
    }
    for (Supplier& supplier : project.suppliers) {
        supplier.bids.edit([&](std::vector<Bid>& bids) {
            std::erase_if(bids, [&](const Bid& bid) { return !newIndex[bid.order]; });
            for (Bid& bid : bids) {
                bid.order = *newIndex[bid.order];
            }
        });
        supplier.bundles.edit([&](std::vector<Bundle>& bundles) {
            std::erase_if(bundles, [&](const Bundle& bundle) {
                return std::ranges::any_of(bundle.orders, [&](const std::string& name) {
                    return removed.find(name).has_value();
                });
            });
        });
    }
    eraseMentions(project.orders, &Order::name, removed);
    eraseLimits(project, orderNamedBy, removed);
    std::erase_if(project.units, [&](const auto& unit) { return removed.find(unit.order); });
    eraseMentions(project.contracts, &Contract::order, removed);
    eraseMentions(project.deliveries, &Delivery::order, removed);
    eraseMentions(project.announcement.onlyOrders, removed);
    eraseMentions(project.announcement.quantityLeft, removed);
    if (project.announcement.onlyOrders.empty()) {
        project.announcement.offerEverything();
    }
}

void removeRuleSet(Project& project, std::size_t ruleSet) {
    if (project.ruleSets.size() == 1) {
        throw InputError("a project needs at least one rule set");
    }
    const Renamer fallBack{project.ruleSets[ruleSet].name,
                           project.ruleSets[ruleSet == 0 ? 1 : 0].name};
    project.ruleSets.erase(project.ruleSets.begin() + static_cast<std::ptrdiff_t>(ruleSet));
    for (Scenario& scenario : project.scenarios) {
        fallBack(scenario.ruleSet);
    }
}

void removeScenario(Project& project, std::size_t scenario) {
    if (project.scenarios.size() == 1) {
        throw InputError("a project needs at least one scenario");
    }
    project.scenarios.erase(project.scenarios.begin() + static_cast<std::ptrdiff_t>(scenario));
    if (project.contractedScenario == scenario) {
        project.contractedScenario = 0;
    } else if (project.contractedScenario > scenario) {
        --project.contractedScenario;
    }
}

std::string unusedName(const NameIndex& taken, std::string_view wanted) {
    std::string name(wanted);
    for (int number = 2; taken.find(name); ++number) {
        name = fmt::format("{} {}", wanted, number);
    }
    return name;
}

} // namespace bidwright
