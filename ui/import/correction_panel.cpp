#include "ui/import/correction_panel.h"

#include "ui/import/import_session.h"
#include "ui/widgets/forms.h"
#include "ui/widgets/plain_text.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

#include <algorithm>

namespace bidwright::ui {
namespace {

QComboBox* narrowComboBox() {
    auto* box = new QComboBox;
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->setMaxVisibleItems(20);
    return box;
}

} // namespace

CorrectionPanel::CorrectionPanel(ImportSession& session, QWidget* parent)
    : QWidget(parent),
      session_(session),
      columnTitle_(headingLabel()),
      role_(narrowComboBox()),
      supplier_(new QLineEdit),
      rowTitle_(headingLabel()),
      readRow_(new QCheckBox(tr("&Read this row"))),
      headings_(new QPushButton(tr("The headings are in this ro&w"))),
      decimalMark_(narrowComboBox()),
      encoding_(narrowComboBox()),
      zeroPrices_(new QCheckBox(tr("A price of &zero is a bid"))) {
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(theme::kGap);
    addColumnPart(layout);
    layout->addSpacing(theme::kTightGap);
    addRowPart(layout);
    layout->addSpacing(theme::kTightGap);
    addReadingPart(layout);
    layout->addStretch();
    showCell(nullptr, 0, {});
}

void CorrectionPanel::addColumnPart(QVBoxLayout* layout) {
    for (const io::ColumnRole& role : io::columnRoles()) {
        role_->addItem(capitalised(toQString(role.label)), toQString(role.key));
    }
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

void CorrectionPanel::addReadingPart(QVBoxLayout* layout) {
    decimalMark_->addItems({tr("Detect"), tr("Point: 1,234.50"), tr("Comma: 1.234,50")});
    for (const auto& [label, name] : std::initializer_list<std::pair<QString, const char*>>{
             {tr("Detect"), ""},
             {tr("Unicode (UTF-8)"), "utf-8"},
             {tr("Western"), "windows-1252"},
             {tr("Western (old Mac)"), "macintosh"},
             {tr("Central European"), "windows-1250"},
             {tr("Cyrillic"), "windows-1251"},
             {tr("Greek"), "windows-1253"},
             {tr("Turkish"), "windows-1254"},
             {tr("Hebrew"), "windows-1255"},
             {tr("Arabic"), "windows-1256"},
             {tr("Baltic"), "windows-1257"},
             {tr("Chinese, simplified"), "gb18030"},
             {tr("Chinese, traditional"), "big5"},
             {tr("Japanese"), "shift_jis"},
             {tr("Korean"), "windows-949"}}) {
        encoding_->addItem(label, name);
    }
    QFormLayout* form = createForm();
    addFormRow(form, tr("Decimals"), decimalMark_, tr("How to read a number such as 1,250."));
    addFormRow(form, tr("Letters"), encoding_,
               tr("The encoding of a text file. Change it if accents look wrong."));
    layout->addWidget(headingLabel(tr("Everywhere")));
    layout->addLayout(form);
    layout->addWidget(zeroPrices_);

    connect(decimalMark_, &QComboBox::activated, this, [this](int index) {
        session_.choose([index](io::ImportOptions& options) {
            const io::DecimalMark mark =
                index == 1 ? io::DecimalMark::Point : io::DecimalMark::Comma;
            options.decimalMark = index == 0 ? std::nullopt : std::optional(mark);
        });
    });
    connect(encoding_, &QComboBox::activated, this, [this] {
        session_.choose([this](io::ImportOptions& options) {
            options.format.encoding = encoding_->currentData().toString().toStdString();
        });
    });
    connect(zeroPrices_, &QCheckBox::clicked, this, [this](bool accept) {
        session_.choose(
            [accept](io::ImportOptions& options) { options.acceptZeroPrices = accept; });
    });
}

void CorrectionPanel::showCell(const SheetPreview* sheet, std::size_t row,
                               std::optional<std::size_t> column) {
    sheet_ = sheet != nullptr ? std::optional(*sheet) : std::nullopt;
    row_ = row;
    column_ = sheet_ && column < sheet_->tableAt(row).columns.size() ? column : std::nullopt;
    showColumn();
    showRow();
    showReading();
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

void CorrectionPanel::showReading() {
    const io::ImportOptions& options = session_.options();
    decimalMark_->setCurrentIndex(!options.decimalMark                            ? 0
                                  : options.decimalMark == io::DecimalMark::Point ? 1
                                                                                  : 2);
    encoding_->setCurrentIndex(
        std::max(encoding_->findData(toQString(options.format.encoding)), 0));
    encoding_->setEnabled(!sheet_ || sheet_->sheet().separator() != 0);
    zeroPrices_->setChecked(options.acceptZeroPrices);
}

void CorrectionPanel::chooseRole(const QString& supplier) {
    if (column_) {
        session_.chooseColumn(sheet_->tableAt(row_), *column_,
                              role_->currentData().toString().toStdString(),
                              supplier.toStdString());
    }
}

} // namespace bidwright::ui
