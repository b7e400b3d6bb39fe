#pragma once

#include "core/domain/bidding_step.h"
#include "core/io/export/table.h"
#include "core/io/sheets/sheet.h"

#include <optional>
#include <string>
#include <vector>

namespace bidwright::io {

/// By its title or its headings, whatever format it was saved in.
bool isRequoteForm(const Sheet& sheet);

/// A re-quote form as a supplier sent it back. The sheet must outlive it. All of this throws
/// InputError, naming the cell.
class ReturnedForm {
public:
    explicit ReturnedForm(const Sheet& sheet);

    Place place() const { return {sheet_->file()}; }
    const std::string& supplier() const { return supplier_; }
    const std::string& reference() const { return reference_; }
    std::size_t step() const { return step_; } ///< From 1.
    Feedback feedback() const { return feedback_; }

    /// The new price of each line, if it has one. A change that may alter what a price is for is
    /// refused, and any other becomes a warning.
    std::vector<std::optional<Money>> newPrices(const ExportTable& sent, const Requote& requote,
                                                std::vector<std::string>& warnings) const;

private:
    std::string fact(std::string_view label) const;

    const Sheet* sheet_;
    std::size_t headings_;
    std::string supplier_;
    std::string reference_;
    std::size_t step_ = 0;
    Feedback feedback_ = Feedback::None;
};

} // namespace bidwright::io
