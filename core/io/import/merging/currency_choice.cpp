
#include "core/domain/text.h"
#include "core/io/import/merging/merging.h"
#include "core/io/sheets/currencies.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

namespace bidwright::io {
namespace {

struct CurrencyUse {
    std::size_t count = 0;
    const QuotedBid* first = nullptr;
};
/// Prices that name no currency are under the empty name.
using CurrencyUses = std::map<std::string_view, CurrencyUse>;

bool hasCurrencyColumn(const Quotes& quotes, const QuotedBid& quote) {
    return quotes.lines[quote.line].reader->column(Role::Currency).has_value();
}

/// A supplier that writes one sign on some of its prices means it for all.
void spreadSigns(Quotes& quotes) {
    std::vector<std::set<std::string_view>> signs(quotes.suppliers.size());
    for (const QuotedBid& quote : quotes.quotes) {
        if (!quote.currency.empty()) {
            signs[quote.supplier].insert(quote.currency);
        }
    }
    for (QuotedBid& quote : quotes.quotes) {
        const auto& used = signs[quote.supplier];
        if (quote.price && quote.currency.empty() && used.size() == 1 &&
            !hasCurrencyColumn(quotes, quote)) {
            quote.currency = *used.begin();
        }
    }
}

CurrencyUses currencyUses(const Quotes& quotes) {
    CurrencyUses uses;
    for (const QuotedBid& quote : quotes.quotes) {
        if (quote.price) {
            ++uses.try_emplace(quote.currency, CurrencyUse{0, &quote}).first->second.count;
        }
    }
    return uses;
}

/// "$" becomes the project's dollar, or the only one in the tables.
void resolveSharedSigns(Quotes& quotes, const Project& project) {
    const CurrencyUses uses = currencyUses(quotes);
    for (const auto& [sign, use] : uses) {
        std::vector<std::string_view> meanings;
        for (const auto& [code, other] : uses) {
            if (signCanMean(sign, code)) {
                meanings.push_back(code);
            }
        }
        if (signCanMean(sign, project.currency)) {
            meanings = {currencyNamed(project.currency)};
        }
        if (meanings.size() == 1 && !project.exchangeRates.contains(std::string(sign))) {
            for (QuotedBid& quote : quotes.quotes) {
                quote.currency = quote.currency == sign ? meanings.front() : quote.currency;
            }
        }
    }
}

Answer rateAnswer(std::string_view currency, std::string_view home) {
    return {fmt::format("What 1 {} is worth in {}", currency, home),
            "rate",
            {fmt::format("{}=", currency)},
            Answer::Needs::Number};
}

/// The commonest currency that has no rate, unless some prices name none.
std::string chooseHome(const CurrencyUses& uses, const Quotes& quotes, const Project& project,
                       ImportContext& context) {
    std::string_view home;
    std::size_t most = 0;
    for (const auto& [currency, use] : uses) {
        if (!currency.empty() && !project.exchangeRates.contains(std::string(currency)) &&
            use.count > most) {
            home = currency;
            most = use.count;
        }
    }
    const auto unnamed = uses.find({});
    // A workbook's plain dollar format says USD, whatever dollar its author meant.
    const auto isFormatted = [&](const QuotedBid& quote) {
        return quotes.lines[quote.line]
                       .reader->cell(quotes.lines[quote.line].row, quote.column)
                       .type == CellType::Number &&
               !hasCurrencyColumn(quotes, quote);
    };
    const bool hasOnlyDollars =
        uses.size() <= 2 && (home == "$" || (home == "USD" && isFormatted(*uses.at(home).first)));
    if (home.empty() || (unnamed == uses.end() && bidCount(project) == 0)) {
        return std::string(home);
    }
    if (!hasOnlyDollars) {
        throw ImportQuestion(
            quotes.placeOf(*uses.at(home).first),
            fmt::format("this price is in {}, and others name no currency", home),
            {{fmt::format("They are all in {}", home), "currency", {std::string(home)}},
             rateAnswer(home, "the currency of the others")});
    }
    if (unnamed != uses.end()) {
        context.notes.add(
            quotes.placeOf(*unnamed->second.first),
            "this supplier's prices name no currency, and were taken to be in $ like the others");
    }
    return std::string(home);
}

void adoptChosenCurrency(Project& project, const ImportOptions& options) {
    if (!options.currency.empty() && options.currency != project.currency) {
        if (!project.currency.empty() && bidCount(project) > 0 &&
            !signCanMean(project.currency, options.currency)) {
            throw InputError(fmt::format("the project's bids are compared in {}, not in {}",
                                         project.currency, options.currency));
        }
        if (!project.currency.empty()) {
            project.exchangeRates.clear();
        }
        project.currency = options.currency;
    }
    for (const auto& [currency, rate] : options.rates) {
        project.exchangeRates[currency] = rate;
    }
    project.exchangeRates.erase(project.currency);
}

} // namespace

void settleCurrencies(Quotes& quotes, Project& project, ImportContext& context) {
    adoptChosenCurrency(project, context.options);
    if (context.sideCurrencies.empty() &&
        std::ranges::all_of(quotes.quotes, &std::string_view::empty, &QuotedBid::currency)) {
        return;
    }
    spreadSigns(quotes);
    // A project in "$" is in the one dollar that the new prices name.
    const auto isMeant = [&](const auto& use) {
        return signCanMean(project.currency, use.first) &&
               !project.exchangeRates.contains(std::string(use.first));
    };
    if (const CurrencyUses named =
            isSharedSign(project.currency) ? currencyUses(quotes) : CurrencyUses();
        std::ranges::count_if(named, isMeant) == 1) {
        project.currency = std::ranges::find_if(named, isMeant)->first;
    }
    resolveSharedSigns(quotes, project);
    const CurrencyUses uses = currencyUses(quotes);
    const std::string home =
        project.currency.empty() ? chooseHome(uses, quotes, project, context) : project.currency;
    const std::string homeInWords = home.empty() ? "the project's currency" : home;
    for (const auto& [currency, use] : uses) {
        if (!currency.empty() && currency != home &&
            !project.exchangeRates.contains(std::string(currency))) {
            throw ImportQuestion(
                quotes.placeOf(*use.first),
                fmt::format("{} {} in {}, and cannot be compared in {} without an exchange rate",
                            countOf(use.count, "price"), use.count == 1 ? "is" : "are", currency,
                            homeInWords),
                {rateAnswer(currency, homeInWords)});
        }
    }
    for (const auto& [currency, place] : context.sideCurrencies) {
        if (!home.empty() && currency != home && !signCanMean(currency, home) &&
            !signCanMean(home, currency)) {
            throw InputError(
                place,
                fmt::format("the amount is in {}, but only bids can be in another currency than {}",
                            currency, home));
        }
    }
    for (QuotedBid& quote : quotes.quotes) {
        quote.currency = quote.currency == home ? std::string_view() : quote.currency;
    }
    project.currency = home;
}

} // namespace bidwright::io
