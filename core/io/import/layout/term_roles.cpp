#include "core/io/import/layout/roles.h"
#include "core/io/import/sources/dialect.h"

#include <cmath>

namespace bidwright::io {
namespace {

class TermSettler {
public:
    TermSettler(TableDraft& draft, int bidder, DraftColumn* price)
        : draft_(draft), bidder_(bidder), own_(draft.columnsOf(bidder)), price_(price) {}

    void settle() {
        for (DraftColumn* column : own_) {
            if (!column->isChosen) {
                settleTerm(*column);
            }
            settleScale(*column);
        }
        for (DraftColumn* column : own_) {
            if (column->role == Role::Ignored && !column->isChosen && column->derivation.empty() &&
                !column->figures.empty() && price_ != nullptr) {
                explainByTotal(*column);
            }
        }
        settlePacks();
    }

private:
    DraftColumn* find(Role role) const { return draft_.bestFor(role, bidder_); }
    bool isExactly(const DraftColumn& column) const {
        return column.isChosen || draft_.table.dialect->holdsToHeadings;
    }

    static bool saysPercent(const DraftColumn& column) {
        return column.shape.hasPercent || column.key.find("percent") != std::string::npos ||
               column.key.ends_with("pct");
    }
    static bool saysRate(const DraftColumn& column) {
        return saysPercent(column) || column.key.ends_with("rate") ||
               (!column.isVague && column.role != Role::Discount);
    }
    /// "Safety stock" is no term of a supplier called Safety.
    static bool isAnothers(const DraftColumn& column) {
        return column.isShared() && !allAre(wordsIn(column.owner), Topic::Number);
    }

    /// "VAT" and "Incl. VAT" may as well head amounts, and a grid's one Brand is the buyer's wish.
    bool isNoTerm(const DraftColumn& column) const {
        const Role role = column.role;
        const bool isEveryones = column.isShared() && isSideBySide(draft_.table.kind);
        return (isTerm(role) && isAnothers(column)) ||
               (isEveryones && (role == Role::Offer || role == Role::Available)) ||
               (role == Role::TaxIncluded &&
                std::ranges::any_of(column.figures, [](double each) { return each > 1; })) ||
               ((role == Role::Tax || role == Role::Duty) && !saysRate(column) &&
                !isExactly(column));
    }

    void settleTerm(DraftColumn& column) {
        const DraftColumn* supplier =
            draft_.table.kind == TableKind::BidRows ? draft_.best(Role::Supplier) : nullptr;
        const DraftColumn* order = draft_.best(Role::Order);
        if (column.role == Role::Stock) {
            const bool differsByBid =
                !column.isShared() || (supplier != nullptr && !draft_.determines(*order, column));
            column.assign(differsByBid && !isAnothers(column) ? Role::Available : Role::Ignored);
            // With nothing but 0 and 1 below it, "In stock" may as well ask a question.
            column.isVague =
                std::ranges::none_of(column.figures, [](double each) { return each > 1; });
        } else if (column.role == Role::SupplierFact) {
            settleFact(column, supplier);
        } else if (column.role == Role::LineTotal && supplier != nullptr && !column.totalOf &&
                   column.owner.empty() && draft_.determines(*supplier, column) &&
                   !draft_.determines(column, *order) && !isEverALine(column)) {
            column.assign(price_ != nullptr    ? Role::BidTotal
                          : isWholeBid(column) ? Role::Ignored
                                               : Role::LineTotal);
        } else if (column.role == Role::PricePer && !column.shape.isNumeric() &&
                   find(Role::Unit) == nullptr) {
            column.assign(Role::Unit);
        } else if (isNoTerm(column)) {
            column.assign(Role::Ignored);
        } else if (column.role == Role::Discount) {
            settleDiscount(column);
        }
        if (column.role == Role::LineTotal && column.key == "amount" && column.isShared() &&
            price_ != nullptr && find(Role::Quantity) == nullptr) {
            draft_.ask(column, "this can be the quantity or the line's total",
                       {{"It is the quantity", {{column.index, "quantity"}}},
                        {"It is the total", {{column.index, "line_total"}}}});
        }
    }

