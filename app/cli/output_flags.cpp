#include "app/cli/output_flags.h"

#include "app/cli/console.h"
#include "core/domain/input_error.h"
#include "core/domain/text.h"
#include "core/io/export/exports.h"
#include "core/io/project/project_file.h"

#include <fmt/core.h>

#include <iterator>

namespace bidwright::cli {
namespace {

const std::string kOutputGroup = "Output";

void addPathFlag(CLI::App& command, const FlagSpec& flag, std::filesystem::path& path) {
    addFlag(command, flag, [&path, name = flag.name](const std::string& value) {
        if (value.empty()) {
            throw InputError(fmt::format("--{} needs a path", name));
        }
        path = value;
    })->group(kOutputGroup);
}

io::Separator separatorNamed(const std::string& name) {
    if (name == "comma" || name == ",") {
        return io::Separator::Comma;
    }
    if (name == "semicolon" || name == ";") {
        return io::Separator::Semicolon;
    }
    if (name == "tab" || name == "\t") {
        return io::Separator::Tab;
    }
    throw InputError("--separator must be comma, semicolon or tab, not " + inQuotes(name));
}

} // namespace

void OutputFlags::addResultFlags(CLI::App& command) {
    const auto addSwitch = [&](std::string_view name, std::string_view help, auto set) {
        addFlag(command, {name, {}, help}, [set](const std::string&) {
            set();
        })->group(kOutputGroup);
    };
    addSwitch("json", "Print one JSON object in place of the summary", [this] { json = true; });
    addSwitch("all-rows", "Do not cut the summary's tables at 50 rows",
              [this] { mostRows = SIZE_MAX; });
    addSwitch("progress", "Report progress even when not on a terminal",
              [this] { progress = true; });
    addPathFlag(command, {"out", "DIR", "Write the results as CSV tables"}, out);
    addPathFlag(command, {"lp", "FILE", "Write the allocation model in LP format"}, lp);
}

void OutputFlags::addAwardFlags(CLI::App& command) {
    addPathFlag(command, {"requote-forms", "DIR", "Write each supplier's form for better prices"},
                requoteForms);
    addPathFlag(command, {"workbook", "FILE", "Write the award workbook (.xlsx)"}, workbook);
    addPathFlag(command, {"order-lists", "DIR", "Write a purchase order for each winner"},
                orderLists);
}

void OutputFlags::addProjectFlags(CLI::App& command) {
    addPathFlag(command, {"save", "FILE", "Save the project, with these options applied"}, save);
    addPathFlag(command, {"tables", "DIR", "Write the project as a folder of tables"}, tables);
    addPathFlag(command, {"bid-forms", "DIR", "Write a blank bid form for each supplier"},
                bidForms);
    addPathFlag(command,
                {"suggest-matches", "FILE", "Write the likeliest items for unmatched orders"},
                suggestions);
}

void OutputFlags::addSeparatorFlag(CLI::App& command) {
    addFlag(command,
            {"separator", "comma|semicolon|tab",
             "For the CSV that is written; semicolons go with decimal commas"},
            [this](const std::string& name) { separator = separatorNamed(name); })
        ->group(kOutputGroup);
    command.add_flag("--no-bom", plainUtf8, "Leave out the mark by which Excel knows UTF-8 CSV")
        ->group(kOutputGroup);
}

void OutputFlags::checkAgainst(std::span<const std::filesystem::path> inputs) const {
    for (const std::filesystem::path& file : {lp, workbook, save, suggestions}) {
        if (!file.empty()) {
            io::requireApartFrom(inputs, file);
        }
    }
    for (const std::filesystem::path& folder : {out, orderLists, tables, bidForms, requoteForms}) {
        if (!folder.empty()) {
            io::requireFolderApartFrom(inputs, folder);
        }
    }
}

io::ExportFiles OutputFlags::projectFiles(const Project& project) const {
    io::ExportFiles files;
    if (!save.empty()) {
        files.push_back({save, io::projectText(project)});
    }
    if (!tables.empty()) {
        append(files, io::inFolder(tables, io::projectTables(project, separator)));
    }
    if (!bidForms.empty()) {
        append(files, io::inFolder(bidForms, io::bidForms(project)));
    }
    return files;
}

void append(io::ExportFiles& files, io::ExportFiles more) {
    std::ranges::move(more, std::back_inserter(files));
}

void OutputFlags::deliver(io::ExportFiles files,
                          std::span<const std::filesystem::path> inputs) const {
    for (io::ExportFile& file : files) {
        if (plainUtf8 && file.content.starts_with(io::kByteOrderMark)) {
            file.content.erase(0, io::kByteOrderMark.size());
        }
    }
    io::requireNoFormReplaced(files);
    io::writeFiles(files, inputs);
    if (const std::vector<std::string> leftovers = io::leftoversBeside(files); !leftovers.empty()) {
        tell("warning: these are left from an earlier export, so do not send them: " +
             listInWords(leftovers));
    }
}

} // namespace bidwright::cli
