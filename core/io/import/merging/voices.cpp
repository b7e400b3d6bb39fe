#include "core/io/import/merging/voices.h"

namespace bidwright::io {
namespace {

Voice voiceOf(const QuotedBid& quote, const ItemLine& line, bool isFine) {
    const BidTerms& terms = *quote.terms;
    if (isFine) {
        return {nullptr,
                quote.supplier,
                quote.minQuantity,
                terms.offer,
                terms.unit.empty() ? line.unit : terms.unit,
                terms.packSize.value_or(Quantity()),
                terms.minOrderQuantity};
    }
    const TableReading& table = line.reader->table();
    const Column offers =
        terms.offer.empty() ? Column() : table.columnFor(Role::Offer, table.ownerOf(quote.column));
    const bool isSure = offers && (line.isSecondOffer || !table.columns[*offers].isVague);
    return {nullptr, quote.supplier, quote.minQuantity,
            isSure ? std::string_view(terms.offer) : ""};
}

} // namespace

std::vector<std::pair<Voice, std::uint32_t>> voicesIn(const Quotes& quotes,
                                                      const LineIndices& lines, bool isFine) {
    std::vector<std::pair<Voice, std::uint32_t>> voices;
    voices.reserve(lines.size());
    const ItemLine* previous = nullptr;
    for (const std::uint32_t index : lines) {
        const ItemLine& line = quotes.lines[index];
        const bool isNewRow =
            previous == nullptr || previous->reader != line.reader || previous->row != line.row;
        if (isRowPerOrder(line) && isNewRow && !line.isSecondOffer &&
            !line.reader->column(Role::MinQuantity)) {
            voices.emplace_back(Voice{.table = line.reader}, index);
        }
        for (const QuotedBid& quote : quotes.of(line)) {
            voices.emplace_back(voiceOf(quote, line, isFine), index);
        }
        previous = &line;
    }
    std::ranges::sort(voices);
    // Two columns of one supplier in one row are no reason to part the row from itself.
    voices.erase(std::ranges::unique(voices).begin(), voices.end());
    return voices;
}

std::map<std::uint32_t, std::size_t> repeatedLines(const Quotes& quotes, const LineIndices& lines,
                                                   bool isFine) {
    const auto voices = voicesIn(quotes, lines, isFine);
    std::map<std::uint32_t, std::size_t> turns;
    std::size_t turn = 0;
    for (std::size_t at = 1; at < voices.size(); ++at) {
        turn = voices[at].first == voices[at - 1].first ? turn + 1 : 0;
        if (turn > 0) {
            turns.try_emplace(voices[at - 1].second, 0);
            turns[voices[at].second] = std::max(turns[voices[at].second], turn);
        }
    }
    return turns;
}

bool hasRepeats(const Quotes& quotes, const LineIndices& lines) {
    return !repeatedLines(quotes, lines).empty();
}

} // namespace bidwright::io
