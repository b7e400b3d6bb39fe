#include "core/io/results/run_json.h"

#include "core/optimize/parameters.h"

namespace bidwright::io {

void writeRun(JsonWriter& json, const optimize::Settings& settings,
              const optimize::Solution& solution) {
    json.key("seconds").value(Decimal::fromDouble(solution.seconds));
    json.key("method").value(toText(solution.method));
    json.key("seed").value(settings.seed);
    json.key("iterations").value(solution.history.size());
    json.key("evaluations").value(solution.evaluations);
    json.key("stopped").value(solution.cancelled);
    json.key("version").value(BIDWRIGHT_VERSION);
}

} // namespace bidwright::io
