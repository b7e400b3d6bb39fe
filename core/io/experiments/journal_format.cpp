#include "core/io/experiments/journal_format.h"

#include "core/domain/input_error.h"
#include "core/io/experiments/definition_file.h"
#include "core/optimize/parameters.h"

#include <fmt/format.h>

#include <utility>

namespace bidwright::io {
namespace {

using JsonKind = JsonValue::Kind;

constexpr int kJournalVersion = 1;
constexpr std::string_view kJournalStart = "{\"journal\"";

std::string textOf(const JsonValue& object, std::string_view name) {
    return std::string(object.at(name).expect(JsonKind::String).text());
}

std::optional<double> maybeNumberOf(const JsonValue& object, std::string_view name) {
    const JsonValue value = object.at(name);
    return value.kind() == JsonKind::Null ? std::nullopt : std::optional(value.number<double>());
}

optimize::Status statusOf(const JsonValue& object) {
    using enum optimize::Status;
    for (const optimize::Status status : {Optimal, Feasible, Infeasible, Unknown}) {
        if (textOf(object, "status") == optimize::toText(status)) {
            return status;
        }
    }
    object.refuse("the status is unknown");
}

lab::Improvement improvementIn(const JsonValue& list) {
    std::vector<JsonValue> parts;
    for (const JsonValue& part : list.expect(JsonKind::Array)) {
        parts.push_back(part);
    }
    if (parts.size() != 4) {
        list.refuse("an improvement has four numbers");
    }
    return {parts[0].number<double>(), parts[1].number<std::int64_t>(), parts[2].number<double>(),
            parts[3].number<double>()};
}

JournalEntry entryIn(const JsonValue& line) {
    JournalEntry entry;
    if (const std::optional<JsonValue> instance = line.find("reference")) {
        entry.cell = instance->number<std::size_t>();
    } else {
        entry.cell = line.at("cell").number<std::size_t>();
        entry.seed = line.at("seed").number<std::uint64_t>();
    }
    if (line.find("failure")) {
        entry.record.failure = textOf(line, "failure");
        return entry;
    }
    entry.record = {.status = statusOf(line),
                    .objective = maybeNumberOf(line, "objective"),
                    .bound = maybeNumberOf(line, "bound"),
                    .iterations = line.at("iterations").number<int>(),
                    .evaluations = line.at("evaluations").number<std::int64_t>(),
                    .seconds = line.at("seconds").number<double>()};
    const JsonValue improvements = line.at("improvements");
    for (const JsonValue& improvement : improvements.expect(JsonKind::Array)) {
        entry.record.improvements.push_back(improvementIn(improvement));
    }
    return entry;
}

void readHeading(const JsonValue& line, JournalContent& content) {
    if (line.at("journal").number<int>() > kJournalVersion) {
        line.refuse("this journal needs a newer version of Bidwright");
    }
    std::vector<lab::Instance> instances;
    const JsonValue listed = line.at("instances");
    for (const JsonValue& entry : listed.expect(JsonKind::Array)) {
        instances.push_back({textOf(entry, "name"), textOf(entry, "source"),
                             entry.at("index").number<int>(), entry.at("project").text() == "true",
                             senseIn(entry.at("sense")), entry.at("suppliers").number<int>(),
                             entry.at("orders").number<int>(), textOf(entry, "fingerprint")});
    }
    lab::Plan plan(definitionIn(line.at("definition")), std::move(instances),
                   textOf(line, "program"));
    if (content.plan && content.plan->fingerprint() != plan.fingerprint()) {
        line.refuse("this heading belongs to another experiment");
    }
    content.plan = std::move(plan);
    content.shard = lab::parseShard(textOf(line, "shard"));
}

void readJournalLine(std::string_view text, JournalContent& content) {
    const JsonDocument document(text, {});
    const JsonValue line = document.root();
    if (!content.plan || line.expect(JsonKind::Object).find("journal")) {
        readHeading(line, content);
        return;
    }
    const JournalEntry& entry = content.entries.emplace_back(entryIn(line));
    if (entry.cell >= (entry.seed ? content.plan->cellCount() : content.plan->instances().size())) {
        line.refuse("the experiment has no such run");
    }
}

} // namespace

void JournalContent::pourInto(lab::Study& study) {
    const lab::Plan& target = study.plan;
    const std::uint64_t firstSeed = target.definition().firstSeed;
    for (JournalEntry& entry : entries) {
        if (entry.seed && *entry.seed - firstSeed >= target.seeds()) {
            continue;
        }
        const std::size_t run = entry.seed ? target.firstRunOf({}) + entry.cell * target.seeds() +
                                                 (*entry.seed - firstSeed)
                                           : entry.cell;
        if (!study.isFinished(run)) {
            study.records[run] = std::move(entry.record);
        }
    }
    entries.clear();
}

JournalContent parseJournal(std::string_view text, const std::string& file) {
    if (!text.starts_with(kJournalStart) && !kJournalStart.starts_with(text)) {
        throw InputError({.file = file}, "this is not the journal of an experiment");
    }
    JournalContent content;
    std::size_t row = 1;
    for (std::size_t end = text.find('\n'); end != std::string_view::npos;
         end = text.find('\n', content.wholeBytes), ++row) {
        try {
            readJournalLine(text.substr(content.wholeBytes, end - content.wholeBytes), content);
        } catch (const InputError& error) {
            throw InputError({.file = file, .row = row}, error.cause());
        }
        content.wholeBytes = end + 1;
    }
    return content;
}

std::string journalHeading(const lab::Plan& plan, lab::Shard shard) {
    JsonWriter json;
    json.beginObject(JsonWriter::Layout::OneLine);
    json.key("journal").value(kJournalVersion);
    json.key("program").value(plan.program());
    json.key("shard").value(fmt::format("{}/{}", shard.index, shard.count));
    writeDefinition(json.key("definition"), plan.definition());
    json.key("instances").beginArray();
    for (const lab::Instance& instance : plan.instances()) {
        json.beginObject();
        json.key("name").value(instance.name);
        json.key("source").value(instance.source);
        json.key("index").value(instance.index);
        json.key("project").value(instance.isProject);
        json.key("sense").value(senseText(instance.sense));
        json.key("suppliers").value(instance.suppliers);
        json.key("orders").value(instance.orders);
        json.key("fingerprint").value(instance.fingerprint);
        json.end();
    }
    json.end();
    json.end();
    return json.finish();
}

std::string journalLine(const lab::Plan& plan, std::size_t run, const lab::RunRecord& record) {
    JsonWriter json;
    json.beginObject(JsonWriter::Layout::OneLine);
    if (plan.isReference(run)) {
        json.key("reference").value(run);
    } else {
        json.key("cell").value((run - plan.firstRunOf({})) / plan.seeds());
        json.key("seed").value(plan.settingsOf(run).seed);
    }
    if (!record.failure.empty()) {
        json.key("failure").value(record.failure);
    } else {
        json.key("status").value(optimize::toText(record.status));
        json.key("objective").value(record.objective);
        json.key("bound").value(record.bound);
        json.key("iterations").value(record.iterations);
        json.key("evaluations").value(record.evaluations);
        json.key("seconds").value(record.seconds);
        json.key("improvements").beginArray();
        for (const lab::Improvement& moment : record.improvements) {
            json.beginArray();
            json.value(moment.spent);
            json.value(moment.evaluations);
            json.value(moment.seconds);
            json.value(moment.objective);
            json.end();
        }
        json.end();
    }
    json.end();
    return json.finish();
}

} // namespace bidwright::io
