#pragma once

#include "core/io/files/json_document.h"
#include "core/io/files/json_writer.h"
#include "core/lab/definition.h"

#include <filesystem>
#include <string>

// An experiment's definition as JSON. Whatever is left out has its default.
namespace bidwright::io {

/// Throws InputError for an unknown key or a value of the wrong kind.
lab::Definition definitionIn(const JsonValue& object);
void writeDefinition(JsonWriter& json, const lab::Definition& definition);

/// In a file, relative paths start from the file's folder.
lab::Definition readDefinition(const std::filesystem::path& path);
std::string definitionText(const lab::Definition& definition, const std::filesystem::path& folder);

/// "minimize" or "maximize"
std::string_view senseText(optimize::Sense sense);
optimize::Sense senseIn(const JsonValue& value);

} // namespace bidwright::io
