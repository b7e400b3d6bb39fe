#include "core/io/import/records/totals.h"

#include "core/io/import/layout/words.h"

#include <algorithm>

namespace bidwright::io {

TotalLabel totalLabelIn(std::string_view text) {
    static const WordSet totals("total totals subtotal subtotals sum summe gesamt gesamtsumme "
                                "zwischensumme totale totaal totalt razem suma итого всего разом "
                                "всього 合计 合計");
    static const WordSet company(
        "grand sub amount bid base basis of award price cost value net gross "
        "schedule schedules section lot page and all items the for a b c d "
        "incl excl vat tax alternate quote order general sous");
    if (text.size() > 200) {
        return TotalLabel::None;
    }
    const std::vector<Word> words = wordsIn(text);
    if (!totals.hasAnyOf(words)) {
        return TotalLabel::None;
    }
    const bool isPlain = std::ranges::all_of(words, [](const Word& word) {
        return totals.has(word) || company.has(word) || word.isNumber();
    });
    return isPlain ? TotalLabel::Plain : TotalLabel::Possible;
}

} // namespace bidwright::io
