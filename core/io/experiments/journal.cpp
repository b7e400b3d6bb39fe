#include "core/io/experiments/journal.h"

#include "core/domain/input_error.h"
#include "core/domain/text.h"
#include "core/io/experiments/journal_format.h"
#include "core/io/files/files.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <set>
#include <system_error>
#include <utility>

namespace bidwright::io {
namespace {

constexpr std::size_t kLargestJournal = 4096 * kMegabyte;

/// A file that only grows, and that one process holds at a time. Each line goes straight to the
/// system, so that a kill loses at most the line that was being written.
class JournalFile {
public:
    explicit JournalFile(std::filesystem::path path)
        : path_(std::move(path)),
          descriptor_(open(path_.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666)) {
        if (descriptor_ < 0) {
            refuseForErrno();
        }
    }
    JournalFile(const JournalFile&) = delete;
    JournalFile& operator=(const JournalFile&) = delete;
    ~JournalFile() { close(descriptor_); }

    void lock() const {
        // Some cluster file systems have no locks at all; that is no reason to stop.
        if (flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
            throw InputError({.file = path_.string()}, "this experiment is running already");
        }
    }

    void cutTo(std::size_t bytes) const {
        if (ftruncate(descriptor_, static_cast<off_t>(bytes)) != 0) {
            refuseForErrno();
        }
    }

    void append(std::string_view text) const {
        while (!text.empty()) {
            const ssize_t written = write(descriptor_, text.data(), text.size());
            if (written < 0 && errno != EINTR) {
                refuseForErrno();
            }
            text.remove_prefix(std::max<ssize_t>(written, 0));
        }
    }

private:
    [[noreturn]] void refuseForErrno() const {
        const std::string cause = std::generic_category().message(errno);
        throw InputError({.file = path_.string()}, "the journal cannot be written: " + cause);
    }

    std::filesystem::path path_;
    int descriptor_;
};

JournalContent readJournal(const std::filesystem::path& path) {
    return parseJournal(readFile(path, kLargestJournal), path.string());
}

void requireSameExperiment(const JournalContent& content, const lab::Plan& plan,
                           const std::filesystem::path& path, std::string_view advice) {
    if (content.plan->fingerprint() != plan.fingerprint()) {
        throw InputError({.file = path.string()},
                         fmt::format("this holds runs of another experiment, with other instances, "
                                     "methods or budgets: {}",
                                     advice));
    }
    if (content.plan->program() != plan.program()) {
        throw InputError(
            {.file = path.string()},
            fmt::format("these runs were made by Bidwright {}, whose results may differ "
                        "from those of {}: {}",
                        content.plan->program(), plan.program(), advice));
    }
}

std::vector<std::filesystem::path> journalsIn(std::span<const std::filesystem::path> places) {
    std::vector<std::filesystem::path> journals;
    for (const std::filesystem::path& place : places) {
        std::error_code notAFolder;
        std::set<std::filesystem::path> inside;
        for (const auto& entry : std::filesystem::directory_iterator(place, notAFolder)) {
            if (entry.path().extension() == ".jsonl") {
                inside.insert(entry.path());
            }
        }
        if (notAFolder) {
            journals.push_back(place);
        }
        journals.insert(journals.end(), inside.begin(), inside.end());
    }
    return journals;
}

std::vector<std::string> missingPartsOf(const lab::Study& study, int count) {
    std::vector<std::size_t> held(count);
    std::vector<std::size_t> missing(count);
    for (std::size_t run = 0; run < study.records.size(); ++run) {
        const int part = lab::Shard::partOf(run, count) - 1;
        ++held[part];
        missing[part] += study.records[run] ? 0 : 1;
    }
    std::vector<std::string> parts;
    for (int part = 0; part < count; ++part) {
        if (missing[part] > 0) {
            parts.push_back(fmt::format(
                "part {} of {} {}", part + 1, count,
                missing[part] == held[part]
                    ? "is missing"
                    : fmt::format("is unfinished: it lacks {}", countOf(missing[part], "run"))));
        }
    }
    return parts;
}

} // namespace

std::string journalName(lab::Shard shard) {
    return shard.count == 1 ? "journal.jsonl"
                            : fmt::format("part-{}-of-{}.jsonl", shard.index, shard.count);
}

std::size_t runWithJournal(Experiment& experiment, const std::filesystem::path& journal,
                           lab::RunnerOptions options) {
    lab::Study& study = experiment.study;
    if (journal.has_parent_path()) {
        makeFolder(journal.parent_path());
    }
    const JournalFile file(journal);
    file.lock();
    JournalContent content = readJournal(journal);
    if (content.plan) {
        requireSameExperiment(content, study.plan, journal,
                              "choose another folder, or delete the file to start afresh");
        content.pourInto(study);
    }
    file.cutTo(content.wholeBytes);
    if (!content.plan || content.plan->definition() != study.plan.definition()) {
        file.append(journalHeading(study.plan, options.shard));
    }
    const std::size_t taken = lab::progressOf(study, options.shard).done;

    options.onRun = [&, tell = std::move(options.onRun)](std::size_t run,
                                                         const lab::RunRecord& record,
                                                         const lab::Progress& progress) {
        file.append(journalLine(study.plan, run, record));
        if (tell) {
            tell(run, record, progress);
        }
    };
    lab::runStudy(study, experiment.problems, options);
    return taken;
}

MergedStudy mergeJournals(std::span<const std::filesystem::path> places) {
    std::optional<lab::Study> study;
    int partCount = 1;
    for (const std::filesystem::path& path : journalsIn(places)) {
        JournalContent content = readJournal(path);
        if (!content.plan) {
            continue; // Its part was killed as it started, and is reported as missing.
        }
        if (!study) {
            study.emplace(lab::Study{*content.plan});
        }
        requireSameExperiment(content, study->plan, path, "merge only its own parts");
        const lab::Definition& first = study->plan.definition();
        const lab::Definition& own = content.plan->definition();
        if (own.seeds != first.seeds || own.firstSeed != first.firstSeed) {
            throw InputError({.file = path.string()},
                             "this part has other seeds than the first: run each with the same");
        }
        partCount = std::max(partCount, content.shard.count);
        content.pourInto(*study);
    }
    if (!study) {
        throw InputError({.file = places.size() == 1 ? places.front().string() : std::string()},
                         "there is no journal of an experiment here");
    }
    std::vector<std::string> missingParts = missingPartsOf(*study, partCount);
    return {std::move(*study), std::move(missingParts)};
}

std::string journalText(const lab::Study& study) {
    std::string text = journalHeading(study.plan, {});
    for (std::size_t run = 0; run < study.records.size(); ++run) {
        if (study.records[run]) {
            text += journalLine(study.plan, run, *study.records[run]);
        }
    }
    return text;
}

} // namespace bidwright::io