    bool isEverALine(const DraftColumn& total) const {
        return std::ranges::any_of(
            std::views::iota(std::size_t{0}, total.figures.size()),
            [&](std::size_t at) { return std::abs(lineAt(at) / total.figures[at] - 1) < 0.02; });
    }

    /// A total that stands unchanged on many of each supplier's rows is that of its whole bid.
    bool isWholeBid(const DraftColumn& column) const {
        std::vector<double> totals = column.figures;
        std::erase_if(totals, [](double each) { return std::isnan(each); });
        std::ranges::sort(totals);
        return 3 * (std::ranges::unique(totals).begin() - totals.begin()) < std::ssize(totals);
    }

    /// "Grade" or "Capacity" may be about the goods. A fact is the same on all of a supplier's
    /// rows.
    void settleFact(DraftColumn& column, const DraftColumn* supplier) {
        const bool isConstant = supplier != nullptr && draft_.determines(*supplier, column);
        const bool hasThreshold =
            std::ranges::count(draft_.columns, "free_shipping_from", &DraftColumn::fact) > 0;
        if (column.fact == "fixed_cost" && !isConstant &&
            (column.isShared() != isSideBySide(draft_.table.kind))) {
            column.assign(Role::LineFee);
        } else if (supplier == nullptr || (!isConstant && !isExactly(column)) ||
                   (column.fact == "shipping_fee" && column.isVague &&
                    !(hasThreshold && isConstant))) {
            column.assign(Role::Ignored);
        }
    }

    void settleDiscount(DraftColumn& column) {
        const DraftColumn* total = draft_.best(Role::LineTotal, bidder_);
        const bool isNet =
            price_ != nullptr &&
            (price_->hasListPrice || anyIs(price_->words, Topic::Net) ||
             (price_->isConfirmed && total != nullptr && givesTotal([&](std::size_t at) {
                  return figureAt(&column, at) > 0 ? lineAt(at) : NAN;
              })));
        if (isExactly(column) || column.shape.isEmpty()) {
            return;
        }
        if (isNet) {
            column.assign(Role::Ignored, "off the price already");
        } else if (saysRate(column) || column.shape.isText() || givesTotal([&](std::size_t at) {
                       return lineAt(at) * (1 - figureAt(&column, at) / 100);
                   })) {
            draft_.ask(column, "the discount was taken off the prices");
        } else if (std::ranges::any_of(column.figures, [](double each) { return each > 0; })) {
            draft_.ask(column, "the prices may be before or after this discount",
                       {{"Take this percentage off each price", {{column.index, "line_discount"}}},
                        {"The prices are net already", {{column.index, "ignore"}}}});
        }
    }

    /// Rates such as 0.19, with no per cent sign anywhere, are fractions.
    static void settleScale(DraftColumn& column) {
        const bool isRate =
            column.role == Role::Tax || column.role == Role::Duty || column.role == Role::Discount;
        if (isRate && !saysPercent(column) &&
            std::ranges::none_of(column.figures, [](double each) { return each >= 1; })) {
            column.factor = 100_d;
        }
    }

    double lineAt(std::size_t at) const {
        return figureAt(find(Role::Quantity), at) * figureAt(price_, at);
    }
    bool givesTotal(const std::function<double(std::size_t)>& formula) const {
        return std::ranges::any_of(own_, [&](const DraftColumn* total) {
            return (total->role == Role::LineTotal || total->role == Role::Ignored) &&
                   rowsThatFit(*total, formula) > 0;
        });
    }

