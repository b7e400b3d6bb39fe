#include "core/io/programs/agent_options.h"

#include "core/domain/input_error.h"
#include "core/domain/text.h"
#include "core/io/programs/command.h"
#include "core/io/programs/program_channel.h"

#include <fmt/core.h>

#include <set>
#include <utility>

namespace bidwright::io {
namespace {

/// A name may hold `=`, and so may a command.
std::pair<std::size_t, std::string_view> supplierAndCommandIn(std::string_view text,
                                                              const Project& project) {
    const NameIndex suppliers(project.suppliers);
    const std::size_t first = text.find('=');
    for (std::size_t sign = first; sign != std::string_view::npos;
         sign = text.find('=', sign + 1)) {
        if (const std::optional<std::size_t> supplier = suppliers.find(text.substr(0, sign))) {
            return {*supplier, trimmed(text.substr(sign + 1))};
        }
    }
    if (first == std::string_view::npos) {
        throw InputError("write it as SUPPLIER=COMMAND");
    }
    std::vector<std::string> names;
    names.reserve(project.suppliers.size());
    for (const Supplier& supplier : project.suppliers) {
        names.push_back(inQuotes(supplier.name));
    }
    throw InputError(fmt::format(
        "there is no supplier {}: {}{}add it to suppliers.csv", inQuotes(text.substr(0, first)),
        names.empty() ? "" : "choose " + listInWords(names, "or"), names.empty() ? "" : ", or "));
}

} // namespace

sourcing::Programs AgentOptions::applyTo(Project& project) const {
    const std::optional<Decimal> seconds = Decimal::parse(trimmed(timeout.value_or("")));
    if (timeout && (!seconds || !seconds->isPositive())) {
        throw InputError(
            fmt::format("--agent-timeout {}: it must be a number of seconds above 0", *timeout));
    }
    std::set<std::string> named;
    for (const std::string& text : agents) {
        try {
            const auto given = supplierAndCommandIn(text, project);
            Supplier& supplier = project.suppliers[given.first];
            if (!named.insert(supplier.name).second) {
                throw InputError("that supplier has an agent already");
            }
            programOf(given.second, ".");
            supplier.program.edit([&](AgentProgram& program) {
                program.command = given.second;
                program.timeoutSeconds = seconds.value_or(program.timeoutSeconds);
            });
        } catch (const InputError& error) {
            throw InputError(fmt::format("--agent {}: {}", text, error.cause()));
        }
    }
    return {[named](const Supplier& supplier) {
                return named.contains(supplier.name) ? channelTo(supplier.program->command, ".")
                                                     : nullptr;
            },
            "only --agent starts a program"};
}

} // namespace bidwright::io
