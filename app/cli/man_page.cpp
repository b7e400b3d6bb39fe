#include "app/cli/man_page.h"

#include <fmt/core.h>

#include <string_view>

namespace bidwright::cli {
namespace {

std::string roff(std::string_view text) {
    std::string escaped = "\\&"; // A line may then begin with anything.
    for (const char letter : text) {
        switch (letter) {
        case '\\':
            escaped += "\\e";
            break;
        case '-':
            escaped += "\\-";
            break;
        case '\'':
            escaped += "\\(aq";
            break;
        default:
            escaped += letter == '\n' ? ' ' : letter;
        }
    }
    return escaped;
}

std::string entryFor(const CLI::Option& option) {
    const bool takesValue = !option.get_positional() && option.get_items_expected_max() > 0;
    const std::string value =
        option.get_option_text().empty() ? option.get_type_name() : option.get_option_text();
    return fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}\n", roff(option.get_name()),
                       roff(takesValue ? value : ""), roff(option.get_description()));
}

std::string sectionFor(const CLI::App& command) {
    std::string section = fmt::format(".SH \"COMMAND {}\"\n{}.\n", command.get_name(),
                                      roff(command.get_description()));
    for (const std::string& group : command.get_groups()) {
        const auto options = command.get_options([&](const CLI::Option* option) {
            return option->get_group() == group && option != command.get_help_ptr();
        });
        if (!group.empty() && !options.empty()) {
            section += fmt::format(".SS \"{}\"\n", roff(group));
            for (const CLI::Option* option : options) {
                section += entryFor(*option);
            }
        }
    }
    return section;
}

} // namespace

std::string manPage(const CLI::App& program) {
    std::string page = R"(.TH BIDWRIGHT\-CLI 1 "" "Bidwright )" BIDWRIGHT_VERSION R"("
.SH NAME
bidwright\-cli \- compare quotes, qualify suppliers and award orders
.SH SYNOPSIS
.B bidwright\-cli
.I COMMAND INPUT
.RI [ OPTION ...]
.SH DESCRIPTION
)";
    page += roff(program.get_footer()) + '\n';
    for (const CLI::App* command : program.get_subcommands({})) {
        page += sectionFor(*command);
    }
    return page + R"(.SH "SEE ALSO"
.BR bidwright (1),
and the manual in
.IR /usr/share/doc/bidwright .
)";
}

} // namespace bidwright::cli
