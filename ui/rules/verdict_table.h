#pragma once

#include "ui/rules/assessment.h"
#include "ui/tables/table_model.h"

#include <memory>

namespace bidwright::ui {

/// Suppliers × rules: the result, the score, and a mark for each characteristic that has a rule.
class VerdictTable : public TableModel {
    Q_OBJECT

public:
    /// The columns before the marks.
    static constexpr int kLeadingColumns = 3;

    using TableModel::TableModel;

    void setAssessments(std::vector<Assessment> assessments, const RuleSet& rules,
                        const Catalogue& catalogue);
    const std::vector<Assessment>& assessments() const { return *assessments_; }

private:
    std::shared_ptr<const std::vector<Assessment>> assessments_ =
        std::make_shared<std::vector<Assessment>>();
};

/// The tooltip is a sentence on what the result means.
Cell resultCell(Assessment::Result result);

} // namespace bidwright::ui
