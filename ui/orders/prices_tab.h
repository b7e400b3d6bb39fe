#pragma once

#include <QWidget>

#include <optional>

class QLabel;
class QStackedWidget;

namespace bidwright::ui {

class BidDetails;
class PriceGrid;
class TableView;
class Workspace;

/// The price grid, above the details of the bid in its current cell.
class PricesTab : public QWidget {
    Q_OBJECT

public:
    explicit PricesTab(Workspace& workspace, QWidget* parent = nullptr);

    void refresh();
    /// Puts the keyboard on the supplier's cell for the order, or else on its first bid.
    void selectBidsOf(std::size_t supplier, std::optional<std::size_t> order);
    TableView* view() const { return view_; }

private:
    void followSheet();
    void showDetails();

    Workspace& workspace_;
    PriceGrid* grid_;
    TableView* view_;
    QLabel* legend_;
    BidDetails* details_;
    QStackedWidget* stack_;
};

} // namespace bidwright::ui
