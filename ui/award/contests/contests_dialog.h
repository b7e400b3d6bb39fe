#pragma once

#include "core/sourcing/explain/price_to_win.h"
#include "core/sourcing/round/round.h"
#include "ui/award/award_parts.h"
#include "ui/document/job.h"

#include <QDialog>

#include <memory>
#include <optional>
#include <span>
#include <vector>

class QLabel;
class QPushButton;

namespace bidwright::ui {

/// The prices to win of a round, with the closest contests first. They are sought in the background
/// while it is open, and kept until the round changes.
class ContestsDialog : public QDialog {
    Q_OBJECT

public:
    explicit ContestsDialog(QWidget* parent);

    void setRound(const std::shared_ptr<const sourcing::Round>& round);
    /// Empty until they have been sought.
    std::span<const sourcing::PriceToWin> prices() const;

signals:
    void pricesChanged();

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    struct Found {
        std::vector<sourcing::PriceToWin> prices;
        std::vector<const sourcing::PriceToWin*> closestFirst;
        std::size_t exactCount = 0;
    };

    static Cell cellOf(const sourcing::Round& round, const sourcing::PriceToWin& price, int column);
    static Cell priceCell(const sourcing::PriceToWin& price);

    /// With no time given, the search takes what the round's settings allow.
    void seek(std::optional<double> seconds = {});
    void display();
    void save();

    std::shared_ptr<const sourcing::Round> round_;
    std::shared_ptr<const Found> found_;
    AwardTable table_;
    QLabel* status_;
    QPushButton* longer_ = nullptr;
    QPushButton* save_ = nullptr;
    Job job_;
    Job saving_;
};

} // namespace bidwright::ui
