#pragma once

#include "core/domain/project.h"

namespace bidwright::io {

/// The paper's experiment as a project: 50 suppliers, 50 orders of one unit, and the paper's
/// algorithm. Each order sells for 100 and each bid leaves tai50a's income, so the optimum is 4882.
Project tai50aProject();

} // namespace bidwright::io
