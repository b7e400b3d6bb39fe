#pragma once

#include "app/cli/command.h"
#include "app/cli/output_flags.h"
#include "core/lab/study.h"

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace bidwright::cli {

struct ExperimentFlags {
    bool paper = false;
    bool ablation = false;
    std::filesystem::path definitionFile;
    std::vector<std::string> instances;
    std::vector<std::string> methods;
    std::map<std::string, std::vector<std::string>> parameters;
    std::optional<optimize::Sense> sense;
    std::optional<int> seeds;
    std::optional<std::uint64_t> firstSeed;
    std::optional<double> target;
    std::map<std::string, double> bestKnown;

    int threads = 0;
    std::optional<lab::Shard> shard;
    std::vector<std::filesystem::path> merge;
    bool dryRun = false;
    OutputFlags output;
};

/// The flags must stay in place until they are parsed.
void addExperimentFlags(CLI::App& command, ExperimentFlags& flags);

/// A preset or a file, with the other flags laid over it. Throws InputError.
lab::Definition definitionOf(const ExperimentFlags& flags);

/// Whether some flag changes which runs there are.
bool changesTheRuns(const ExperimentFlags& flags);

/// These change how results are judged, and not how they are made.
void applyJudgingFlags(const ExperimentFlags& flags, lab::Definition& definition);

} // namespace bidwright::cli
