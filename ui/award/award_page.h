#pragma once

#include "core/io/import/sources/source.h"
#include "ui/widgets/page.h"

class QComboBox;
class QLabel;
class QPushButton;
class QTabWidget;

namespace bidwright::ui {

class CompareTab;
class LapseNotice;
class RequoteTab;
class Workspace;

/// Page 6: who gets what, under which limits, and how the deliveries turned out.
class AwardPage : public Page {
    Q_OBJECT

public:
    enum class Tab { Result, Limits, Compare, BetterPrices, Deliveries, Standing };

    explicit AwardPage(Workspace& workspace, QWidget* parent = nullptr);

    void showTab(Tab tab);
    void takeForms(const io::ReturnedForms& forms);
    /// Files the award, asks for new quantities, and runs the round on them.
    void startNextOrder();
    /// What the Export button offers.
    void setExportActions(const QList<QAction*>& actions);

protected:
    void refresh() override;

private:
    void contract(int scenario);

    Workspace& workspace_;
    QComboBox* contracted_;
    QLabel* contractedLabel_;
    QPushButton* nextOrder_ = nullptr;
    QPushButton* export_;
    LapseNotice* lapse_;
    QTabWidget* tabs_;
    CompareTab* compare_;
    RequoteTab* requote_;
};

} // namespace bidwright::ui
