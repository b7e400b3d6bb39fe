// bidwright-pdf [PAGE PIXELS] < FILE
//
// Runs Poppler apart from Bidwright, which outlives it if a file makes it crash, hang or swell. It
// reports the words and rules of every page, or draws one page.

#include "core/io/sheets/pdf/helper/page_reading.h"
#include "core/io/sheets/sheet_limits.h"

#include <fmt/core.h>
#include <poppler-document.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <csignal>
#include <cstdio>
#include <exception>
#include <memory>
#include <span>

namespace bidwright::io {
namespace {

void limitThisProcess() {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    const rlimit nothing{0, 0};
    setrlimit(RLIMIT_CORE, &nothing);
#ifndef __SANITIZE_ADDRESS__
#ifndef __SANITIZE_THREAD__
    const rlimit memory{sheet_limits::kPdfMemoryBytes, sheet_limits::kPdfMemoryBytes};
    setrlimit(RLIMIT_AS, &memory);
#endif
#endif
}

/// Poppler complains of much that does no harm. These complaints mean that content was lost.
void noteDamage(const std::string& complaint, void* isDamaged) {
    for (const char* sign : {"flate stream", "LZW stream", "End of file", "Unknown operator",
                             "Weird page", "No font in show", "Unterminated"}) {
        *static_cast<bool*>(isDamaged) |= complaint.find(sign) != std::string::npos;
    }
}

template <typename... Fields>
void report(PdfReport kind, fmt::format_string<Fields...> format, Fields&&... fields) {
    fmt::print("{} {}\n", static_cast<char>(kind),
               fmt::format(format, std::forward<Fields>(fields)...));
}

void reportPage(const PdfPage& page) {
    report(PdfReport::Page, "{:.2f} {:d} {:d}", page.longerSide, page.isDamaged, page.isBlank);
    for (const PdfWord& word : page.words) {
        report(PdfReport::Word, "{:.2f} {:.2f} {:.2f} {:.2f} {:d} {:d} {}", word.left, word.right,
               word.y, word.size, word.isBold, word.isStruck, word.text);
    }
    for (const PdfReport kind : {PdfReport::LevelRule, PdfReport::UprightRule}) {
        for (const PdfRule& rule :
             kind == PdfReport::LevelRule ? page.levelRules : page.uprightRules) {
            report(kind, "{:.2f} {:.2f} {:.2f}", rule.at, rule.from, rule.to);
        }
    }
    std::fflush(stdout);
}

int wholeNumberOf(std::string_view text) {
    int number = 0;
    std::from_chars(text.data(), text.data() + text.size(), number);
    return number;
}

bool serve(std::span<char*> arguments) {
    bool isDamaged = false;
    poppler::set_debug_error_function(noteDamage, &isDamaged);
    const off_t size = lseek(STDIN_FILENO, 0, SEEK_END);
    const void* bytes =
        mmap(nullptr, static_cast<std::size_t>(size), PROT_READ, MAP_PRIVATE, STDIN_FILENO, 0);
    const std::unique_ptr<poppler::document> document(
        bytes == MAP_FAILED ? nullptr
                            : poppler::document::load_from_raw_data(static_cast<const char*>(bytes),
                                                                    static_cast<int>(size)));
    if (!document) {
        return false;
    }
    if (document->is_locked()) {
        report(PdfReport::Locked, "");
        return false;
    }
    const auto pageAt = [&](int index) {
        return std::unique_ptr<poppler::page>(document->create_page(index));
    };
    if (arguments.size() == 2) {
        const auto page = pageAt(wholeNumberOf(arguments[0]) - 1);
        const std::string picture =
            page ? pictureOfPage(*page, std::clamp(wholeNumberOf(arguments[1]), 16, 8'000)) : "";
        return page && std::fwrite(picture.data(), 1, picture.size(), stdout) == picture.size();
    }
    report(PdfReport::PageCount, "{}", document->pages());
    std::fflush(stdout);
    bool hasScan = false;
    for (int index = 0; index < document->pages(); ++index) {
        isDamaged = false;
        const auto page = pageAt(index);
        if (!page) {
            return false;
        }
        PdfPage read = readPage(*page);
        read.isDamaged = isDamaged;
        // Scanned pages are slow to draw, so one of them speaks for the rest.
        read.isBlank = read.words.empty() && !hasScan && isBlank(*page);
        hasScan = hasScan || (read.words.empty() && !read.isBlank);
        reportPage(read);
    }
    report(PdfReport::End, "");
    std::fflush(stdout);
    return true;
}

} // namespace
} // namespace bidwright::io

int main(int count, char** words) {
    bidwright::io::limitThisProcess();
    try {
        return bidwright::io::serve(std::span(words, static_cast<std::size_t>(count)).subspan(1))
                   ? 0
                   : 1;
    } catch (const std::exception&) {
        return 1;
    }
}
