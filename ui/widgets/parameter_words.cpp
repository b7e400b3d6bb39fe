#include "ui/widgets/parameter_words.h"

#include "ui/widgets/plain_text.h"

#include <QCoreApplication>

#include <map>

namespace bidwright::ui {
namespace {

class ParameterWords {
    Q_DECLARE_TR_FUNCTIONS(ParameterWords)

public:
    using Labels = std::map<std::string_view, QString>;

    static Labels parameters() {
        return {{"method", tr("Method")},
                {"seed", tr("Seed")},
                {"threads", tr("Cores (0 for all)")},
                {"iterations", tr("Iterations, N")},
                {"evaluations", tr("Evaluations")},
                {"time-limit", tr("Time limit, seconds")},
                {"population", tr("Population, K")},
                {"crossovers", tr("Crossovers, Nc")},
                {"mutations", tr("Mutations, Nm")},
                {"p-min", tr("Lowest p(n)")},
                {"p-max", tr("Highest p(n)")},
                {"schedule", tr("Fall of p(n)")},
                {"freeze-reproduction", tr("Freeze reproduction")},
                {"freeze-crossover", tr("Freeze crossover")},
                {"freeze-mutation", tr("Freeze mutation")},
                {"static-mutation", tr("Frozen mutation rate")},
                {"classic-crossover", tr("Crossover rate")},
                {"classic-mutation", tr("Mutation rate per gene")},
                {"classic-elites", tr("Elite members")}};
    }

    static Labels choices() {
        return {{"auto", tr("Automatic (recommended)")},
                {"paper", tr("Paper: dynamic operators")},
                {"classic", tr("Classic: textbook baseline")},
                {"static", tr("Static: frozen operators")},
                {"hybrid", tr("Hybrid: search and proof")},
                {"exact", tr("Exact: external solver")},
                {"linear", tr("Linear")},
                {"exponential", tr("Exponential")},
                {"cosine", tr("Cosine")},
                {"step", tr("Step")}};
    }

    static QString lookUp(const Labels& labels, std::string_view name) {
        const auto found = labels.find(name);
        return found != labels.end() ? found->second : toQString(name);
    }
};

} // namespace

QString parameterLabel(std::string_view name) {
    return ParameterWords::lookUp(ParameterWords::parameters(), name);
}

QString choiceLabel(std::string_view choice) {
    return ParameterWords::lookUp(ParameterWords::choices(), choice);
}

QString methodSummary(optimize::Method method) {
    switch (method) {
    case optimize::Method::Paper:
        return ParameterWords::tr("The paper's genetic algorithm. It explores while p(n) is high "
                                  "and refines as it falls.");
    case optimize::Method::Classic:
        return ParameterWords::tr("A textbook genetic algorithm, for comparison. Its awards are "
                                  "usually far from the best.");
    case optimize::Method::Static:
        return ParameterWords::tr("The paper's loop with nothing dynamic, for comparison.");
    case optimize::Method::Hybrid:
        return ParameterWords::tr("The strongest search. It stops as soon as it has proved its "
                                  "award the best.");
    case optimize::Method::Exact:
        return ParameterWords::tr("Hands the model to CBC or HiGHS, which must be installed.");
    case optimize::Method::Auto:
        break;
    }
    return ParameterWords::tr("Takes each order's best bid if nothing prevents it, and otherwise "
                              "searches and proves.");
}

} // namespace bidwright::ui
