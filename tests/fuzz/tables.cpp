#include "core/io/sheets/paste.h"
#include "tests/fuzz/importing.h"
#include "tests/fuzz/mutation.h"

void bidwright::fuzz::tryInput(std::string_view input) {
    importAndAnswer(std::string(input));
    try {
        const auto rows = io::pastedCells(input);
        expect(rows.empty() || rows.front().size() == rows.back().size(),
               "pasted cells form a rectangle");
    } catch (const InputError&) {
        return;
    }
}

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t most, unsigned seed) {
    bidwright::fuzz::Mutation mutation(data, size, seed);
    switch (mutation.below(6)) {
    case 0:
        mutation.repeatOrRemove("\n");
        break;
    case 1:
        mutation.replaceValue("\n", ",;\t\n");
        break;
    case 2:
    case 3:
        mutation.replaceValue(",", ",\n");
        break;
    default:
        return LLVMFuzzerMutate(data, size, most);
    }
    return mutation.writeTo(data, most);
}
