#include "ui/orders/project_tab.h"

#include "core/io/sheets/currencies.h"
#include "ui/document/document.h"
#include "ui/orders/buying_card.h"
#include "ui/orders/rate_table.h"
#include "ui/tables/table_view.h"
#include "ui/widgets/cards.h"
#include "ui/widgets/forms.h"
#include "ui/widgets/plain_text.h"

#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

namespace bidwright::ui {

ProjectTab::ProjectTab(Document& document, QWidget* parent)
    : QWidget(parent),
      document_(document),
      rates_(new RateTable(document, this)),
      view_(new TableView(tr("Exchange rates"))),
      buying_(new BuyingCard(document)),
      showBuying_(new QPushButton(tr("Surplus, tax and units…"))) {
    auto* about = new Card(tr("This project"));
    about->body()->addWidget(hintLabel(tr("These head your reports and forms.")));
    QFormLayout* form = createForm();
    addTextRow(form, tr("Title"), tr("such as Spring restock"), &Project::title);
    addTextRow(form, tr("Buyer"), tr("your firm's name"), &Project::buyer);
    currency_ = addTextRow(form, tr("Currency"), tr("such as EUR"), &Project::currency);
    about->body()->addLayout(form);
    about->body()->addWidget(
        hintLabel(tr("Amounts are in this currency unless a bid names another. It is a label: "
                     "changing it converts no prices.")));
    about->body()->addStretch();

    view_->setSourceModel(rates_);
    view_->setSelectionBehavior(QAbstractItemView::SelectItems);
    view_->setPlaceholderText(tr("All bids are in the project's currency. Type a price such as "
                                 "“4.50 USD”, and its currency appears here."));
    auto* exchange = new Card(tr("Exchange rates"));
    exchange->body()->addWidget(
        hintLabel(tr("Bids in other currencies are converted before they are compared.")));
    exchange->body()->addWidget(view_);

    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(0, theme::kWideGap, 0, 0);
    grid->setSpacing(theme::kWideGap);
    grid->addWidget(about, 0, 0);
    grid->addWidget(exchange, 0, 1);
    grid->setColumnStretch(0, 1);
    grid->setColumnStretch(1, 1);
    grid->addWidget(showBuying_, 1, 0, Qt::AlignLeft);
    grid->addWidget(buying_, 2, 0, 1, 2);
    grid->setRowStretch(3, 1);

    connect(showBuying_, &QPushButton::clicked, this, [this] {
        buyingAsked_ = true;
        refresh();
    });
    connect(&document, &Document::replaced, this, [this] { buyingAsked_ = false; });
}

void ProjectTab::refresh() {
    for (const auto& display : displays_) {
        display();
    }
    rates_->refresh();
    buyingAsked_ = buyingAsked_ || BuyingCard::isUsedBy(document_.project());
    buying_->refresh();
    buying_->setVisible(buyingAsked_);
    showBuying_->setVisible(!buyingAsked_);
}

void ProjectTab::selectMissingRate() {
    if (document_.project().currency.empty()) {
        currency_->setFocus();
        return;
    }
    for (int row = rates_->rowCount() - 1; row >= 0; --row) {
        if (rates_->cell(row, RateTable::kRateColumn).exactText().isEmpty()) {
            view_->selectSourceRow(row, RateTable::kRateColumn);
        }
    }
    view_->setFocus();
}

QLineEdit* ProjectTab::addTextRow(QFormLayout* form, const QString& label, const QString& example,
                                  std::string Project::* member) {
    auto* box = new QLineEdit;
    box->setPlaceholderText(example);
    addFormRow(form, label, box);
    connect(box, &QLineEdit::editingFinished, this, [this, box, label, member] {
        if (box->isModified()) {
            document_.edit(tr("Change %1").arg(label.toLower()), [&](Project& project) {
                const std::string text = box->text().trimmed().toStdString();
                project.*member = member == &Project::currency ? io::currencyCode(text) : text;
            });
        }
    });
    displays_.emplace_back(
        [this, box, member] { showText(box, toQString(document_.project().*member)); });
    return box;
}

} // namespace bidwright::ui
