#pragma once

#include "core/sourcing/round/round.h"
#include "ui/award/award_parts.h"
#include "ui/document/document.h"

#include <QWidget>

#include <map>
#include <memory>

namespace bidwright::ui {

/// Asks how much to buy next time, beside what was ordered in the round. It edits a copy.
class NextQuantities : public QWidget {
    Q_OBJECT

public:
    NextQuantities(const Project& project, const sourcing::Round& round, QWidget* parent = nullptr);

    const Document& draft() const { return draft_; }

private:
    void display();

    Document draft_;
    std::shared_ptr<std::map<std::string, Quantity>> ordered_; ///< By nameKey().
    bool hasPlans_;
    AwardTable table_;
};

} // namespace bidwright::ui
