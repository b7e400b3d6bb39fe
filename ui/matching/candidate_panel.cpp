#include "ui/matching/candidate_panel.h"

#include "core/io/matching/comparison.h"
#include "ui/widgets/plain_text.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QListWidget>
#include <QVBoxLayout>

#include <algorithm>
#include <cmath>

namespace bidwright::ui {
namespace {

constexpr int kLinesOfItem = 3;
constexpr qsizetype kLongestDescription = 200;

/// As HTML, in which the user's text is escaped. Without `other`, nothing is marked.
QString markedText(std::string_view text, const io::Product* other) {
    const auto escaped = [&](std::size_t begin, std::size_t end) {
        return toQString(text.substr(begin, end - begin)).toHtmlEscaped();
    };
    QString html;
    std::size_t done = 0;
    for (const io::Difference& difference :
         other != nullptr ? differencesOf(text, *other) : std::vector<io::Difference>()) {
        const Tone tone = difference.isNumber ? Tone::Bad : Tone::Warning;
        const std::size_t begin = std::max(difference.begin, done);
        html += escaped(done, begin);
        html += QStringLiteral("<b style='color:%1;background-color:%2'>%3</b>")
                    .arg(theme::colours().ink(tone).name(), theme::colours().fill(tone).name(),
                         escaped(begin, difference.end));
        done = difference.end;
    }
    return html + escaped(done, text.size());
}

QString markedProduct(const io::Product& product, const io::Product* other) {
    const std::string description =
        shortened(toQString(product.description), kLongestDescription).toStdString();
    // An article number always differs, which says nothing.
    const io::Wording wording(product);
    const bool isReference = !wording.tokens.empty() && wording.tokens.front().isReference;
    return markedText(product.name, isReference ? nullptr : other) +
           (description.empty() ? "" : " · " + markedText(description, other));
}

QLabel* richLabel(const QString& html = {}) {
    auto* label = new QLabel;
    label->setTextFormat(Qt::RichText);
    label->setWordWrap(true);
    label->setTextInteractionFlags(Qt::NoTextInteraction);
    label->setText(html);
    return label;
}

QWidget* createItemRow(const QString& key, const QString& html, const QString& figures) {
    auto* row = new QWidget;
    auto* layout = new QHBoxLayout(row);
    layout->setContentsMargins(theme::kGap, 0, theme::kGap, 0);
    layout->setSpacing(theme::kWideGap);
    layout->addWidget(headingLabel(key));
    layout->addWidget(richLabel(html), 1);
    QLabel* right = plainLabel(figures);
    right->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    layout->addWidget(right);
    return row;
}

QString priceText(const io::SupplierList::Price& price, const std::string& currency) {
    const std::optional<Money> amount =
        Decimal::parse(QString::number(price.amount, 'f', 4).toStdString());
    return toQString((amount ? formatPrice(*amount) : "") + ' ' + currency +
                     (price.unit.empty() ? "" : " / " + price.unit))
        .simplified();
}

} // namespace

CandidatePanel::CandidatePanel(QWidget* searchBox, QWidget* parent)
    : QWidget(parent),
      need_(hintLabel()),
      name_(richLabel()),
      offered_(hintLabel()),
      list_(new QListWidget) {
    name_->setAccessibleName(tr("Your item"));
    name_->setFont(theme::font(1.2));
    name_->setAlignment(Qt::AlignTop);
    name_->setMinimumHeight(2 * name_->fontMetrics().lineSpacing());
    list_->setAccessibleName(tr("Items"));
    list_->setFocusPolicy(Qt::NoFocus);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(theme::kGap);
    for (QWidget* widget :
         std::initializer_list<QWidget*>{need_, name_, offered_, list_, searchBox}) {
        layout->addWidget(widget, widget == list_ ? 1 : 0);
    }
    connect(list_, &QListWidget::currentRowChanged, this, &CandidatePanel::showOrder);
    connect(list_, &QListWidget::doubleClicked, this, &CandidatePanel::activated,
            Qt::QueuedConnection);
}

void CandidatePanel::showItems(const io::MatchingTask& task, const io::OpenOrder& row,
                               const std::vector<io::Candidate>& items, bool areSearched) {
    const Order& order = task.orders[row.order];
    const io::SupplierList& offered = task.lists[row.list];
    list_->clear();
    items_.clear();
    order_ = io::productOf(order);
    need_->setText(tr("You need %1 of")
                       .arg(toQString(formatNumber(order.need()) + ' ' + order.unit).trimmed()));
    offered_->setText((!items.empty() ? tr("%1 offers")
                       : areSearched  ? tr("%1 has no item with these words.")
                                      : tr("%1 has nothing like it. You can search its list."))
                          .arg(toQString(offered.supplier)));
    for (const io::Candidate& candidate : items) {
        const io::Product& item =
            items_.emplace_back(candidate.item, offered.items[candidate.item]).second;
        const auto verdict = row.verdicts.find(candidate.item);
        const QString standing =
            verdict != row.verdicts.end() ? (verdict->second ? tr("✓ Accepted") : tr("Rejected"))
            : areSearched                 ? QString()
                                          : tr("Score %1 %").arg(std::floor(candidate.score * 100));
        auto* entry = new QListWidgetItem(list_);
        entry->setData(Qt::AccessibleTextRole,
                       toQString(item.name + ' ' + item.description).trimmed());
        entry->setSizeHint({0, kLinesOfItem * fontMetrics().lineSpacing() + theme::kWideGap});
        list_->setItemWidget(
            entry, createItemRow(
                       areSearched ? QString() : QString::number(items_.size()),
                       markedProduct(item, &order_),
                       (standing + '\n' + priceText(offered.prices[candidate.item], task.currency))
                           .trimmed()));
    }
    list_->setCurrentRow(0);
    showOrder();
}

std::optional<std::size_t> CandidatePanel::itemAt(int place) const {
    return place >= 0 && place < std::ssize(items_)
               ? std::optional(items_[static_cast<std::size_t>(place)].first)
               : std::nullopt;
}

std::optional<std::size_t> CandidatePanel::chosenItem() const {
    return itemAt(list_->currentRow());
}

void CandidatePanel::moveChoice(int places) {
    if (itemAt(list_->currentRow() + places)) {
        list_->setCurrentRow(list_->currentRow() + places);
    }
}

void CandidatePanel::showOrder() {
    name_->setText(markedProduct(
        order_,
        chosenItem() ? &items_[static_cast<std::size_t>(list_->currentRow())].second : nullptr));
    emit choiceChanged();
}

} // namespace bidwright::ui
