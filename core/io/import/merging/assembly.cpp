#include "core/io/import/merging/assembly.h"

#include "core/domain/validation.h"
#include "core/io/import/checks/checks.h"
#include "core/io/import/merging/item_links.h"
#include "core/io/import/merging/merging.h"
#include "core/io/import/records/criteria_table.h"

namespace bidwright::io {
namespace {

bool isEmptyProject(const Project& project) {
    return project.orders.empty() && project.suppliers.empty();
}

Project startingProject(const Project& base, const std::optional<Project>& settings,
                        ImportMode mode) {
    if (mode == ImportMode::ReplaceAll ||
        (settings && (mode == ImportMode::ReplaceData || isEmptyProject(base)))) {
        return settings.value_or(Project{});
    }
    Project project = base;
    if (mode == ImportMode::ReplaceData) {
        project.orders = {};
        project.suppliers = {};
        project.currency = {};
        project.exchangeRates = {};
        project.announcement = {};
        project.contracts = {};
        project.deliveries = {};
        project.cancelledSuppliers = {};
        project.sources = {};
    } else if (settings && settings->currency == project.currency) {
        project.exchangeRates.insert(settings->exchangeRates.begin(),
                                     settings->exchangeRates.end());
    }
    for (const UnitDefinition& unit : settings ? settings->units : std::vector<UnitDefinition>()) {
        defineUnit(project.units, unit);
    }
    return project;
}

RuleSet& contractedRules(Project& project) {
    const RuleSet& rules = ruleSetOf(project, project.scenarios.at(project.contractedScenario));
    return project.ruleSets[static_cast<std::size_t>(&rules - project.ruleSets.data())];
}

class Assembler {
public:
    Assembler(std::span<TableReading> tables, Project project, ImportContext& context)
        : tables_(tables), project_(std::move(project)), context_(context), book_(project_) {
        readers_.reserve(tables.size());
        for (TableReading& table : tables) {
            readers_.emplace_back(table, context);
        }
        for (const UnitDefinition& unit : context.options.units) {
            defineUnit(project_.units, unit);
        }
        context.units = project_.units;
    }

    Project run(std::string_view usualCurrency, std::vector<SupplierTotal>& totals) && {
        std::vector<std::string> listed;
        for (const TableReading& table : tables_) {
            if (table.kind == TableKind::Criteria) {
                readCriteria(table, project_, context_.notes);
            }
        }
        forEach(TableKind::Orders, [&](TableReader& reader) { readOrders(reader, book_); });
        forEach(TableKind::Suppliers, [&](TableReader& reader) {
            std::ranges::move(readSuppliers(reader, project_), std::back_inserter(listed));
        });
        forEach(TableKind::Rules,
                [&](TableReader& reader) { readRules(reader, contractedRules(project_)); });

        readQuotes(usualCurrency);
        totals = checkTotals(readers_, quotes_);
        Caveats caveats(quotes_);
        findMarkedBids(tables_, readers_, quotes_, context_, caveats);
        checkValidity(readers_, quotes_, caveats);
        caveats.dropReplacedLines();
        if (std::ranges::any_of(tables_, mayHaveVariants)) {
            spreadOverVariants(quotes_, book_);
        }
        settleCurrencies(quotes_, project_, context_);
        linkItems(quotes_, book_, project_, context_);
        const std::size_t known = book_.orders.size();
        const auto linesOf = matchOrders(quotes_, book_, context_);
        context_.matching = matchingTaskOf(quotes_, linesOf, std::span(book_.orders).first(known),
                                           project_, context_.options);
        findDisguisedEstimates(quotes_, linesOf, book_, tables_);
        caveats.report(context_.notes);
        const auto placed = placeBids(quotes_, linesOf, listed, book_, project_, context_);
        project_.orders = std::move(book_.orders);

        forEach(TableKind::Answers, [&](TableReader& reader) {
            if (const auto index = NameIndex(project_.suppliers).find(supplierOfForm(reader))) {
                readAnswers(reader, project_.suppliers[*index]);
            }
        });
        forEach(TableKind::Bundles, [&](TableReader& reader) {
            readBundles(reader, project_, supplierOfForm(reader));
        });
        forEach(TableKind::Discounts,
                [&](TableReader& reader) { readDiscounts(reader, project_); });
        forEach(TableKind::Deliveries,
                [&](TableReader& reader) { readDeliveries(reader, project_); });
        validate(project_);

        accountForTheRest(readers_, quotes_, placed, project_);
        flagOddities(quotes_, placed, project_, context_.notes);
        std::erase_if(totals, [known = NameIndex(project_.suppliers)](const SupplierTotal& total) {
            return !known.find(total.supplier);
        });
        return std::move(project_);
    }

private:
    template <typename Read>
    void forEach(TableKind kind, Read read) {
        for (TableReader& reader : readers_) {
            if (reader.table().use == TableUse::Used && reader.table().kind == kind) {
                reviewTable(reader, {});
                read(reader);
            }
        }
    }

    void readQuotes(std::string_view usualCurrency) {
        const NameIndex known(project_.suppliers);
        for (TableReader& reader : readers_) {
            if (reader.table().givesBids()) {
                fillDownGroups(reader);
                reviewTable(reader, known);
                readBids(reader, bidCount(project_) > 0, quotes_);
            }
        }
        if (!usualCurrency.empty()) {
            for (QuotedBid& quote : quotes_.quotes) {
                quote.currency = quote.currency.empty() ? usualCurrency : quote.currency;
            }
        }
    }

    /// A bid form's other sheets are about the supplier whose prices are in the same workbook.
    std::string_view supplierOfForm(const TableReader& reader) const {
        const auto prices = std::ranges::find_if(tables_, [&](const TableReading& table) {
            return table.kind == TableKind::OneSupplier &&
                   table.sheet->file() == reader.table().sheet->file();
        });
        return prices != tables_.end() ? std::string_view(prices->bidders.front()) : "";
    }

    std::span<TableReading> tables_;
    Project project_;
    ImportContext& context_;
    OrderBook book_;
    std::vector<TableReader> readers_;
    Quotes quotes_;
};

} // namespace

Catalogue catalogueAfter(const LoadedSource& source, const Project& base, ImportMode mode) {
    Project project = startingProject(base, source.settings, mode);
    Notes toldLater;
    for (const SourceFile& file : source.files) {
        for (const auto& sheet : file.sheets) {
            if (const auto table = findCriteriaTable(sheet, file.expected == TableKind::Criteria)) {
                readCriteria(*table, project, toldLater);
            }
        }
    }
    return project.catalogue;
}

Project assembleProject(std::span<TableReading> tables, const Project& base,
                        const std::optional<Project>& settings, ImportContext& context,
                        std::vector<SupplierTotal>& totals) {
    Project start = startingProject(base, settings, context.options.mode);
    const std::string usualCurrency = settings ? settings->currency : "";
    return Assembler(tables, std::move(start), context).run(usualCurrency, totals);
}

} // namespace bidwright::io
