#pragma once

#include <string>
#include <string_view>

namespace bidwright::io {

/// "EUR" for "€", "EUR" or "euros". A sign that several currencies share, such as "$", stands for
/// itself. Empty if the text is no currency. The result lives as long as the program.
std::string_view currencyNamed(std::string_view text);

/// As currencyNamed(), but a currency that it does not know is taken at its word, in capitals.
std::string currencyCode(std::string_view text);

bool isSharedSign(std::string_view currency);
/// Whether "$" can mean "CAD".
bool signCanMean(std::string_view sign, std::string_view code);

} // namespace bidwright::io
