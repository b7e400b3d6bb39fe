#include "ui/import/correction_panel.h"

#include "ui/import/import_session.h"
#include "ui/import/import_words.h"
#include "ui/widgets/forms.h"
#include "ui/widgets/plain_text.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

namespace bidwright::ui {
CorrectionPanel::CorrectionPanel(ImportSession& session, QWidget* parent)
    : QWidget(parent),
      session_(session),
      columnTitle_(headingLabel()),
      role_(new QComboBox),
      supplier_(new QLineEdit),
      rowTitle_(headingLabel()),
      readRow_(new QCheckBox(tr("&Read this row"))),
      headings_(new QPushButton(tr("The headings are in this ro&w"))) {
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(theme::kGap);
    addColumnPart(layout);
    layout->addSpacing(theme::kTightGap);
    addRowPart(layout);
    showCell(nullptr, 0, {});
}

void CorrectionPanel::addColumnPart(QVBoxLayout* layout) {
    role_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    role_->setMaxVisibleItems(20);
    QFormLayout* form = createForm();
    addFormRow(form, tr("Holds"), role_,
               tr("Select a cell to see and change what its column is taken for."));
    addFormRow(form, tr("Supplier"), supplier_, tr("Whose prices the column holds."));
    layout->addWidget(columnTitle_);
    layout->addLayout(form);
    connect(role_, &QComboBox::activated, this, [this] { chooseRole({}); });
    connect(supplier_, &QLineEdit::editingFinished, this, [this] {
        if (supplier_->isModified()) {
            supplier_->setModified(false);
            chooseRole(supplier_->text().trimmed());
        }
    });
}

void CorrectionPanel::addRowPart(QVBoxLayout* layout) {
    headings_->setAutoDefault(false);
    layout->addWidget(rowTitle_);
    layout->addWidget(readRow_);
    layout->addWidget(headings_);
    connect(readRow_, &QCheckBox::clicked, this,
            [this](bool read) { session_.chooseRow(sheet_->tableAt(row_), row_, read); });
    connect(headings_, &QPushButton::clicked, this, [this] {
        session_.choose([this](io::ImportOptions& options) {
            options.headerRows.push_back({titleOf(sheet_->sheet()), row_ + 1});
        });
    });
}

void CorrectionPanel::showCell(const SheetPreview* sheet, std::size_t row,
                               std::optional<std::size_t> column) {
    sheet_ = sheet != nullptr ? std::optional(*sheet) : std::nullopt;
    row_ = row;
    column_ = sheet_ && column < sheet_->tableAt(row).columns.size() ? column : std::nullopt;
    showColumn();
    showRow();
}

void CorrectionPanel::showColumn() {
    role_->setEnabled(column_.has_value());
    if (!column_) {
        columnTitle_->setText(tr("Column"));
        role_->setCurrentIndex(-1);
        supplier_->clear();
        supplier_->setEnabled(false);
        return;
    }
    const io::TableReading& table = sheet_->tableAt(row_);
    const io::ColumnReading& reading = table.columns[*column_];
    columnTitle_->setText(tr("Column %1").arg(toQString(io::columnLetters(*column_))));
    role_->clear();
    for (const io::ColumnRole& role : io::columnRoles(table.catalogue)) {
        role_->addItem(ImportWords::roleName(role), toQString(role.key));
    }
    role_->setCurrentIndex(role_->findData(toQString(reading.roleKey())));
    supplier_->setText(toQString(table.bidderOf(*column_)));
    supplier_->setCursorPosition(0);
    supplier_->setEnabled(isPrice(reading.role) &&
                          !table.columnFor(io::Role::Supplier, reading.bidder));
}

void CorrectionPanel::showRow() {
    const bool isData = sheet_ && sheet_->isDataRow(row_);
    const std::optional<io::SkipReason> reason = isData ? sheet_->skipReasonAt(row_) : std::nullopt;
    rowTitle_->setText(sheet_ ? tr("Row %1").arg(row_ + 1) : tr("Row"));
    readRow_->setChecked(isData && !reason);
    readRow_->setEnabled(isData && (!reason || canBeOverruled(*reason)));
    headings_->setEnabled(sheet_ && !sheet_->sheet().isBlank(row_) &&
                          row_ != sheet_->tableAt(row_).headerRow);
}

void CorrectionPanel::chooseRole(const QString& supplier) {
    if (column_) {
        session_.chooseColumn(sheet_->tableAt(row_), *column_,
                              role_->currentData().toString().toStdString(),
                              supplier.toStdString());
    }
}

} // namespace bidwright::ui
