#pragma once

#include "ui/award/award_parts.h"
#include "ui/award/award_tab.h"
#include "ui/award/deliveries/delivery_sheet.h"

#include <memory>

class QCheckBox;
class QLabel;

namespace bidwright::ui {

class Notice;

/// Stage 5: signs the award, records how each contract turned out, and closes the round.
class DeliveriesTab : public AwardTab {
    Q_OBJECT

public:
    explicit DeliveriesTab(Workspace& workspace, QWidget* parent = nullptr);

    void refresh() override;

signals:
    void roundClosed();

private:
    QLayout* createRecordButtons();
    QLayout* createRoundButtons();
    void enableButtons();
    QString summary() const;
    const agents::Outcome* selectedSupplier() const;
    void markSelection(DeliverySheet::State state);
    void toggleCancellation();
    bool sign();
    /// Asks, unless the award is signed already. False if it stays unsigned.
    bool signFirst();
    void closeRound(bool offerAgain);

    std::shared_ptr<const sourcing::Round> round_;
    std::shared_ptr<const DeliverySheet> sheet_;
    bool current_ = false;
    bool signed_ = false;
    Notice* unsigned_;
    AwardTable table_;
    std::vector<QPushButton*> marks_;
    QPushButton* cancel_ = nullptr;
    QCheckBox* simulate_;
    QLabel* summary_;
    QPushButton* release_ = nullptr;
    QPushButton* offerAgain_ = nullptr;
    QPushButton* close_ = nullptr;
};

} // namespace bidwright::ui
