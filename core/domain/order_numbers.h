#pragma once

#include "core/domain/paperwork.h"
#include "core/domain/round_records.h"

#include <span>
#include <string>
#include <string_view>

namespace bidwright {

/// The local date, ISO 8601.
std::string isoToday();

/// Empty if none is known.
std::string addressOf(const Paperwork& paperwork, std::string_view supplier);

/// Gives each supplier with a contract the next number, unless it has one.
void issueOrderNumbers(Paperwork& paperwork, std::span<const Contract> contracts,
                       const std::string& isoDate = isoToday());

} // namespace bidwright
