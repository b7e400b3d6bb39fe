#include "core/io/sheets/xlsx/xml_package.h"

#include "core/domain/input_error.h"
#include "core/io/sheets/sheet_limits.h"

#include <expat.h>
#include <fmt/core.h>
#include <zip.h>

#include <algorithm>
#include <exception>
#include <functional>
#include <utility>

namespace bidwright::io {
namespace {

constexpr std::size_t kSmallestChunk = 1 << 10;
constexpr std::size_t kLargestChunk = 1 << 18;

/// Names are a letter or two, for which one plain pass is much quicker than the library's two.
std::string_view withoutPrefix(const char* name) {
    const char* end = name;
    for (; *end != '\0'; ++end) {
        name = *end == ':' ? end + 1 : name;
    }
    return {name, end};
}

/// Feeds Expat, and carries a handler's exception around its C frames.
class XmlParser {
public:
    explicit XmlParser(XmlHandler& handler) : handler_(handler) {
        XML_SetUserData(parser_.get(), this);
        XML_SetElementHandler(parser_.get(), onOpen, onClose);
        XML_SetCharacterDataHandler(parser_.get(), onText);
        XML_SetStartDoctypeDeclHandler(parser_.get(), onDoctype);
    }

    void* buffer(int bytes) { return XML_GetBuffer(parser_.get(), bytes); }

    /// Parses what was put in buffer(); nothing ends the document. Returns a fault, if any.
    std::string_view parse(int length) {
        const XML_Status status = XML_ParseBuffer(parser_.get(), length, length == 0 ? 1 : 0);
        if (thrown_) {
            std::rethrow_exception(thrown_);
        }
        if (status != XML_STATUS_OK && fault_.empty()) {
            fault_ = XML_ErrorString(XML_GetErrorCode(parser_.get()));
        }
        // Expat scans an unfinished tag again with each chunk, which takes quadratic time.
        silentChunks_ = std::exchange(heard_, false) ? 0 : silentChunks_ + 1;
        return silentChunks_ > 8 ? "a tag is too long" : fault_;
    }

private:
    template <typename Step>
    static void guarded(void* data, Step step) {
        auto& self = *static_cast<XmlParser*>(data);
        if (self.thrown_ || !self.fault_.empty()) {
            return;
        }
        self.heard_ = true;
        try {
            step(self);
        } catch (...) {
            self.thrown_ = std::current_exception();
        }
        if (self.thrown_ || !self.fault_.empty()) {
            XML_StopParser(self.parser_.get(), XML_FALSE);
        }
    }

    static void onOpen(void* data, const char* name, const char** attributes) {
        guarded(data, [&](XmlParser& self) {
            if (++self.depth_ > sheet_limits::kXmlDepth) {
                self.fault_ = "its XML is nested too deeply";
            }
            self.handler_.open({name, attributes});
        });
    }

    static void onClose(void* data, const char* name) {
        guarded(data, [&](XmlParser& self) {
            --self.depth_;
            self.handler_.close(withoutPrefix(name));
        });
    }

    static void onText(void* data, const char* text, int length) {
        guarded(data, [&](XmlParser& self) {
            self.handler_.text({text, static_cast<std::size_t>(length)});
        });
    }

    /// No workbook has one, and its entities could expand without bound.
    static void onDoctype(void* data, const char*, const char*, const char*, int) {
        guarded(data, [](XmlParser& self) { self.fault_ = "its XML has a document type"; });
    }

    XmlHandler& handler_;
    std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser_{XML_ParserCreate(nullptr),
                                                                         XML_ParserFree};
    std::size_t depth_ = 0;
    bool heard_ = false;
    std::size_t silentChunks_ = 0;
    std::string_view fault_;
    std::exception_ptr thrown_;
};

[[noreturn]] void refuseAsTooLarge(const std::string& file) {
    throw InputError({file}, fmt::format("unpacked, the workbook is over the limit of {} MB",
                                         sheet_limits::kUnpackedBytes / kMegabyte));
}

} // namespace

XmlElement::XmlElement(const char* name, const char** attributes)
    : name_(withoutPrefix(name)), attributes_(attributes) {}

std::string_view XmlElement::attribute(std::string_view name) const {
    for (const char** pair = attributes_; *pair != nullptr; pair += 2) {
        // Unlike ==, this does not call memcmp for one letter.
        if (std::ranges::equal(withoutPrefix(pair[0]), name, std::equal_to())) {
            return pair[1];
        }
    }
    return {};
}

XmlPackage::XmlPackage(std::string_view bytes, std::string file, Progress progress)
    : file_(std::move(file)), progress_(std::move(progress)), archive_(nullptr, zip_discard) {
    if (zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr)) {
        archive_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
        if (!archive_) {
            zip_source_free(source);
        }
    }
    if (!archive_) {
        refuseAsDamaged("it cannot be unpacked");
    }
    const auto parts = static_cast<zip_uint64_t>(zip_get_num_entries(archive_.get(), 0));
    for (zip_uint64_t index = 0; index < parts; ++index) {
        zip_stat_t part;
        if (zip_stat_index(archive_.get(), index, 0, &part) == 0) {
            if (part.size > sheet_limits::kUnpackedBytes - declaredBytes_) {
                refuseAsTooLarge(file_);
            }
            declaredBytes_ += part.size;
        }
    }
}

bool XmlPackage::has(const std::string& part) const {
    return zip_name_locate(archive_.get(), part.c_str(), ZIP_FL_NOCASE) >= 0;
}

void XmlPackage::read(const std::string& part, XmlHandler& handler) {
    const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> entry(
        zip_fopen(archive_.get(), part.c_str(), ZIP_FL_NOCASE), zip_fclose);
    if (!entry) {
        refuseAsDamaged(part + " is missing or cannot be unpacked");
    }
    // Most parts are tiny, and a full-sized buffer would cost more than parsing them.
    zip_stat_t declared{};
    zip_stat(archive_.get(), part.c_str(), ZIP_FL_NOCASE, &declared);
    const auto chunk = std::clamp<std::size_t>(declared.size, kSmallestChunk, kLargestChunk);
    XmlParser parser(handler);
    for (zip_int64_t length = 1; length > 0;) {
        void* buffer = parser.buffer(static_cast<int>(chunk));
        length = buffer != nullptr ? zip_fread(entry.get(), buffer, chunk) : -1;
        if (length < 0) {
            refuseAsDamaged(part + " cannot be unpacked");
        }
        countUnpacked(static_cast<std::size_t>(length));
        if (const std::string_view fault = parser.parse(static_cast<int>(length)); !fault.empty()) {
            refuseAsDamaged(fmt::format("{}: {}", part, fault));
        }
    }
}

void XmlPackage::refuseAsDamaged(std::string_view detail) const {
    throw InputError({file_}, fmt::format("the workbook is damaged ({})", detail));
}

/// The sizes that an archive declares may be false, and one part may be read many times.
void XmlPackage::countUnpacked(std::size_t bytes) {
    unpackedBytes_ += bytes;
    if (unpackedBytes_ > declaredBytes_) {
        refuseAsDamaged("it unpacks to more than it declares");
    }
    progress_.reach(static_cast<double>(unpackedBytes_) / static_cast<double>(declaredBytes_ + 1));
}

} // namespace bidwright::io
