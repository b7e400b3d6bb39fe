#pragma once

#include "core/sourcing/round/round.h"
#include "ui/tables/table_model.h"

#include <QCoreApplication>

#include <span>
#include <vector>

namespace bidwright::ui {

/// Contracts beside their deliveries, a row for each contract.
class DeliverySheet {
    Q_DECLARE_TR_FUNCTIONS(DeliverySheet)

public:
    enum ColumnId {
        OrderName,
        SupplierName,
        Amount,
        AgreedPrice,
        AgreedDays,
        Status,
        Charged,
        DaysTaken,
        Verdict
    };
    enum class State { Open, Delivered, Failed, Cancelled };

    explicit DeliverySheet(const sourcing::Round& round);
    /// The tolerances of that time are not kept, so its deliveries get no verdict.
    explicit DeliverySheet(const PastRound& round);

    static QString nameOf(State state);

    std::vector<Column> columns() const;
    std::size_t rowCount() const { return contracts_.size(); }
    Cell cell(int row, int column, bool editable) const;
    std::size_t count(State state) const;
    std::size_t simulatedCount() const;
    /// Delivered, but late or overcharged.
    std::size_t faultyCount() const;

    /// Records what was typed in the project, which has signed the award. Throws InputError.
    void record(std::span<const CellEdit> edits, const sourcing::Round& round,
                Project& project) const;

private:
    void match(std::span<const Delivery> deliveries);
    State stateOf(std::size_t row) const;
    QStringList faultsIn(std::size_t row) const;
    Cell statusCell(std::size_t row) const;
    Cell verdictCell(std::size_t row) const;
    void applyEdit(const CellEdit& edit, std::optional<Delivery>& delivery) const;

    SharedList<Contract> contracts_;
    SharedList<Order> orders_;
    std::string currency_;
    std::vector<std::size_t> orderIndices_;         ///< For each contract, but not of a past round.
    std::vector<std::vector<Delivery>> deliveries_; ///< For each contract.
    std::vector<bool> cancelled_;
    std::optional<RuleSet> rules_;
};

} // namespace bidwright::ui
