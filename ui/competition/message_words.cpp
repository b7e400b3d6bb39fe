#include "ui/competition/message_words.h"

#include "core/domain/overloaded.h"
#include "core/domain/pricing/own_currency.h"
#include "core/domain/pricing/purchase.h"
#include "core/domain/text.h"
#include "ui/widgets/plain_text.h"

#include <algorithm>
#include <array>

namespace bidwright::ui {
namespace {

QString bulleted(const QString& caption, const std::vector<std::string>& lines) {
    constexpr std::size_t kMostLines = 60;
    QString text = lines.empty() ? QString() : "\n\n" + caption;
    for (std::size_t index = 0; index < std::min(lines.size(), kMostLines); ++index) {
        text += "\n• " + toQString(lines[index]);
    }
    if (lines.size() > kMostLines) {
        text += '\n' + MessageWords::tr("and %L1 more").arg(lines.size() - kMostLines);
    }
    return text;
}

std::string feedbackInWords(const agents::PriceFeedback& told) {
    QString text = toQString(told.name + (told.offer.empty() ? "" : " (" + told.offer + ')'));
    if (told.minQuantity.isPositive()) {
        text += MessageWords::tr(" from %1").arg(toQString(formatNumber(told.minQuantity)));
    }
    text += ": " + toQString(formatPrice(told.price));
    if (told.rank) {
        text += MessageWords::tr(", rank %L1").arg(*told.rank);
    }
    if (told.gap) {
        text += MessageWords::tr(", %1 % above the best").arg(toQString(formatNumber(*told.gap)));
    }
    if (told.target) {
        text += MessageWords::tr(", target %1").arg(toQString(formatPrice(*told.target)));
    }
    return text.toStdString();
}

} // namespace

QString MessageWords::headline(const agents::Message& message) {
    if (const auto* call = std::get_if<agents::Call>(&message.content);
        call != nullptr && call->step > agents::kOpening) {
        return tr("Call for better prices");
    }
    switch (message.performative) {
    case agents::Performative::Cfp:
        return tr("Call for proposals");
    case agents::Performative::Propose:
        return tr("Proposal");
    case agents::Performative::Refuse:
        return tr("The supplier refuses");
    case agents::Performative::AcceptProposal:
        return tr("Proposal accepted");
    case agents::Performative::RejectProposal:
        return tr("Proposal rejected");
    case agents::Performative::Agree:
        return tr("Direct contract acknowledged");
    case agents::Performative::Failure:
        return tr("Failure");
    case agents::Performative::Cancel:
        return tr("Contracts cancelled");
    case agents::Performative::NotUnderstood:
        return tr("Not understood");
    case agents::Performative::Request:
    case agents::Performative::Inform:
        break;
    }
    return headlineOfContent(message);
}

QString MessageWords::headlineOfContent(const agents::Message& message) {
    return std::visit(
        Overloaded{
            [](const agents::Call&) { return tr("Direct contract"); },
            [](const agents::DirectoryChange&) { return tr("Directory entry"); },
            [](const agents::Search&) { return tr("Directory search"); },
            [](const agents::SearchResult&) { return tr("Shortlist"); },
            [](const agents::CapacityQuestion&) { return tr("Request for information"); },
            [](const agents::DeliveryReport&) { return tr("Delivery report"); },
            [](const Judgement&) { return tr("Verdict on the deliveries"); },
            [](const auto&) { return tr("Answer"); },
        },
        message.content);
}

QString MessageWords::reasonsCaption(const agents::Message& message) {
    return std::visit(
        Overloaded{
            [](const agents::Call&) { return tr("To take part, a supplier needs:"); },
            [](const agents::Search&) { return tr("It looks for suppliers with:"); },
            [](const agents::SearchResult&) { return tr("Found:"); },
            [](const agents::Proposal&) { return tr("Bids held back:"); },
            [](const agents::Acceptance&) { return tr("The score, and any points lost:"); },
            [](const agents::DeliveryReport&) { return tr("Orders:"); },
            [](const auto&) { return tr("Why:"); },
        },
        message.content);
}

QString MessageWords::explanation(const agents::Message& message) {
    const std::string summary = summaryOf(message);
    const std::vector<std::string> reasons = reasonsOf(message);
    const bool repeated = !reasons.empty() && reasons.front().starts_with(summary);
    QString text = repeated ? QString() : capitalised(toQString(summary));
    if (message.replyBy) {
        text += '\n' + tr("Reply by %1").arg(toQString(agents::describe(*message.replyBy)));
    }
    if (const auto* call = std::get_if<agents::Call>(&message.content)) {
        std::vector<std::string> standing;
        std::ranges::transform(call->feedback, std::back_inserter(standing), feedbackInWords);
        text += bulleted(tr("Its prices so far:"), standing);
    }
    text += bulleted(reasonsCaption(message), reasons);
    if (const auto* acceptance = std::get_if<agents::Acceptance>(&message.content)) {
        std::vector<std::string> won;
        for (const Contract& contract : acceptance->contracts) {
            won.push_back(contract.order + ": " + formatNumber(contract.quantity) + " × " +
                          describeOwnPrice(contract, contract.unitPrice));
        }
        text += bulleted(tr("Orders won:"), won);
    }
    if (const auto* proposal = std::get_if<agents::Proposal>(&message.content)) {
        std::vector<std::string> bids;
        for (const Bid& bid : proposal->bids) {
            bids.push_back(proposal->book.orders()[bid.order].name + ": " + describePrice(bid));
            if (!bid.terms->offer.empty()) {
                bids.back() += " (" + bid.terms->offer + ')';
            }
            if (bid.minQuantity.isPositive()) {
                bids.back() +=
                    tr(" from %1").arg(toQString(formatNumber(bid.minQuantity))).toStdString();
            }
        }
        text += bulleted(tr("Unit prices:"), bids);
        std::vector<std::string> bundles;
        for (const Bundle& bundle : proposal->bundles) {
            bundles.push_back(bundle.name + " (" + listInWords(bundle.orders) +
                              "): " + formatMoney(bundle.price));
        }
        text += bulleted(tr("Bundles:"), bundles);
    }
    return text.trimmed();
}

QString MessageWords::purposeOf(agents::Stage stage) {
    const std::array purposes{
        tr("The seller, who buys in order to sell, works out what it needs from forecast and "
           "stock."),
        tr("The seller announces its orders and what it requires of a supplier."),
        tr("A supplier that meets the requirements proposes; any other refuses and says why."),
        tr("The seller scores each proposal and shares the orders among those it accepts."),
        tr("Each winner delivers and reports."),
        tr("Cooperation continues with those that kept to their price and lead time."),
    };
    return purposes.at(static_cast<std::size_t>(stage) - 1);
}

} // namespace bidwright::ui
