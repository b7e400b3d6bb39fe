// The whole of Table 1, as `experiment --paper` runs it.
#include "core/io/experiments/experiment.h"
#include "core/io/experiments/study_report.h"
#include "core/lab/runner.h"

#include <fmt/format.h>

#include <chrono>
#include <utility>

int main() {
    using namespace bidwright;
    fmt::print("| Table 1 with 30 seeds | Runs | Time | Target |\n|---|---|---|---|\n");
    for (const int threads : {0, 1}) {
        const auto start = std::chrono::steady_clock::now();
        io::Experiment experiment = io::prepareExperiment(lab::tableOneDefinition());
        lab::runStudy(experiment.study, experiment.problems, {.threads = threads});
        const io::StudyReport report{std::move(experiment.study)};
        const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;
        fmt::print("| {} | {} | {:.2f} s | 10 s |\n", threads == 0 ? "All cores" : "One core",
                   report.results.finished, spent.count());
    }
    fmt::print("\n");
}
