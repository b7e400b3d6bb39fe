#include "core/sourcing/requote/answers.h"

#include "core/domain/step_prices.h"
#include "core/domain/text.h"
#include "core/sourcing/requote/steps.h"

#include <fmt/core.h>

namespace bidwright::sourcing {
namespace {

/// One supplier's answer, and what is remarkable in it.
class AnswerTaker {
public:
    AnswerTaker(Supplier& supplier, const NameIndex& orders)
        : supplier_(supplier), orders_(orders) {}

    void take(Requote& requote, const StepAnswer& answer) {
        std::vector<AskedPrice> prices = requote.prices.items();
        std::vector<AskedPrice> moves;
        for (std::size_t line = 0; line < prices.size(); ++line) {
            const std::optional<Money>& price = answer.prices[line];
            if (!price) {
                continue;
            }
            AskedPrice& asked = prices[line];
            const std::optional<Money> standing = currentPrice(supplier_, orders_, asked);
            if (!standing) {
                gone_.push_back(describe(asked));
                continue;
            }
            note(asked, *standing, *price);
            asked.newPrice = *price == asked.price ? std::nullopt : price;
            AskedPrice& move = moves.emplace_back(asked);
            move.price = *standing;
            move.newPrice = price;
        }
        movePrices(supplier_, orders_, {.prices = std::move(moves)}, Answers::Apply);
        requote.prices = std::move(prices);
        requote.answered = true;
    }

    void report(std::vector<std::string>& remarks) const {
        const auto say = [&](std::string_view what, const std::vector<std::string>& lines) {
            if (!lines.empty()) {
                remarks.push_back(
                    fmt::format("{} {} {}", supplier_.name, what, listInWords(lines)));
            }
        };
        say("raised its price for", raised_);
        say("cut its price by more than half, which may be a slip, for", slashed_);
        say("has replaced the price that you edited since you asked, for", edited_);
        say("sent a price that is not taken, as the bid is gone or has changed its unit or terms, "
            "for",
            gone_);
    }

private:
    void note(const AskedPrice& asked, Money standing, Money price) {
        const auto from = [&](Money earlier) {
            return fmt::format("{} from {} to {}", describe(asked), formatPrice(earlier),
                               formatPrice(price));
        };
        if (standing != asked.newPrice.value_or(asked.price) && standing != price) {
            edited_.push_back(from(standing));
        }
        if (price > asked.price) {
            raised_.push_back(from(asked.price));
        } else if (asked.newPrice && price > *asked.newPrice) {
            raised_.push_back(from(*asked.newPrice));
        } else if (price < asked.price.percent(50_d)) {
            slashed_.push_back(from(asked.price));
        }
    }

    Supplier& supplier_;
    const NameIndex& orders_;
    std::vector<std::string> raised_;
    std::vector<std::string> slashed_;
    std::vector<std::string> edited_;
    std::vector<std::string> gone_;
};

} // namespace

std::vector<std::string> applyAnswers(Project& project, std::span<const StepAnswer> answers) {
    requireUnsigned(project);
    const NameIndex orders(project.orders);
    const NameIndex suppliers(project.suppliers);
    std::vector<std::string> remarks;
    for (const StepAnswer& answer : answers) {
        Requote& requote = project.steps.back().requotes[answer.requote];
        const std::optional<std::size_t> supplier = suppliers.find(requote.supplier);
        if (!supplier) {
            remarks.push_back(requote.supplier +
                              " is no longer in the project, so its prices are not taken");
            continue;
        }
        AnswerTaker taker(project.suppliers[*supplier], orders);
        taker.take(requote, answer);
        taker.report(remarks);
    }
    return remarks;
}

std::string describe(const AskedPrice& asked) {
    if (asked.isBundle) {
        return "the bundle " + asked.name;
    }
    std::vector<std::string> details;
    if (!asked.terms->offer.empty()) {
        details.push_back(asked.terms->offer);
    }
    if (asked.minQuantity.isPositive()) {
        details.push_back("from " + formatNumber(asked.minQuantity));
    }
    return details.empty() ? asked.name : fmt::format("{} ({})", asked.name, join(details, ", "));
}

} // namespace bidwright::sourcing
