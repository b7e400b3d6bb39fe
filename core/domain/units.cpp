#include "core/domain/units.h"

#include "core/domain/input_error.h"
#include "core/domain/notation.h"
#include "core/domain/text.h"
#include "core/domain/unit_names.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace bidwright {
namespace {

constexpr std::string_view kPieces = "each";

/// One `from` is `ratio` of `to`. Both are bases.
struct UnitLink {
    std::string from;
    std::string to;
    Ratio ratio;
    int specificity = 0;
};

std::vector<UnitLink> linksFor(const UnitPair& units, std::span<const UnitDefinition> definitions) {
    std::vector<UnitLink> links;
    for (const UnitDefinition& definition : definitions) {
        if ((definition.order.empty() || sameName(definition.order, units.order)) &&
            (definition.supplier.empty() || sameName(definition.supplier, units.supplier))) {
            const Unit unit = readUnit(definition.unit);
            const Unit of = readUnit(definition.of);
            links.push_back(
                {unit.base, of.base, definition.amount.ratio() * of.size * unit.size.inverse(),
                 (definition.order.empty() ? 0 : 2) + (definition.supplier.empty() ? 0 : 1)});
        }
    }
    std::ranges::stable_sort(links, std::greater(), &UnitLink::specificity);
    return links;
}

/// How many of the base `to` make one of the base `from`.
std::optional<Ratio> followLinks(std::span<const UnitLink> links, const std::string& from,
                                 const std::string& to) {
    std::map<std::string_view, Ratio> reached{{from, {}}};
    const auto leadsOn = [&](const UnitLink& link) {
        return reached.contains(link.from) != reached.contains(link.to);
    };
    while (!reached.contains(to)) {
        const auto link = std::ranges::find_if(links, leadsOn);
        if (link == links.end()) {
            return std::nullopt;
        }
        if (reached.contains(link->from)) {
            reached.emplace(link->to, reached.at(link->from) * link->ratio);
        } else {
            reached.emplace(link->from, reached.at(link->to) * link->ratio.inverse());
        }
    }
    return reached.at(to);
}

std::string_view dimensionOf(std::string_view base) {
    static const std::map<std::string_view, std::string_view> dimensions{{"kg", "a mass"},
                                                                         {"l", "a volume"},
                                                                         {"m", "a length"},
                                                                         {"m2", "an area"},
                                                                         {kPieces, "a count"}};
    const auto found = dimensions.find(base);
    return found == dimensions.end() ? std::string_view() : found->second;
}

} // namespace

UnitDefinition parseUnitDefinition(std::string_view text) {
    const std::string plain = fileText(text);
    text = plain;
    const std::size_t sign = text.rfind('=');
    std::string_view left = text.substr(0, sign);
    const std::string_view right = sign == text.npos ? "" : trimmed(text.substr(sign + 1));
    const std::size_t digits = std::min(right.find_first_not_of("0123456789."), right.size());
    const std::optional<Decimal> amount = Decimal::parse(right.substr(0, digits));
    if (!amount || right.substr(digits).starts_with(',')) {
        throw InputError(fmt::format("{} does not define a unit: write it as 'case=24 each', or "
                                     "'Cola: case=24 each' for one order",
                                     inQuotes(text)));
    }
    UnitDefinition definition{.amount = *amount, .of = std::string(trimmed(right.substr(digits)))};
    if (const std::size_t colon = left.rfind(':'); colon != left.npos) {
        const std::string_view scope = left.substr(0, colon);
        const std::size_t at = std::min(scope.rfind('@'), scope.size());
        definition.order = trimmed(scope.substr(0, at));
        definition.supplier = trimmed(scope.substr(std::min(at + 1, scope.size())));
        left.remove_prefix(colon + 1);
    }
    left = trimmed(left);
    definition.unit = trimmed(left.substr(left.starts_with("1 ") ? 2 : 0));
    if (definition.of.empty()) {
        definition.of = kPieces;
    }
    validate(definition);
    return definition;
}

