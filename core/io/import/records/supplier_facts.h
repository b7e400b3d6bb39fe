#pragma once

#include "core/domain/supplier.h"

#include <span>
#include <string_view>

namespace bidwright::io {

/// All that a table can say about a supplier in any project: the paper's fields, and its capacity,
/// terms, standing and behaviour, described in the same way.
std::span<const Field> supplierFacts();
/// One of those, or one of the buyer's criteria.
const Field* findSupplierFact(std::string_view key, const Catalogue& catalogue);
/// The criterion that a heading names, alone or with its unit: "Warranty (months)".
const Field* criterionHeaded(std::string_view heading, const Catalogue& catalogue);

/// Whether it is an amount of SupplierTerms, such as the shipping fee.
bool isAmountOfTerms(std::string_view key);
/// Whether a supplier may say it of itself.
bool isSuppliersToSay(const Field& fact);

/// An unknown value puts back the default.
void setSupplierFact(Supplier& supplier, std::string_view key, FieldValue value);

} // namespace bidwright::io
