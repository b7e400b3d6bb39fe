#pragma once

#include "core/domain/bidding_step.h"
#include "core/io/import/sources/source.h"
#include "ui/award/award_parts.h"
#include "ui/award/award_tab.h"

#include <cstdint>
#include <vector>

class QComboBox;
class QPushButton;
class QStackedWidget;

namespace bidwright::ui {

class ChartView;
class EmptyState;
class Notice;
class RequoteCommands;

/// Asking for better prices, and what each step brought.
class RequoteTab : public AwardTab {
    Q_OBJECT

public:
    explicit RequoteTab(Workspace& workspace, QWidget* parent = nullptr);

    void takeForms(const io::ReturnedForms& forms);
    void refresh() override;

private:
    QWidget* createStepsView();
    QLayout* createButtons();
    void report(const QString& summary, const QStringList& remarks);
    std::vector<BiddingStep> chosenSteps();
    void showStep();

    RequoteCommands* commands_;
    Notice* news_;
    std::uint64_t newsRevision_ = 0; ///< The news speak of this state of the project.
    QComboBox* rounds_;
    QStackedWidget* states_;
    EmptyState* empty_;
    QWidget* buttons_;
    QPushButton* takeBack_ = nullptr;
    AwardTable stepTable_;
    AwardTable supplierTable_;
    AwardTable priceTable_;
    ChartView* chart_;
    std::vector<BiddingStep> steps_; ///< Those in view.
};

} // namespace bidwright::ui