std::string describe(const UnitDefinition& definition) {
    std::string scope = definition.order;
    if (!definition.supplier.empty() || scope.find('@') != std::string::npos) {
        scope += '@' + definition.supplier;
    }
    return fmt::format("{}{}1 {} = {} {}", scope, scope.empty() ? "" : ": ", definition.unit,
                       inUsersNotation(definition.amount.toString()), definition.of);
}

void validate(const UnitDefinition& definition) {
    const auto refuse = [&](std::string_view cause) {
        return InputError(fmt::format("{}: {}", inQuotes(describe(definition)), cause));
    };
    if (trimmed(definition.unit).empty() || !definition.amount.isPositive()) {
        throw refuse("a unit needs a name and a size above 0");
    }
    if (readUnit(definition.unit).base == readUnit(definition.of).base) {
        throw refuse("these units convert by themselves, and cannot be defined anew");
    }
}

void defineUnit(std::vector<UnitDefinition>& definitions, UnitDefinition definition) {
    const auto basesOf = [](const UnitDefinition& one) -> std::pair<std::string, std::string> {
        return std::minmax({readUnit(one.unit).base, readUnit(one.of).base});
    };
    std::erase_if(definitions, [&](const UnitDefinition& older) {
        return basesOf(older) == basesOf(definition) && sameName(older.order, definition.order) &&
               sameName(older.supplier, definition.supplier);
    });
    definitions.push_back(std::move(definition));
}

std::optional<Conversion> convertUnit(const UnitPair& units,
                                      std::span<const UnitDefinition> definitions) {
    if (units.quoted.empty() || units.quoted == units.wanted) {
        return Conversion{};
    }
    const Unit quoted = readUnit(units.quoted);
    const Unit wanted = readUnit(units.wanted);
    Ratio ratio = quoted.size * wanted.size.inverse();
    if (quoted.base != wanted.base) {
        const auto across = followLinks(linksFor(units, definitions), quoted.base, wanted.base);
        if (!across) {
            return std::nullopt;
        }
        ratio = ratio * *across;
    }
    const bool container =
        quoted.kind == Unit::Kind::Container || quoted.kind == Unit::Kind::Unknown;
    return Conversion{ratio, container && !ratio.isOne()};
}

UnitDoubt doubtAbout(const UnitPair& units) {
    const std::string quoted(trimmed(units.quoted));
    const std::string wanted(trimmed(units.wanted.empty() ? kPieces : units.wanted));
    for (const std::string& name : {quoted, wanted}) {
        const std::string base = readUnit(name).base;
        UnitDoubt doubt{.unit = base, .of = name == quoted ? wanted : quoted};
        std::vector<std::string> names;
        for (const std::string_view meaning : meaningsOf(base)) {
            doubt.meanings.push_back({base, 1_d, names.emplace_back(meaning)});
        }
        if (!names.empty()) {
            doubt.cause = fmt::format("{} can mean {}", inQuotes(name), listInWords(names, "or"));
            return doubt;
        }
    }
    const std::string_view offered = dimensionOf(readUnit(quoted).base);
    const std::string_view needed = dimensionOf(readUnit(wanted).base);
    if (!offered.empty() && !needed.empty()) {
        return {fmt::format("{} is {}, and the order is in {}, which is {}", inQuotes(quoted),
                            offered, inQuotes(wanted), needed),
                quoted, wanted};
    }
    const auto& [unit, of] = offered.empty() ? std::tie(quoted, wanted) : std::tie(wanted, quoted);
    return {fmt::format("it is not known how many {} make one {}", inQuotes(of), inQuotes(unit)),
            unit, of};
}

bool isKnownUnit(std::string_view text) {
    return !trimmed(text).empty() && readUnit(text).kind != Unit::Kind::Unknown;
}

} // namespace bidwright
