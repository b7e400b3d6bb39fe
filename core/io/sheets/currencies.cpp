#include "core/io/sheets/currencies.h"

#include "core/domain/text.h"

#include <algorithm>
#include <array>
#include <string>
#include <unordered_map>

namespace bidwright::io {
namespace {

/// ISO 4217, without the codes that are also everyday words or units, such as ALL, CUP and KGS.
constexpr std::string_view kCurrencyCodes =
    "AED AFN AMD AOA ARS AUD AZN BAM BBD BDT BGN BHD BND BOB BRL BSD BWP BYN BZD CAD CDF CHF CLP "
    "CNY COP CRC CZK DKK DOP DZD EGP ETB EUR FJD GBP GHS GTQ HKD HNL HRK HUF IDR ILS INR IQD IRR "
    "ISK JMD JOD JPY KES KHR KRW KWD KZT LAK LBP LKR LYD MAD MDL MGA MKD MMK MNT MUR MVR MWK MXN "
    "MYR MZN NAD NGN NIO NOK NPR NZD OMR PAB PEN PGK PHP PKR PLN PYG QAR RON RSD RUB RWF SAR SDG "
    "SEK SGD THB TJS TND TRY TTD TWD TZS UAH UGX USD UYU UZS VES VND XAF XCD XOF XPF YER ZAR ZMW";

struct SharedSign {
    std::string_view sign;
    std::string_view codes;
};

constexpr std::array<SharedSign, 4> kSharedSigns{{
    {"$", "USD CAD AUD NZD SGD HKD TWD MXN ARS CLP COP UYU DOP JMD TTD BBD BSD BZD FJD NAD XCD"},
    {"¥", "JPY CNY"},
    {"kr", "SEK NOK DKK ISK"},
    {"Rs", "INR PKR LKR NPR MUR"},
}};

using CurrencyNames = std::unordered_map<std::string, std::string_view>;

CurrencyNames currencyNames() {
    CurrencyNames names{
        {"€", "EUR"},   {"euro", "EUR"}, {"euros", "EUR"}, {"£", "GBP"},    {"us$", "USD"},
        {"$us", "USD"}, {"us $", "USD"}, {"c$", "CAD"},    {"ca$", "CAD"},  {"a$", "AUD"},
        {"au$", "AUD"}, {"nz$", "NZD"},  {"hk$", "HKD"},   {"s$", "SGD"},   {"r$", "BRL"},
        {"mx$", "MXN"}, {"nt$", "TWD"},  {"₹", "INR"},     {"₴", "UAH"},    {"грн", "UAH"},
        {"₽", "RUB"},   {"руб", "RUB"},  {"zł", "PLN"},    {"kč", "CZK"},   {"₩", "KRW"},
        {"₺", "TRY"},   {"₪", "ILS"},    {"₫", "VND"},     {"฿", "THB"},    {"₦", "NGN"},
        {"₱", "PHP"},   {"₸", "KZT"},    {"lei", "RON"},   {"лв", "BGN"},   {"rmb", "CNY"},
        {"元", "CNY"},  {"円", "JPY"},   {"￥", "¥"},      {"sfr", "CHF"},  {"fr", "CHF"},
        {"rp", "IDR"},  {"rm", "MYR"},   {"ksh", "KES"},   {"dollar", "$"}, {"dollars", "$"},
        {"gel", "GEL"}, {"₾", "GEL"},
    };
    for (std::size_t at = 0; at < kCurrencyCodes.size(); at += 4) {
        names.emplace(nameKey(kCurrencyCodes.substr(at, 3)), kCurrencyCodes.substr(at, 3));
    }
    for (const SharedSign& shared : kSharedSigns) {
        names.emplace(nameKey(shared.sign), shared.sign);
    }
    return names;
}

} // namespace

std::string_view currencyNamed(std::string_view text) {
    static const CurrencyNames names = currencyNames();
    if (text.empty() || text.size() > 16) {
        return {};
    }
    std::string key = nameKey(text);
    if (key.ends_with('.')) {
        key.pop_back();
    }
    const auto found = names.find(key);
    return found != names.end() ? found->second : std::string_view();
}

std::string currencyCode(std::string_view text) {
    if (const std::string_view known = currencyNamed(text); !known.empty()) {
        return std::string(known);
    }
    std::string code(trimmed(text));
    for (char& c : code) {
        c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
    }
    return code;
}

bool isSharedSign(std::string_view currency) {
    return std::ranges::find(kSharedSigns, currency, &SharedSign::sign) != kSharedSigns.end();
}

bool signCanMean(std::string_view sign, std::string_view code) {
    const auto* shared = std::ranges::find(kSharedSigns, sign, &SharedSign::sign);
    return shared != kSharedSigns.end() && code.size() == 3 &&
           shared->codes.find(code) != std::string_view::npos;
}

} // namespace bidwright::io
