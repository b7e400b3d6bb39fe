#include "core/api/boundary.h"
#include "core/io/export/exports.h"
#include "core/io/options/project_source.h"
#include "core/io/results/round_output.h"

namespace bidwright::api {

struct Competition::Data {
    sourcing::Round round;
    std::vector<std::filesystem::path> inputs;
};

Competition::Competition(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

Competition Competition::run(const std::filesystem::path& input, const Options& options,
                             const std::stop_token& stop) {
    return withPublicErrors([&] {
        io::ProjectSource source;
        source.setInput(input);
        optimize::ParameterValues solver;
        for (const auto& [name, value] : options) {
            if (!takeSolverOption(solver, name, value)) {
                source.setOption(name, value);
            }
        }
        std::vector<std::string> warnings;
        const Project project = source.load(warnings, solver, stop).project;

        sourcing::Round round = source.run(project, source.settings(project, solver), {stop});
        round.warnings.insert(round.warnings.begin(), warnings.begin(), warnings.end());
        return Competition(std::make_shared<const Data>(Data{std::move(round), source.paths()}));
    });
}

Status Competition::status() const {
    return publicStatus(data_->round.award.status);
}

std::optional<double> Competition::objective() const {
    const sourcing::Award& award = data_->round.award;
    return award.found() ? std::optional(award.objective().toDouble()) : std::nullopt;
}

std::optional<double> Competition::bound() const {
    const std::optional<Money>& bound = data_->round.award.bound;
    return bound ? std::optional(bound->toDouble()) : std::nullopt;
}

std::string Competition::quality() const {
    return data_->round.award.quality;
}

std::vector<AwardLine> Competition::awards() const {
    const Project& project = data_->round.project();
    std::vector<AwardLine> lines;
    lines.reserve(data_->round.award.lines.size());
    for (const sourcing::AwardLine& line : data_->round.award.lines) {
        lines.push_back({project.orders[line.order].name, project.suppliers[line.supplier].name,
                         line.quantity.toDouble(), line.unitPrice.toDouble(),
                         line.cost.toDouble()});
    }
    return lines;
}

std::vector<std::string> Competition::warnings() const {
    return data_->round.warnings;
}

std::string Competition::json() const {
    return withPublicErrors([&] { return io::roundJson(data_->round, {}); });
}

void Competition::writeTables(const std::filesystem::path& folder) const {
    withPublicErrors([&] {
        io::requireRoomForResults(folder);
        io::writeFiles(io::inFolder(folder, io::resultFiles(data_->round)), data_->inputs);
    });
}

void Competition::writeWorkbook(const std::filesystem::path& file) const {
    withPublicErrors(
        [&] { io::writeFiles({{file, io::awardWorkbook(data_->round)}}, data_->inputs); });
}

} // namespace bidwright::api
