#include "core/io/experiments/study_tables.h"

#include "core/io/experiments/definition_file.h"
#include "core/optimize/parameters.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <initializer_list>

namespace bidwright::io {
namespace {

void addKeys(ExportTable& table, std::initializer_list<std::string_view> keys) {
    for (const std::string_view key : keys) {
        table.columns.push_back({.key = std::string(key)});
    }
}

void addData(TableRow& row, std::initializer_list<Datum> data) {
    row.insert(row.end(), data);
}

/// Every table starts with the columns that name a cell.
ExportTable startCellTable(std::initializer_list<std::string_view> keys) {
    ExportTable table;
    addKeys(table, {"instance", "budget_kind", "budget", "variant"});
    addKeys(table, keys);
    return table;
}

TableRow& startCellRow(ExportTable& table, const lab::Plan& plan, lab::Cell cell) {
    const lab::Budget& budget = plan.budgets()[cell.budget];
    return table.rows.emplace_back(TableRow{plan.instances()[cell.instance].name,
                                            lab::parameterOf(budget.kind), budget.amount,
                                            plan.variants()[cell.variant].name});
}

std::string shellWord(const std::string& text) {
    const auto isSafe = [](unsigned char letter) {
        return std::isalnum(letter) != 0 ||
               std::string_view("/._-+").find(letter) != std::string::npos;
    };
    std::string path = text.starts_with('-') ? "./" + text : text;
    if (std::ranges::all_of(path, isSafe)) {
        return path;
    }
    std::string word = "'";
    for (const char letter : path) {
        word += letter == '\'' ? std::string("'\\''") : std::string(1, letter);
    }
    return word + "'";
}

std::string commandFor(const lab::Instance& instance, const optimize::Settings& settings) {
    std::string command =
        instance.isProject
            ? fmt::format("bidwright-cli experiment {} --seeds 1", shellWord(instance.source))
            : fmt::format("bidwright-cli solve {} --{}", shellWord(instance.source),
                          senseText(instance.sense));
    if (instance.index > 0) {
        command += fmt::format(" --index {}", instance.index);
    }
    optimize::ParameterValues values = optimize::toValues(settings);
    for (const char* name : {"method", "seed"}) {
        values[name] = optimize::parameterValue(settings, name);
    }
    for (const auto& [name, value] : values) {
        command += value == "yes" ? " --" + name : fmt::format(" --{} {}", name, value);
    }
    return command;
}

/// The paper's sizes spelled out, so that a column of populations has no gap for the default.
optimize::Settings withDefaultSizes(optimize::Settings settings) {
    if (optimize::isGenetic(settings.method)) {
        for (auto* size : {&settings.population, &settings.crossovers, &settings.mutations}) {
            *size = size->value_or(optimize::kPaperSize);
        }
    }
    return settings;
}

Datum referenceValue(const lab::Reference& reference) {
    return reference.kind == lab::Reference::Kind::None ? Datum() : reference.value;
}

void addSample(TableRow& row, const std::optional<lab::Sample>& sample) {
    if (sample) {
        addData(row, {sample->mean, sample->quartiles.median, sample->deviation, sample->margin,
                      sample->quartiles.lower, sample->quartiles.upper});
    } else {
        row.resize(row.size() + 6);
    }
}

Datum meanErrorOf(const lab::CellResult& result) {
    return result.error ? result.error->mean : Datum();
}

} // namespace

ExportTable runTable(const lab::Study& study, const lab::Results& results) {
    const lab::Plan& plan = study.plan;
    ExportTable table = startCellTable(
        {"status", "objective", "bound", "reference", "reference_kind", "error", "success",
         "seconds_to_target", "iterations_done", "evaluations_done", "seconds", "failure", "source",
         "index", "sense", "suppliers", "orders", "fingerprint"});
    for (const optimize::Parameter& parameter : optimize::parameters()) {
        std::string key(parameter.name);
        std::ranges::replace(key, '-', '_');
        addKeys(table, {key});
    }
    addKeys(table, {"version", "command"});

    for (std::size_t run = plan.firstRunOf({}); run < plan.runCount(); ++run) {
        if (!study.records[run]) {
            continue;
        }
        const lab::RunRecord& record = *study.records[run];
        const lab::Cell cell = plan.cellOf(run);
        const lab::Instance& instance = plan.instances()[cell.instance];
        const lab::Reference& reference = results.references[cell.instance];
        const lab::Improvement* success = reference.reach(record, reference.target);
        const optimize::Settings settings = plan.settingsOf(run);
        TableRow& row = startCellRow(table, plan, cell);
        addData(row,
                {study.isFinished(run) ? optimize::toText(record.status) : "failed",
                 record.objective, record.bound, referenceValue(reference), toText(reference.kind),
                 reference.errorOf(record.objective), success != nullptr,
                 success != nullptr ? success->seconds : Datum(), record.iterations,
                 static_cast<double>(record.evaluations), record.seconds, record.failure,
                 instance.source, std::max(instance.index, 1), senseText(instance.sense),
                 instance.suppliers, instance.orders, instance.fingerprint});
        for (const optimize::Parameter& parameter : optimize::parameters()) {
            row.emplace_back(
                optimize::appliesTo(parameter.name, settings.method)
                    ? optimize::parameterValue(withDefaultSizes(settings), parameter.name)
                    : std::string());
        }
        addData(row, {plan.program(), commandFor(instance, settings)});
    }
    return table;
}

ExportTable improvementTable(const lab::Study& study) {
    const lab::Plan& plan = study.plan;
    ExportTable table = startCellTable({"seed", "spent", "evaluations", "seconds", "objective"});
    for (std::size_t run = plan.firstRunOf({}); run < plan.runCount(); ++run) {
        if (!study.records[run]) {
            continue;
        }
        for (const lab::Improvement& moment : study.records[run]->improvements) {
            addData(startCellRow(table, plan, plan.cellOf(run)),
                    {std::to_string(plan.settingsOf(run).seed), moment.spent,
                     static_cast<double>(moment.evaluations), moment.seconds, moment.objective});
        }
    }
    return table;
}

ExportTable cellTable(const lab::Study& study, const lab::Results& results) {
    ExportTable table = startCellTable({"method",
                                        "runs",
                                        "feasible",
                                        "failed",
                                        "mean",
                                        "median",
                                        "standard_deviation",
                                        "confidence_margin",
                                        "lower_quartile",
                                        "upper_quartile",
                                        "best",
                                        "worst",
                                        "reference",
                                        "reference_kind",
                                        "mean_error",
                                        "mean_squared_error",
                                        "target",
                                        "success_rate",
                                        "mean_evaluations",
                                        "mean_seconds"});
    for (const lab::Group& group : results.groups) {
        const lab::Reference& reference = results.references[group.instance];
        for (const lab::CellResult& result : group.cells) {
            TableRow& row = startCellRow(table, study.plan, result.cell);
            addData(row,
                    {optimize::toText(study.plan.variants()[result.cell.variant].settings.method),
                     result.runs, result.feasible, result.failed});
            addSample(row, result.objective);
            addData(row,
                    {result.best, result.worst, referenceValue(reference), toText(reference.kind),
                     meanErrorOf(result), result.meanSquaredError, reference.target,
                     result.successRate, result.meanEvaluations, result.meanSeconds});
        }
    }
    return table;
}

ExportTable testTable(const lab::Study& study, const lab::Results& results) {
    ExportTable table =
        startCellTable({"against", "u", "p", "p_holm", "significant", "effect", "magnitude"});
    for (const lab::Group& group : results.groups) {
        for (const lab::Comparison& pair : group.comparisons) {
            addData(startCellRow(table, study.plan, {group.instance, group.budget, pair.first}),
                    {study.plan.variants()[pair.second].name, pair.test.u, pair.test.p,
                     pair.adjustedP, pair.significant(), pair.test.effect,
                     lab::magnitudeOf(pair.test.effect)});
        }
    }
    return table;
}

ExportTable tableOneTable(const lab::TableOne& table) {
    ExportTable rows;
    addKeys(rows,
            {"method", "iterations", "published", "mean_error", "mean_squared_error", "runs"});
    for (const lab::TableOne::Row& row : table.rows) {
        rows.rows.push_back({row.method, row.iterations, row.published, meanErrorOf(row.result),
                             row.result.meanSquaredError, row.result.runs});
    }
    return rows;
}

ExportTable claimTable(const lab::TableOne& table) {
    ExportTable rows;
    addKeys(rows, {"claim", "verdict", "evidence"});
    for (const lab::Claim& claim : table.claims) {
        rows.rows.push_back({claim.text, toText(claim.verdict), claim.evidence});
    }
    return rows;
}

} // namespace bidwright::io
