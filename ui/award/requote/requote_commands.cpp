#include "ui/award/requote/requote_commands.h"

#include "core/domain/input_error.h"
#include "core/domain/step_prices.h"
#include "core/domain/text.h"
#include "core/io/requote/requote_forms.h"
#include "core/io/requote/returns.h"
#include "core/optimize/parameters.h"
#include "core/sourcing/requote/simulation.h"
#include "core/sourcing/round/signing.h"
#include "ui/award/award_parts.h"
#include "ui/award/requote/step_dialogs.h"
#include "ui/document/project_file.h"
#include "ui/document/workspace.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/file_dialogs.h"
#include "ui/widgets/plain_text.h"

#include <QWidget>

#include <algorithm>

namespace bidwright::ui {
namespace {

/// Those whose forms of the last step would no longer be taken once there is another.
std::vector<std::string> stillAwaited(const Project& project) {
    std::vector<std::string> names;
    if (!project.steps.empty() && sourcing::isAnswered(project.steps.back())) {
        for (const Requote& requote : project.steps.back().requotes) {
            if (!requote.answered) {
                names.push_back(requote.supplier);
            }
        }
    }
    return names;
}

std::vector<std::string> writeRequoteForms(const Project& project,
                                           const std::filesystem::path& folder) {
    const io::ExportFiles files = io::inFolder(folder, io::requoteForms(project));
    io::requireNoFormReplaced(files);
    io::writeFiles(files);
    const std::vector<std::string> leftovers = io::leftoversBeside(files);
    if (leftovers.empty()) {
        return {};
    }
    return {"the folder also holds older forms, so do not send those: " + listInWords(leftovers)};
}

} // namespace

RequoteCommands::RequoteCommands(Workspace& workspace, QWidget* page)
    : QObject(page), workspace_(workspace), page_(page) {
    connect(&job_, &Job::failed, this, [this](const QString& cause) {
        showError(page_, tr("The prices and the steps stay as they were."), cause);
    });
    connect(&workspace.document(), &Document::replaced, &job_, &Job::abandon);
}

void RequoteCommands::askSuppliers() {
    std::optional<Project> project = unsignedProject();
    if (!project) {
        return;
    }
    QStringList cautions;
    if (hasSimulatedPrices(*project)) {
        discardSimulation(*project);
        cautions.append(tr("This discards the simulation: the forms hold the real prices."));
    }
    if (const std::vector<std::string> awaited = stillAwaited(*project); !awaited.empty()) {
        cautions.append(tr("This ends step %L1, in which there are no new prices from %2.")
                            .arg(project->steps.size())
                            .arg(toQString(listInWords(awaited))));
    }
    AskDialog dialog(usualFeedback(), cautions.join(u' '), page_);
    const QString folder = dialog.exec() == QDialog::Accepted
                               ? askFolder(page_, tr("Choose a folder for the forms"))
                               : QString();
    if (folder.isEmpty()) {
        return;
    }
    const auto round = workspace_.rounds().round();
    const bool isCurrent =
        round && !round->award.asSigned && sourcing::awardStillHolds(*round, *project);
    QString summary = tr("The forms are in %1. Send each supplier its own. When they come back, "
                         "drop them on this window.")
                          .arg(folder);
    if (std::ranges::any_of(project->suppliers, [](const Supplier& supplier) {
            return !supplier.program->command.empty();
        })) {
        summary += tr(" Suppliers' programs answer when you next run the round.");
    }
    start(tr("Ask for better prices"), summary, std::move(*project),
          [known = isCurrent ? round : nullptr, feedback = dialog.feedback(),
           path = toPath(folder)](Project& asking, const JobContext& context) {
              const sourcing::Allocation allocation =
                  known
                      ? sourcing::Allocation{known->tender, known->award}
                      : sourcing::allocationOf(asking, optimize::settingsFrom(asking.solverOptions),
                                               context.stopToken());
              askForBetterPrices(asking, allocation, feedback, sourcing::Bidders::Real,
                                 watchFor(context, tr("Target %1 of %2")));
              return context.stopToken().stop_requested() ? Remarks()
                                                          : writeRequoteForms(asking, path);
          });
}

void RequoteCommands::chooseForms() {
    io::ImportSource source;
    for (const QString& path : askOpenPaths(page_, tr("Choose the forms that have come back"))) {
        source.paths.push_back(toPath(path));
    }
    if (source.paths.empty()) {
        return;
    }
    job_.start(
        [source](const JobContext& context) {
            io::LoadedSource loaded = loadSource(source, {}, {context.stopToken()});
            if (!loaded.files.empty()) {
                throw InputError({loaded.files.front().sheets.front()->file()},
                                 "this is not a form for better prices. Other files are read with "
                                 "Import, in the File menu");
            }
            return std::move(loaded.returnedForms);
        },
        [this](const io::ReturnedForms& forms) { takeForms(forms); });
}

void RequoteCommands::takeForms(const io::ReturnedForms& forms) {
    if (std::optional<Project> project = unsignedProject()) {
        start(tr("Read returned forms"),
              tr("Read %1.").arg(toQString(countOf(forms.size(), "form"))), std::move(*project),
              [forms](Project& taking, const JobContext& context) {
                  return io::takeReturnedForms(taking, forms,
                                               optimize::settingsFrom(taking.solverOptions),
                                               context.stopToken());
              });
    }
}

void RequoteCommands::simulate() {
    if (!workspace_.project().contracts.empty()) {
        showError(page_, tr("A signed award is not simulated."),
                  tr("Release it first, or work on a copy of the project"));
        return;
    }
    SimulateDialog dialog(workspace_.document(), usualFeedback(), page_);
    if (dialog.exec() == QDialog::Accepted) {
        start(tr("Simulate suppliers"), {}, workspace_.project(),
              [steps = dialog.steps(), feedback = dialog.feedback()](Project& project,
                                                                     const JobContext& context) {
                  sourcing::simulateSteps(project, steps, feedback,
                                          optimize::settingsFrom(project.solverOptions),
                                          watchFor(context, tr("Step %1 of %2")));
                  return Remarks();
              });
    }
}

void RequoteCommands::undoStep() {
    if (std::optional<Project> project = unsignedProject()) {
        const std::size_t number = project->steps.size();
        start(tr("Take back step %L1").arg(number),
              tr("Step %L1 is taken back, with the prices that it changed.").arg(number),
              std::move(*project), [](Project& undoing, const JobContext&) {
                  sourcing::undoLastStep(undoing);
                  return Remarks();
              });
    }
}

Feedback RequoteCommands::usualFeedback() const {
    const std::vector<BiddingStep>& steps = workspace_.project().steps;
    return steps.empty() ? Feedback::Rank : steps.back().feedback;
}

std::optional<Project> RequoteCommands::unsignedProject() {
    if (!workspace_.project().contracts.empty() &&
        !confirm(page_, tr("Release the signed award?"),
                 tr("Other prices may give items to other suppliers. Orders that you have sent "
                    "would then no longer match, and recorded deliveries go with the award. Undo "
                    "brings it all back."),
                 tr("Release it"))) {
        return std::nullopt;
    }
    Project project = workspace_.project();
    if (!project.contracts.empty()) {
        sourcing::releaseAward(project);
    }
    return project;
}

void RequoteCommands::start(const QString& undoName, const QString& summary, Project project,
                            Work work) {
    job_.start(
        [project = std::move(project), work = std::move(work)](const JobContext& context) mutable {
            Remarks remarks = work(project, context);
            return std::pair(std::move(project), std::move(remarks));
        },
        [this, undoName, summary,
         revision = workspace_.document().revision()](const std::pair<Project, Remarks>& result) {
            Document& document = workspace_.document();
            if (document.revision() != revision) {
                showError(page_, tr("The prices and the steps stay as they were."),
                          tr("The project changed in the meantime. Try again"));
                return;
            }
            if (!document.edit(undoName, [&](Project& edited) { edited = result.first; })) {
                return;
            }
            if (RoundController& rounds = workspace_.rounds();
                !rounds.round() || rounds.isOutdated()) {
                rounds.run();
            }
            QStringList remarks;
            for (const std::string& remark : result.second) {
                remarks.append(asSentence(toQString(remark)));
            }
            emit finished(summary, remarks);
        });
}

} // namespace bidwright::ui
