#include "core/io/experiments/study_report.h"

#include "core/domain/text.h"
#include "core/io/experiments/definition_file.h"
#include "core/io/experiments/study_tables.h"
#include "core/io/files/file_names.h"
#include "core/lab/charts.h"

#include <fmt/format.h>

#include <algorithm>
#include <initializer_list>

namespace bidwright::io {
namespace {

/// The first column is a name, and the others hold figures that are already text.
ExportTable figureTable(std::initializer_list<const char*> titles) {
    ExportTable table;
    for (const char* title : titles) {
        table.columns.push_back(
            {.title = title, .shown = table.columns.empty() ? Shown::AsText : Shown::AsNumber});
    }
    return table;
}

Datum shownWith(std::optional<double> value, std::string (*format)(double)) {
    return value ? format(*value) : Datum();
}

Datum shownValue(std::optional<double> value, int decimals = 2) {
    return value ? lab::formatValue(*value, decimals) : Datum();
}

std::string groupText(const StudyReport& report, const lab::Group& group) {
    const lab::Plan& plan = report.study.plan;
    ExportTable table = figureTable({"Method", "Feasible", "Mean", "Median", "Best", "SD", "Error",
                                     "Squared", "Success", "Evaluations", "Seconds"});
    for (const lab::CellResult& result : group.cells) {
        const std::optional<lab::Sample>& sample = result.objective;
        table.rows.push_back({plan.variants()[result.cell.variant].name,
                              fmt::format("{}/{}", result.feasible, result.runs + result.failed),
                              sample ? shownValue(sample->mean) : Datum(),
                              sample ? shownValue(sample->quartiles.median) : Datum(),
                              shownValue(result.best),
                              sample ? shownValue(sample->deviation) : Datum(),
                              result.error ? lab::formatPercent(result.error->mean) : Datum(),
                              shownWith(result.meanSquaredError, lab::formatSmall),
                              shownWith(result.successRate, lab::formatPercent),
                              shownValue(result.meanEvaluations, 0),
                              shownWith(result.meanSeconds, lab::formatSmall)});
    }
    return fmt::format(
        "{}\n{}\n{}{}\n", oneLine(group.title),
        describe(report.results.references[group.instance], plan.definition().targetPercent),
        terminalText(table), group.finding.empty() ? "" : '\n' + group.finding + '\n');
}

std::string tableOneText(const lab::TableOne& tableOne) {
    ExportTable table = figureTable(
        {"Method", "Iterations", "Published error", "Mean relative error", "Its mean square"});
    for (const lab::TableOne::Row& row : tableOne.rows) {
        table.rows.push_back({row.method, row.iterations, row.published,
                              lab::formatSmall(row.result.error->mean),
                              lab::formatSmall(*row.result.meanSquaredError)});
    }
    std::string text = fmt::format("Table 1, rerun\n{}\n", terminalText(table));
    for (const lab::Claim& claim : tableOne.claims) {
        text += fmt::format("{:<15}{}\n{:<15}{}\n", toText(claim.verdict), claim.text, "",
                            claim.evidence);
    }
    return fmt::format("{}\n{}\n\n", text, tableOne.conclusion);
}

} // namespace

std::string studyText(const StudyReport& report) {
    std::string text;
    for (const lab::Group& group : report.results.groups) {
        text += groupText(report, group);
    }
    if (report.tableOne) {
        text += tableOneText(*report.tableOne);
    }
    return text + fmt::format("{} of {} finished.\n",
                              lab::formatValue(static_cast<double>(report.results.finished), 0),
                              countOf(report.results.total, "run"));
}

std::string studyJson(const StudyReport& report) {
    const lab::Results& results = report.results;
    JsonWriter json;
    json.beginObject();
    json.key("complete").value(results.missing == 0);
    json.key("runs").value(results.total);
    json.key("finished").value(results.finished);
    json.key("version").value(report.study.plan.program());
    writeDefinition(json.key("definition"), report.study.plan.definition());
    writeJson(json.key("cells"), cellTable(report.study, results));
    writeJson(json.key("comparisons"), testTable(report.study, results));
    json.key("findings").beginArray();
    for (const lab::Group& group : results.groups) {
        json.beginObject(JsonWriter::Layout::OneLine);
        json.key("instance").value(report.study.plan.instances()[group.instance].name);
        json.key("budget").value(report.study.plan.budgets()[group.budget].amount);
        json.key("finding").value(group.finding);
        json.end();
    }
    json.end();
    if (report.tableOne) {
        writeJson(json.key("table1"), tableOneTable(*report.tableOne));
        writeJson(json.key("claims"), claimTable(*report.tableOne));
        json.key("conclusion").value(report.tableOne->conclusion);
    }
    json.key("warnings").values(report.warnings, JsonWriter::Layout::Indented);
    json.end();
    return json.finish();
}

ExportFiles studyTables(const StudyReport& report, Separator separator) {
    ExportFiles files;
    const auto add = [&](const char* name, const ExportTable& table) {
        files.push_back({name, csvText(table, separator)});
    };
    add("runs.csv", runTable(report.study, report.results));
    add("summary.csv", cellTable(report.study, report.results));
    add("comparisons.csv", testTable(report.study, report.results));
    add("improvements.csv", improvementTable(report.study));
    if (report.tableOne) {
        add("table1.csv", tableOneTable(*report.tableOne));
        add("claims.csv", claimTable(*report.tableOne));
    }
    return files;
}

std::vector<NamedPlot> studyPlots(const StudyReport& report) {
    const lab::Study& study = report.study;
    std::vector<NamedPlot> plots;
    if (report.tableOne) {
        plots.push_back({"figure3", lab::figureThree()});
    }
    DistinctFileNames names;
    for (const lab::Group& group : report.results.groups) {
        const std::string stem =
            "charts/" + names.take(fmt::format("{}-{}", study.plan.instances()[group.instance].name,
                                               study.plan.budgets()[group.budget].amount));
        plots.push_back({stem + "-convergence", convergencePlot(study, report.results, group)});
        plots.push_back({stem + "-boxes", boxPlot(study, report.results, group)});
        plots.push_back({stem + "-time-to-target", timeToTargetPlot(study, report.results, group)});
    }
    return plots;
}

} // namespace bidwright::io
