#include "tests/fuzz/importing.h"
#include "tests/fuzz/mutation.h"
#include "tests/support/workbooks.h"

#include <algorithm>

// A changed byte in a zip file only breaks a checksum, so the input is the XML inside. Form feeds
// part it into two worksheets, the shared strings, the styles, the workbook and its relationships.
// An input that begins as a zip file does is read as one.
void bidwright::fuzz::tryInput(std::string_view input) {
    if (input.starts_with("PK")) {
        importAndAnswer(std::string(input));
        return;
    }
    test::WorkbookParts parts = test::workbookParts({{"Bids"}, {"More bids"}});
    for (const char* part :
         {"xl/worksheets/sheet1.xml", "xl/worksheets/sheet2.xml", "xl/sharedStrings.xml",
          "xl/styles.xml", "xl/workbook.xml", "xl/_rels/workbook.xml.rels"}) {
        const std::string_view xml = input.substr(0, input.find('\f'));
        input.remove_prefix(std::min(xml.size() + 1, input.size()));
        if (!xml.empty()) {
            parts[part] = xml;
        }
    }
    importAndAnswer(test::zipped(parts));
}

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t most, unsigned seed) {
    bidwright::fuzz::Mutation mutation(data, size, seed);
    switch (mutation.below(6)) {
    case 0:
        mutation.repeatOrRemove("<row");
        break;
    case 1:
        mutation.repeatOrRemove("<c ");
        break;
    case 2:
        mutation.replaceValue("=\"", "\"");
        break;
    case 3:
    case 4:
        mutation.replaceValue("<v>", "<");
        break;
    default:
        return LLVMFuzzerMutate(data, size, most);
    }
    return mutation.writeTo(data, most);
}
