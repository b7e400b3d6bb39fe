#pragma once

#include "core/io/import/import.h"
#include "ui/tables/table_model.h"

#include <QCoreApplication>

#include <memory>
#include <optional>
#include <span>
#include <vector>

namespace bidwright::ui {

/// One sheet's cells, marked with what an attempt took them for. Copies are cheap.
class SheetPreview {
    Q_DECLARE_TR_FUNCTIONS(SheetPreview)

public:
    /// The table's first column says what each row was taken for; the sheet's columns follow.
    static constexpr int kFirstSheetColumn = 1;

    /// One for each sheet, in order.
    static std::vector<SheetPreview> allOf(const std::shared_ptr<const io::ImportAttempt>& attempt);

    const io::Sheet& sheet() const { return *tables_.front().sheet; }
    std::span<const io::TableReading> tables() const { return tables_; }
    const io::TableReading& tableAt(std::size_t row) const;

    bool isDataRow(std::size_t row) const;
    std::optional<io::SkipReason> skipReasonAt(std::size_t row) const;

    /// The row and the column at which the attempt's error or question points, if it is here.
    struct Spot {
        std::size_t row;
        std::optional<std::size_t> column;
    };
    const std::optional<Spot>& trouble() const { return trouble_; }

    void showIn(TableModel& model) const;

private:
    SheetPreview(std::shared_ptr<const io::ImportAttempt> attempt,
                 std::span<const io::TableReading> tables);

    Cell rowUse(std::size_t row) const;
    Cell cellAt(std::size_t row, std::size_t column) const;

    std::shared_ptr<const io::ImportAttempt> attempt_;
    std::span<const io::TableReading> tables_;
    std::optional<Spot> trouble_;
};

} // namespace bidwright::ui
