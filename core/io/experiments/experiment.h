#pragma once

#include "core/domain/project.h"
#include "core/lab/study.h"

#include <filesystem>
#include <string_view>
#include <vector>

namespace bidwright::io {

/// Among a definition's instances: the project that is open in the window.
inline constexpr std::string_view kOpenProject = "project";

struct Experiment {
    lab::Study study; ///< With nothing run yet.
    std::vector<optimize::Problem> problems;
};

/// Reads every instance and checks the whole definition. A project stands for the allocation among
/// its accepted suppliers under its contracted scenario. Throws InputError.
Experiment prepareExperiment(const lab::Definition& definition,
                             const Project* openProject = nullptr);

/// The files that the definition reads.
std::vector<std::filesystem::path> inputsOf(const lab::Definition& definition);

/// The definition with its files, given relative to one folder, made relative to another. An empty
/// folder is the current one.
lab::Definition relocated(lab::Definition definition, const std::filesystem::path& from,
                          const std::filesystem::path& to);

} // namespace bidwright::io
