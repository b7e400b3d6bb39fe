#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <random>
#include <string>
#include <string_view>

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t most);

// Changing bytes at random seldom spells a heading, and nearly always breaks XML. These changes
// keep the input's form, so that they reach the code behind the parser.
namespace bidwright::fuzz {

class Mutation {
public:
    Mutation(const std::uint8_t* data, std::size_t size, unsigned seed)
        : text_(reinterpret_cast<const char*>(data), size), random_(seed) {}

    std::size_t below(std::size_t count) { return random_() % count; }

    /// Puts a telling value in place of some text that follows `opening` and runs up to one of
    /// `ends`.
    void replaceValue(std::string_view opening, std::string_view ends) {
        const std::size_t begin = after(opening);
        text_.replace(begin, text_.find_first_of(ends, begin) - begin, tellingValue());
    }

    /// Repeats or removes a stretch from one `start` to the next.
    void repeatOrRemove(std::string_view start) {
        const std::size_t begin = text_.find(start, below(text_.size() + 1));
        const std::size_t end = text_.find(start, begin + 1);
        if (begin != std::string::npos && end != std::string::npos) {
            const std::string stretch = text_.substr(begin, end - begin);
            text_.replace(begin, end - begin, below(3) == 0 ? "" : stretch + stretch);
        }
    }

    /// Hands the result back to libFuzzer, and returns its size.
    std::size_t writeTo(std::uint8_t* data, std::size_t most) const {
        return text_.copy(reinterpret_cast<char*>(data), most);
    }

private:
    /// Just past an occurrence, or at the start.
    std::size_t after(std::string_view opening) {
        const std::size_t found = text_.find(opening, below(text_.size() + 1));
        return found != std::string::npos ? found + opening.size() : 0;
    }

    std::string_view tellingValue() {
        // clang-format off
        static constexpr auto values = std::to_array<std::string_view>({
            "Item", "Description", "Qty", "Unit", "Vendor", "Unit Price", "Price", "Total", "Currency",
            "Lead time", "MOQ", "Discount", "Price per 100", "Project", "Lot", "Capacity", "Grade",
            "Forecast", "Status", "Responsive", "Valid from", "Valid until", "List price", "Net price",
            "order", "supplier", "unit_price", "field", "test", "value", "failed", "Product Template",
            "Product Variant", "Vendors/Vendor", "Vendors/Price", "Order Lines/Product", "Stock UOM",
            "Acme", "Borg", "Acme price", "Borg (withdrawn)", "Supplier: Acme", "Estimate", "Bolts",
            "[B8] Bolts (Red)", "Subtotal", "Rejected", "No", "No bid", "LS", "free", "#REF!", "$", "EUR",
            "", "0", "1", "2", "-1", "1.250", "0.000001", "9000000000000", "1e308", "4294967296", "5%",
            "3 €", "2 weeks", "2026-03-31", "01/02/2026", "s", "d", "e", "str", "B2", "XFD1048576", "A1:C9"});
        // clang-format on
        return values.at(below(values.size()));
    }

    std::string text_;
    std::minstd_rand random_;
};

} // namespace bidwright::fuzz
