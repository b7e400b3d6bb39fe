#include "core/io/sheets/paste.h"
#include "tests/fuzz/importing.h"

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
