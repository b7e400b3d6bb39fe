#include "app/window/paperwork_command.h"

#include "core/domain/input_error.h"
#include "core/domain/notation.h"
#include "core/domain/order_numbers.h"
#include "core/io/options/project_source.h"
#include "core/optimize/solve.h"
#include "ui/document/project_file.h"
#include "ui/report/award_report.h"
#include "ui/report/order_document.h"
#include "ui/widgets/plain_text.h"

#include <QCommandLineParser>

#include <cstdio>
#include <new>
#include <stdexcept>

namespace bidwright::app {
namespace {

constexpr const char* kReport = "report";
constexpr const char* kOrders = "purchase-orders";

/// Without any control characters from the user's files.
void tell(const std::string& message) {
    for (const QString& line : QString::fromStdString(fileText(message)).split(u'\n')) {
        std::fputs((io::oneLine(line.toStdString()) + '\n').c_str(), stderr);
    }
}

std::vector<io::OptionSpec> sourceOptions() {
    std::vector<io::OptionSpec> options;
    for (const io::OptionGroup& group : io::ProjectSource::optionGroups()) {
        options.insert(options.end(), group.options.begin(), group.options.end());
    }
    return options;
}

io::ProjectSource sourceFrom(const QCommandLineParser& parser) {
    if (parser.positionalArguments().size() != 1) {
        throw InputError("name one project, bid sheet or folder of tables: bidwright FILE --report "
                         "OUT.pdf");
    }
    io::ProjectSource source;
    source.setInput(ui::toPath(parser.positionalArguments().first()));
    for (const io::OptionSpec& option : sourceOptions()) {
        const QString name = ui::toQString(option.name);
        if (option.valueName.empty() && parser.isSet(name)) {
            source.setOption(option.name, {});
        } else if (parser.isSet(name)) {
            for (const QString& value : parser.values(name)) {
                source.setOption(option.name, ui::toPath(value).string());
            }
        }
    }
    return source;
}

optimize::ParameterValues solverValuesFrom(const QCommandLineParser& parser) {
    optimize::ParameterValues values;
    for (const optimize::Parameter& parameter : optimize::parameters()) {
        if (const QString name = ui::toQString(parameter.name); parser.isSet(name)) {
            const bool isSwitch = parameter.kind == optimize::Parameter::Kind::Switch;
            values.emplace(parameter.name, isSwitch ? "yes" : parser.value(name).toStdString());
        }
    }
    return values;
}

/// Empty if the option is not given.
std::filesystem::path pathOf(const QCommandLineParser& parser, const char* option) {
    if (!parser.isSet(option)) {
        return {};
    }
    if (parser.value(option).isEmpty()) {
        throw InputError(std::string("--") + option + " needs a path");
    }
    return ui::toPath(parser.value(option));
}

ExitStatus runAndWrite(const QCommandLineParser& parser) {
    const io::ProjectSource source = sourceFrom(parser);
    const std::filesystem::path report = pathOf(parser, kReport);
    const std::filesystem::path orders = pathOf(parser, kOrders);
    if (!report.empty()) {
        io::requireApartFrom(source.paths(), report);
    }
    std::vector<std::string> warnings;
    const Project project = source.load(warnings).project;
    const sourcing::Round round =
        source.run(project, source.settings(project, solverValuesFrom(parser)), {});
    warnings.insert(warnings.end(), round.warnings.begin(), round.warnings.end());
    for (const std::string& warning : warnings) {
        tell("warning: " + warning);
    }

    io::ExportFiles files;
    if (!orders.empty()) {
        files = io::inFolder(orders, ui::orderFiles(io::purchaseOrders(
                                         round, io::WhenUnsigned::NextNumbers, isoToday())));
    }
    if (!report.empty()) {
        files.push_back({report, ui::awardReport(round)});
    }
    io::writeFiles(files, source.paths());
    if (!round.award.found()) {
        tell(round.award.quality + (report.empty() ? "" : ": the report says why"));
        return ExitStatus::NoResult;
    }
    return ExitStatus::Success;
}

} // namespace

void addPaperworkOptions(QCommandLineParser& parser) {
    parser.addOption({kReport,
                      "Write the award report, and open no window. The options of \"bidwright-cli "
                      "compete\" for tables, rules, limits and the solver apply.",
                      "OUT.pdf"});
    parser.addOption({kOrders, "The same for each winner's purchase order.", "DIR"});
    const auto addHidden = [&](std::string_view name, bool takesValue) {
        QCommandLineOption option(ui::toQString(name), {}, takesValue ? "VALUE" : "");
        option.setFlags(QCommandLineOption::HiddenFromHelp);
        parser.addOption(option);
    };
    for (const io::OptionSpec& option : sourceOptions()) {
        addHidden(option.name, !option.valueName.empty());
    }
    for (const optimize::Parameter& parameter : optimize::parameters()) {
        addHidden(parameter.name, parameter.kind != optimize::Parameter::Kind::Switch);
    }
}

bool asksForPaperwork(const QCommandLineParser& parser) {
    const QStringList given = parser.optionNames();
    return given.contains(kReport) || given.contains(kOrders);
}

ExitStatus writePaperwork(const QCommandLineParser& parser) {
    try {
        return runAndWrite(parser);
    } catch (const InputError& error) {
        return failWith(ExitStatus::BadInput, error.what());
    } catch (const std::invalid_argument& error) {
        return failWith(ExitStatus::BadInput, error.what());
    } catch (const optimize::MethodUnavailable& error) {
        return failWith(ExitStatus::BadInput, error.what());
    } catch (const std::bad_alloc&) {
        return failWith(ExitStatus::Fault, "there is not enough memory");
    } catch (const std::exception& error) {
        return failWith(ExitStatus::Fault, std::string("a fault in Bidwright: ") + error.what());
    }
}

ExitStatus failWith(ExitStatus status, const std::string& cause) {
    tell("error: " + cause);
    return status;
}

} // namespace bidwright::app
