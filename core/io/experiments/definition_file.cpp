#include "core/io/experiments/definition_file.h"

#include "core/io/experiments/experiment.h"
#include "core/io/files/files.h"

namespace bidwright::io {
namespace {

constexpr std::string_view kDefinitionFormat = "bidwright-experiment";
constexpr int kDefinitionVersion = 1;

std::string wordIn(const JsonValue& value) {
    using enum JsonValue::Kind;
    if (value.kind() != String && value.kind() != Number && value.kind() != Boolean) {
        value.refuse("this must be a word or a number");
    }
    return std::string(value.text());
}

/// A single value stands for a list of one.
std::vector<std::string> wordsIn(const JsonValue& value) {
    if (value.kind() != JsonValue::Kind::Array) {
        return {wordIn(value)};
    }
    std::vector<std::string> words;
    for (const JsonValue& entry : value) {
        words.push_back(wordIn(entry));
    }
    return words;
}

void checkDefinitionFormat(const JsonValue& object) {
    if (const auto format = object.find("format"); format && format->text() != kDefinitionFormat) {
        format->refuse("this is not the definition of an experiment");
    }
    if (const auto version = object.find("version");
        version && version->number<int>() > kDefinitionVersion) {
        version->refuse("this definition needs a newer version of Bidwright");
    }
}

void readDefinitionKey(const JsonValue& value, lab::Definition& definition) {
    const std::string_view key = value.key();
    if (key == "instances") {
        definition.instances = wordsIn(value);
    } else if (key == "sense") {
        definition.sense = senseIn(value);
    } else if (key == "methods") {
        definition.methods = wordsIn(value);
    } else if (key == "parameters") {
        for (const JsonValue& values : value.expectDistinctKeys()) {
            definition.parameters[std::string(values.key())] = wordsIn(values);
        }
    } else if (key == "seeds") {
        definition.seeds = value.number<int>();
    } else if (key == "first_seed") {
        definition.firstSeed = value.number<std::uint64_t>();
    } else if (key == "target_percent") {
        definition.targetPercent = value.number<double>();
    } else if (key == "best_known") {
        for (const JsonValue& best : value.expectDistinctKeys()) {
            definition.bestKnown[std::string(best.key())] = best.number<double>();
        }
    } else if (key != "format" && key != "version") {
        value.refuse("this key is unknown: a definition has instances, sense, methods, parameters, "
                     "seeds, first_seed, target_percent and best_known");
    }
}

} // namespace

lab::Definition definitionIn(const JsonValue& object) {
    checkDefinitionFormat(object.expectDistinctKeys());
    lab::Definition definition;
    for (const JsonValue& value : object) {
        readDefinitionKey(value, definition);
    }
    return definition;
}

void writeDefinition(JsonWriter& json, const lab::Definition& definition) {
    json.beginObject();
    json.key("format").value(kDefinitionFormat);
    json.key("version").value(kDefinitionVersion);
    json.key("instances").values(definition.instances);
    if (definition.sense) {
        json.key("sense").value(senseText(*definition.sense));
    }
    json.key("methods").values(definition.methods);
    json.key("parameters").beginObject();
    for (const auto& [name, values] : definition.parameters) {
        json.key(name).values(values);
    }
    json.end();
    json.key("seeds").value(definition.seeds);
    json.key("first_seed").value(definition.firstSeed);
    json.key("target_percent").value(definition.targetPercent);
    json.key("best_known").beginObject();
    for (const auto& [name, value] : definition.bestKnown) {
        json.key(name).value(value);
    }
    json.end();
    json.end();
}

lab::Definition readDefinition(const std::filesystem::path& path) {
    const std::string text = readFile(path, 4 * kMegabyte);
    const JsonDocument document(text, path.string());
    return relocated(definitionIn(document.root()), path.parent_path(), {});
}

std::string definitionText(const lab::Definition& definition, const std::filesystem::path& folder) {
    JsonWriter json;
    writeDefinition(json, relocated(definition, {}, folder));
    return json.finish();
}

std::string_view senseText(optimize::Sense sense) {
    return sense == optimize::Sense::Maximize ? "maximize" : "minimize";
}

optimize::Sense senseIn(const JsonValue& value) {
    for (const auto sense : {optimize::Sense::Minimize, optimize::Sense::Maximize}) {
        if (value.text() == senseText(sense)) {
            return sense;
        }
    }
    value.refuse("this must be \"minimize\" or \"maximize\"");
}

} // namespace bidwright::io
