#pragma once

#include "core/io/experiments/experiment.h"
#include "core/lab/runner.h"

#include <filesystem>
#include <span>
#include <string>
#include <vector>

// Experiments that survive a stop or a kill, and that run in parts. All of this throws InputError.
namespace bidwright::io {

/// "journal.jsonl", or "part-3-of-8.jsonl"
std::string journalName(lab::Shard shard = {});

/// Takes the finished runs from the journal, carries out the rest, and writes down each as it ends.
/// Refuses a journal that is in use or belongs to another experiment. Returns how many it took.
std::size_t runWithJournal(Experiment& experiment, const std::filesystem::path& journal,
                           lab::RunnerOptions options = {});

struct MergedStudy {
    lab::Study study;
    std::vector<std::string> missingParts; ///< "part 3 of 8 is missing"
};

/// Joins the journals of one experiment. A folder stands for the journals in it.
MergedStudy mergeJournals(std::span<const std::filesystem::path> places);

/// The whole study as one journal.
std::string journalText(const lab::Study& study);

} // namespace bidwright::io
