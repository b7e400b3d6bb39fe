#pragma once

#include "core/sourcing/tender.h"

#include <stop_token>
#include <string>
#include <vector>

namespace bidwright::sourcing {

/// Plain facts that show why the tender's limits cannot be met, where there are any:
/// "3 accepted suppliers at 30 % each make only 90 %".
std::vector<std::string> consequencesOf(const Tender& tender, const std::stop_token& stop);

} // namespace bidwright::sourcing