    /// A total that is more than quantity × price shows what an unexplained column is.
    void explainByTotal(DraftColumn& column) {
        const auto fits = [&](auto with) {
            const auto formula = [&](std::size_t at) {
                return column.figures[at] > 0 ? with(lineAt(at), figureAt(find(Role::Quantity), at),
                                                     column.figures[at])
                                              : NAN;
            };
            return std::ranges::any_of(own_, [&](const DraftColumn* total) {
                return total->role == Role::LineTotal && !total->totalOf &&
                       rowsThatFit(*total, formula) > (column.isKnown ? 0U : 1U);
            });
        };
        const bool isTax = anyIs(column.words, Topic::Tax);
        if (fits([](double line, double, double rate) { return line * (1 + rate / 100); })) {
            column.assign(isTax ? Role::Tax : Role::Duty);
        } else if (fits([](double line, double, double rate) { return line * (1 - rate / 100); })) {
            column.assign(Role::Discount);
        } else if (!isTax && fits([](double line, double, double fee) { return line + fee; })) {
            column.assign(Role::LineFee);
        } else if (!isTax && (fits([](double line, double times, double each) {
                                  return line + times * each;
                              }) ||
                              isInLandedPrice(column))) {
            column.assign(Role::Freight);
        } else if (fits([](double line, double, double per) {
                       return per > 1 ? line / per : NAN;
                   })) {
            column.assign(Role::PricePer);
        }
    }

    /// Whether a column to its right is the price plus this charge. That one is then accounted for.
    bool isInLandedPrice(const DraftColumn& charge) {
        const auto landed = std::ranges::find_if(own_, [&](const DraftColumn* sum) {
            return sum->index > charge.index && !anyIs(sum->words, Topic::List) &&
                   (sum->role == Role::Ignored || sum->role == Role::LineTotal) &&
                   rowsThatFit(*sum, [&](std::size_t at) {
                       return charge.figures[at] > 0 ? figureAt(price_, at) + charge.figures[at]
                                                     : NAN;
                   }) > 1;
        });
        if (landed == own_.end() || !anyIs(charge.words, Topic::Charge) ||
            charge.key.find("discount") != std::string::npos ||
            charge.key.find("rebate") != std::string::npos) {
            return false;
        }
        (*landed)->assign(Role::Ignored, "the price with its charge");
        return true;
    }

    /// Beside a pack's size, it must be clear whether the price and the quantity count packs.
    void settlePacks() {
        DraftColumn* pack = find(Role::PackSize);
        DraftColumn* quantity = find(Role::Quantity);
        if (price_ == nullptr) {
            return;
        }
        if (price_->role == Role::PackPrice && pack == nullptr) {
            const auto word = std::ranges::find_if(
                price_->words, [](const Word& each) { return each.is(Topic::Container); });
            price_->unit = word != price_->words.end() ? word->key : "pack";
        } else if (price_->role == Role::PackPrice) {
            price_->unit.clear();
            if (quantity != nullptr) {
                quantity->countsPacks =
                    price_->isConfirmed || anyIs(quantity->words, Topic::Container);
            }
        } else if (pack != nullptr && !isExactly(*pack) &&
                   draft_.best(Role::PackPrice, bidder_) == nullptr &&
                   pack->key.find("multiple") == std::string::npos &&
                   find(Role::PricePer) == nullptr) {
            const DraftColumn* unit = find(Role::Unit);
            const auto namesAPack = [&](std::size_t row) {
                return spells(draft_.textAt(row, *unit), Topic::Container);
            };
            const auto isBroken = [&](std::size_t at) {
                return std::fmod(figureAt(quantity, at), figureAt(pack, at)) > 0;
            };
            const bool isDenied =
                price_->isConfirmed &&
                std::ranges::any_of(std::views::iota(std::size_t{0}, pack->figures.size()),
                                    isBroken);
            const bool isPerPack =
                unit != nullptr && std::ranges::any_of(draft_.sampledRows, namesAPack);
            if (!isPerPack &&
                (isDenied || price_->isVague || pack->shape.isText() || pack->isVague)) {
                pack->assign(Role::Ignored);
            }
        }
    }

    TableDraft& draft_;
    int bidder_;
    std::vector<DraftColumn*> own_;
    DraftColumn* price_;
};

} // namespace

void settleTerms(TableDraft& draft, int bidder, DraftColumn* price) {
    TermSettler(draft, bidder, price).settle();
}

} // namespace bidwright::io
