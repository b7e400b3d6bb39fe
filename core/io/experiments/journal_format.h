#pragma once

#include "core/lab/study.h"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// A journal is JSON Lines that only ever grow: a heading with the plan, and then a line for each
// run. Later lines overrule earlier ones, and a last line without its line break does not count.
namespace bidwright::io {

/// A run, by a cell and a seed so that it keeps its meaning when seeds are added.
struct JournalEntry {
    std::size_t cell = 0;              ///< The instance, for a reference run.
    std::optional<std::uint64_t> seed; ///< Empty for a reference run.
    lab::RunRecord record;
};

struct JournalContent {
    std::optional<lab::Plan> plan; ///< Empty for a journal with no whole line.
    lab::Shard shard;
    std::vector<JournalEntry> entries;
    std::size_t wholeBytes = 0; ///< Up to the last line break.

    /// Fills in the runs that the study has not finished. Its plan must have the same fingerprint.
    void pourInto(lab::Study& study);
};

/// Throws InputError, naming `file` and the line.
JournalContent parseJournal(std::string_view text, const std::string& file);

std::string journalHeading(const lab::Plan& plan, lab::Shard shard);
std::string journalLine(const lab::Plan& plan, std::size_t run, const lab::RunRecord& record);

} // namespace bidwright::io
