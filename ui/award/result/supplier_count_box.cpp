#include "ui/award/result/supplier_count_box.h"

#include "core/domain/routine_edits.h"
#include "ui/award/award_parts.h"
#include "ui/document/workspace.h"

#include <algorithm>
#include <iterator>
#include <set>

namespace bidwright::ui {

SupplierCountBox::SupplierCountBox(Workspace& workspace, QWidget* parent)
    : QComboBox(parent), workspace_(workspace) {
    setAccessibleName(tr("Number of suppliers"));
    setSizeAdjustPolicy(AdjustToContents);
    connect(this, &QComboBox::activated, this, &SupplierCountBox::choose);
    connect(&workspace.document(), &Document::changed, this, &SupplierCountBox::follow);
    follow();
}

void SupplierCountBox::follow() {
    constexpr std::ptrdiff_t kMostOffered = 30;
    const Project& project = workspace_.project();
    const std::optional<int> most = mostSuppliers(project.scenarios[project.contractedScenario]);
    std::set<int> counts;
    for (int count = 1; count < std::min(std::ssize(project.suppliers), kMostOffered); ++count) {
        counts.insert(count);
    }
    if (most) {
        counts.insert(*most);
    }
    QStringList choices = {tr("From any number of suppliers")};
    for (const int count : counts) {
        choices.append(count == 1 ? tr("All from one supplier")
                                  : tr("From at most %L1 suppliers").arg(count));
    }
    setChoices(this, choices, most ? 1 + std::distance(counts.begin(), counts.find(*most)) : 0);
    int index = 0;
    for (const int count : counts) {
        setItemData(++index, count);
    }
    setEnabled(project.contracts.empty());
    setToolTip(isEnabled() ? QString() : tr("The signed award stands until you release it."));
}

void SupplierCountBox::choose() {
    const std::optional<int> most =
        currentIndex() > 0 ? std::optional(currentData().toInt()) : std::nullopt;
    editAndRun(workspace_, tr("Change the number of suppliers"), [most](Project& project) {
        setMostSuppliers(project.scenarios[project.contractedScenario], most);
    });
    follow();
}

} // namespace bidwright::ui
