#pragma once

#include "core/domain/project.h"
#include "core/io/export/table.h"

#include <string_view>

// The form on which a supplier betters its prices. Forms that are out must still be read, so these
// words never change. Its other words are those of the bid form.
namespace bidwright::io::requote_form {

/// A1 holds kTitle. Below it stand labels in column A with their values in column B, and then a
/// table whose first heading is kLineHeading.
inline constexpr std::string_view kTitle = "Bid form: better prices";
inline constexpr std::string_view kStepLabel = "Bidding step";
inline constexpr std::string_view kFeedbackLabel = "Feedback";
inline constexpr std::string_view kReferenceLabel = "Reference";
inline constexpr std::string_view kLineHeading = "Line";
inline constexpr std::string_view kCurrentPriceHeading = "Current price";
inline constexpr std::string_view kTargetHeading = "Target price";
inline constexpr std::string_view kNewPriceHeading = "New unit price";

// The keys of the table's columns say what a change to one means.
inline constexpr std::string_view kFixed = "fixed";   ///< The new price may be for something else.
inline constexpr std::string_view kShown = "shown";   ///< Nothing is read from it.
inline constexpr std::string_view kAnswer = "answer"; ///< The only one that is read.

/// What is sent, and what a returned form is compared with.
ExportTable table(const Project& project, const Requote& requote);

} // namespace bidwright::io::requote_form
