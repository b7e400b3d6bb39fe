#pragma once

#include "core/io/sheets/progress.h"

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

struct zip;

namespace bidwright::io {

/// An opening tag. Names come without their namespace prefix.
class XmlElement {
public:
    XmlElement(const char* name, const char** attributes);

    std::string_view name() const { return name_; }
    /// Empty if it is absent.
    std::string_view attribute(std::string_view name) const;

private:
    std::string_view name_;
    const char** attributes_;
};

/// Receives a part's content as it is unpacked. It may throw.
class XmlHandler {
public:
    virtual ~XmlHandler() = default;

    virtual void open(const XmlElement& element) = 0;
    virtual void close(std::string_view /*name*/) {}
    virtual void text(std::string_view /*text*/) {}
};

/// A zip archive of XML parts, read within the limits. Faults throw InputError naming the file.
class XmlPackage {
public:
    /// The bytes must outlive the package.
    XmlPackage(std::string_view bytes, std::string file, Progress progress);

    bool has(const std::string& part) const;
    void read(const std::string& part, XmlHandler& handler);

    [[noreturn]] void refuseAsDamaged(std::string_view detail) const;

private:
    void countUnpacked(std::size_t bytes);

    std::string file_;
    Progress progress_;
    std::unique_ptr<zip, void (*)(zip*)> archive_;
    std::size_t declaredBytes_ = 0;
    std::size_t unpackedBytes_ = 0;
};

} // namespace bidwright::io
