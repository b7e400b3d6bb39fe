#include "core/io/import/merging/assembly.h"

#include "core/domain/validation.h"
#include "core/io/import/caveats/marked_bids.h"
#include "core/io/import/caveats/validity.h"
#include "core/io/import/merging/bid_placing.h"
#include "core/io/import/merging/currency_choice.h"
#include "core/io/import/merging/doubts.h"
#include "core/io/import/merging/order_matching.h"
#include "core/io/import/merging/projects.h"
#include "core/io/import/merging/variants.h"
#include "core/io/import/records/bid_columns.h"
#include "core/io/import/records/rules_table.h"

#include <algorithm>
#include <deque>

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
    } else if (settings && settings->currency == project.currency) {
        project.exchangeRates.insert(settings->exchangeRates.begin(),
                                     settings->exchangeRates.end());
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
        for (TableReading& table : tables) {
            readers_.emplace_back(table, context);
        }
    }

    Project run(std::span<const std::string> schedules, std::string_view usualCurrency) && {
        std::vector<std::string> listed;
        forEach(TableKind::Orders, [&](TableReader& reader) { readOrders(reader, book_); });
        forEach(TableKind::Suppliers, [&](TableReader& reader) {
            std::ranges::move(readSuppliers(reader, project_), std::back_inserter(listed));
        });
        forEach(TableKind::Rules,
                [&](TableReader& reader) { readRules(reader, contractedRules(project_)); });

        readQuotes(schedules, usualCurrency);
        Caveats caveats(quotes_);
        findMarkedBids(tables_, quotes_, context_, caveats);
        checkValidity(quotes_, context_.options, caveats);
        caveats.dropReplacedLines();
        spreadOverVariants(quotes_, book_);
        settleCurrencies(quotes_, project_, context_);
        const auto linesOf = matchOrders(quotes_, book_, context_);
        caveats.report(context_.notes);
        placeBids(quotes_, linesOf, listed, book_, project_, context_);
        project_.orders = std::move(book_.orders);

        forEach(TableKind::Answers, [&](TableReader& reader) { readFormAnswers(reader); });
        forEach(TableKind::Deliveries,
                [&](TableReader& reader) { readDeliveries(reader, project_); });
        flagSimilarNames(project_, context_.notes);
        validate(project_);
        return std::move(project_);
    }

private:
    template <typename Read>
    void forEach(TableKind kind, Read read) {
        for (TableReader& reader : readers_) {
            if (reader.table().use == TableUse::Used && reader.table().kind == kind) {
                read(reader);
            }
        }
    }

    void readQuotes(std::span<const std::string> schedules, std::string_view usualCurrency) {
        const NameIndex known(project_.suppliers);
        const bool mayWithdraw = bidCount(project_) > 0;
        for (std::size_t index = 0; index < tables_.size(); ++index) {
            if (tables_[index].use == TableUse::Used && holdsBids(tables_[index].kind)) {
                reviewBidColumns(readers_[index], known);
                requireOneProject(readers_[index]);
                readBids(readers_[index], schedules[index], mayWithdraw, quotes_);
            }
        }
        for (Quote& quote : quotes_.quotes) {
            quote.currency = quote.currency.empty() ? usualCurrency : quote.currency;
        }
    }

    /// They are for the supplier whose prices are in the same workbook.
    void readFormAnswers(TableReader& reader) {
        for (const TableReading& prices : tables_) {
            if (prices.origin == Origin::BidForm && prices.kind == TableKind::OneSupplier &&
                prices.sheet->file() == reader.table().sheet->file()) {
                if (const auto index = NameIndex(project_.suppliers).find(prices.bidders.front())) {
                    readAnswers(reader, project_.suppliers[*index]);
                }
                return;
            }
        }
    }

    std::span<TableReading> tables_;
    Project project_;
    ImportContext& context_;
    OrderBook book_;
    std::deque<TableReader> readers_;
    Quotes quotes_;
};

} // namespace

Project assembleProject(std::span<TableReading> tables, std::span<const std::string> schedules,
                        const Project& base, const std::optional<Project>& settings,
                        ImportContext& context) {
    Project start = startingProject(base, settings, context.options.mode);
    const std::string usualCurrency = settings ? settings->currency : "";
    return Assembler(tables, std::move(start), context).run(schedules, usualCurrency);
}

} // namespace bidwright::io
