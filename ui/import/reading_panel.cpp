#include "ui/import/reading_panel.h"

#include "ui/import/import_session.h"
#include "ui/widgets/forms.h"
#include "ui/widgets/plain_text.h"
#include "ui/widgets/users_locale.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDateEdit>
#include <QFormLayout>
#include <QLabel>

#include <algorithm>

namespace bidwright::ui {
namespace {

const QDate kFirstSystemDay(1970, 1, 1);

} // namespace

ReadingPanel::ReadingPanel(ImportSession& session, QWidget* parent)
    : QWidget(parent),
      session_(session),
      decimalMark_(new QComboBox),
      encoding_(new QComboBox),
      zeroPrices_(new QCheckBox(tr("Count prices of &zero"))),
      markedBids_(new QCheckBox(tr("Count withdrawn or re&jected bids"))),
      onlyValid_(new QCheckBox(tr("Only if &valid on"))),
      validOn_(new QDateEdit(QDate::currentDate())) {
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(theme::kGap);
    addPricesPart(layout);
    layout->addSpacing(theme::kTightGap);
    addTextPart(layout);
    connect(&session, &ImportSession::changed, this, &ReadingPanel::follow);
    follow();
}

void ReadingPanel::addPricesPart(QVBoxLayout* layout) {
    zeroPrices_->setToolTip(tr("Otherwise a price of zero is no bid."));
    markedBids_->setToolTip(
        tr("Otherwise a bid marked as withdrawn, late or the like is left out."));
    onlyValid_->setToolTip(tr("Leaves out the prices that have expired or not yet begun."));
    validOn_->setAccessibleName(tr("Valid on"));
    validOn_->setDisplayFormat(shownDateFormat());
    validOn_->setKeyboardTracking(false);
    auto* validity = new QHBoxLayout;
    validity->addWidget(onlyValid_);
    validity->addWidget(validOn_, 1);
    layout->addWidget(headingLabel(tr("Prices")));
    layout->addWidget(zeroPrices_);
    layout->addWidget(markedBids_);
    layout->addLayout(validity);

    connect(zeroPrices_, &QCheckBox::clicked, this, [this](bool accept) {
        session_.choose(
            [accept](io::ImportOptions& options) { options.acceptZeroPrices = accept; });
    });
    connect(markedBids_, &QCheckBox::clicked, this, [this](bool keep) {
        session_.choose([keep](io::ImportOptions& options) { options.keepMarkedBids = keep; });
    });
    connect(onlyValid_, &QCheckBox::clicked, this, &ReadingPanel::chooseDate);
    connect(validOn_, &QDateEdit::dateChanged, this, &ReadingPanel::chooseDate);
}

void ReadingPanel::addTextPart(QVBoxLayout* layout) {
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
    for (QComboBox* box : {decimalMark_, encoding_}) {
        box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        box->setMaxVisibleItems(box->count());
    }
    QFormLayout* form = createForm();
    addFormRow(form, tr("Decimals"), decimalMark_, tr("How to read a number such as 1,250."));
    addFormRow(form, tr("Alphabet"), encoding_,
               tr("The encoding of a text file. Change it if accents look wrong."));
    layout->addWidget(headingLabel(tr("Numbers and letters")));
    layout->addLayout(form);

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
}

void ReadingPanel::chooseDate() {
    const io::Date date(std::chrono::days(kFirstSystemDay.daysTo(validOn_->date())));
    session_.choose([&](io::ImportOptions& options) {
        options.validOn = onlyValid_->isChecked() ? std::optional(date) : std::nullopt;
    });
}

void ReadingPanel::follow() {
    const io::ImportOptions& options = session_.options();
    zeroPrices_->setChecked(options.acceptZeroPrices);
    markedBids_->setChecked(options.keepMarkedBids);
    onlyValid_->setChecked(options.validOn.has_value());
    validOn_->setEnabled(options.validOn.has_value());
    if (options.validOn) {
        validOn_->setDate(kFirstSystemDay.addDays(options.validOn->time_since_epoch().count()));
    }
    decimalMark_->setCurrentIndex(!options.decimalMark                            ? 0
                                  : options.decimalMark == io::DecimalMark::Point ? 1
                                                                                  : 2);
    encoding_->setCurrentIndex(
        std::max(encoding_->findData(toQString(options.format.encoding)), 0));
    const std::vector<io::TableReading>& tables = session_.attempt()->result.tables;
    encoding_->setEnabled(tables.empty() ||
                          std::ranges::any_of(tables, [](const io::TableReading& table) {
                              return table.sheet->separator() != 0;
                          }));
}

} // namespace bidwright::ui
