#include "ui/export/export_commands.h"

#include "core/domain/order_numbers.h"
#include "core/domain/step_prices.h"
#include "core/domain/text.h"
#include "core/sourcing/round/signing.h"
#include "ui/document/project_file.h"
#include "ui/document/workspace.h"
#include "ui/export/export_dialog.h"
#include "ui/export/paperwork_dialog.h"
#include "ui/look/icons.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/file_dialogs.h"
#include "ui/widgets/forms.h"
#include "ui/widgets/plain_text.h"

#include <QAction>
#include <QFileInfo>
#include <QLabel>
#include <QProgressDialog>
#include <QPushButton>

#include <utility>

namespace bidwright::ui {
namespace {

QString missingAddressesOf(const sourcing::Round& round) {
    const Project& project = round.project();
    std::vector<std::string> names;
    if (project.paperwork.buyerAddress.empty()) {
        names.push_back(ExportCommands::tr("you").toStdString());
    }
    for (const sourcing::Winner& winner : round.award.winners) {
        if (const std::string& name = project.suppliers[winner.supplier].name;
            addressOf(project.paperwork, name).empty()) {
            names.push_back(name);
        }
    }
    return names.empty() ? QString()
                         : ExportCommands::tr("\n\nThere is no address yet for %1: see Export › "
                                              "Addresses and order numbers.")
                               .arg(toQString(listInWords(names, "or", 4)));
}

} // namespace

struct ExportCommands::Prepared {
    io::ExportFiles files;
    std::vector<std::string> replaced;
    std::vector<std::string> leftovers;
};

ExportCommands::ExportCommands(Workspace& workspace, QWidget* window)
    : workspace_(workspace), window_(window) {
    const auto add = [this](const QString& text, auto start) {
        auto* action = new QAction(text, window_);
        connect(action, &QAction::triggered, this, [start] {
            commitTyping();
            start();
        });
        actions_.append(action);
        return action;
    };
    using enum ExportKind;
    add(tr("Award &report (PDF)…"), [this] {
        chooseFile(Report, namedForRound(tr("Award report"), workspace_.project()) + ".pdf",
                   tr("PDF document (*.pdf)"));
    });
    add(tr("Award &workbook…"), [this] {
        chooseFile(Workbook, namedForRound(tr("Award"), workspace_.project()) + ".xlsx",
                   tr("Workbook (*.xlsx)"));
    });
    add(tr("Purchase &orders…"), [this] { chooseSeveral(PurchaseOrders); });
    add(tr("Results as &CSV…"), [this] { chooseSeveral(Results); });
    add({}, [] {})->setSeparator(true);
    add(tr("&Bid forms…"), [this] { chooseSeveral(BidForms); });
    add(tr("Project as &tables…"), [this] { chooseSeveral(Tables); });
    add({}, [] {})->setSeparator(true);
    add(tr("&Addresses and order numbers…"),
        [this] { PaperworkDialog(workspace_, window_).exec(); });
    QAction* several = add(tr("&Several at once…"), [this] { chooseSeveral(std::nullopt); });
    several->setIcon(icon(Icon::Export));
    several->setShortcut(QKeySequence("Ctrl+E"));

    connect(&workspace.rounds(), &RoundController::stateChanged, this, &ExportCommands::followRound,
            Qt::QueuedConnection);
    connect(&job_, &Job::progressed, this, [this](double /*fraction*/, const QString& text) {
        if (progress_) {
            progress_->setLabelText(text);
        }
    });
    connect(&job_, &Job::failed, this, [this](const QString& cause) {
        endProgress();
        showError(window_, tr("The export was not completed."), cause);
    });
}

void ExportCommands::chooseFile(ExportKind kind, const QString& suggestedName,
                                const QString& filter) {
    if (const QString path = askSavePath(window_, tr("Export"), suggestedName, filter);
        !path.isEmpty()) {
        begin({{.places = {{kind, toPath(path)}}}, path, true});
    }
}

void ExportCommands::chooseSeveral(std::optional<ExportKind> only) {
    ExportDialog dialog(workspace_, only, window_);
    if (dialog.exec() == QDialog::Accepted) {
        begin({dialog.order(), dialog.folder()});
    }
}

void ExportCommands::begin(const Request& request) {
    const RoundController& rounds = workspace_.rounds();
    const bool needsRound = request.order.needsRound();
    if (needsRound && rounds.isBusy()) {
        waitForRound(request);
    } else if (needsRound && (!rounds.round() || rounds.isOutdated())) {
        askAboutRound(request);
    } else if (request.order.places.contains(ExportKind::PurchaseOrders) && !request.askedToSign &&
               needsNumbers()) {
        offerToSign(request);
    } else {
        make(request);
    }
}

void ExportCommands::askAboutRound(const Request& request) {
    const Answer answer =
        workspace_.rounds().round()
            ? ask(window_,
                  tr("The results are out of date.\n\nThe project has changed since the round was "
                     "run, so the award may no longer be right."),
                  {tr("&Run, then export"), tr("Export the &old results")})
            : ask(window_,
                  tr("There is no award yet.\n\nThe round has to run before its results can be "
                     "exported."),
                  {tr("&Run, then export")});
    if (answer == Answer::Safe) {
        workspace_.rounds().run();
        waitForRound(request);
    } else if (answer == Answer::Risky && workspace_.rounds().round()) {
        make(request);
    }
}

bool ExportCommands::needsNumbers() const {
    const sourcing::Round& round = *workspace_.rounds().round();
    return !round.contracts.empty() && !hasSimulatedPrices(round.project()) &&
           (!sourcing::isSigned(round) || round.project().paperwork.issued.empty());
}

void ExportCommands::offerToSign(const Request& request) {
    const std::shared_ptr<const sourcing::Round> round = workspace_.rounds().round();
    if (workspace_.rounds().signatureHasLapsed()) {
        const Answer answer =
            ask(window_,
                tr("This is not the award that you signed.\n\nFile or release that "
                   "one on the Award page, and you can then sign this one."),
                {tr("&Go to the award"), tr("Export &drafts")});
        if (answer == Answer::Safe) {
            workspace_.showPage(PageId::Award);
        } else if (answer == Answer::Risky) {
            make(request);
        }
        return;
    }
    // An award that an earlier version signed lacks only its numbers.
    const Answer answer =
        sourcing::isSigned(*round)
            ? Answer::Safe
            : ask(window_,
                  tr("Sign this award?\n\nSigning gives each purchase order its number and date, "
                     "and no later search moves what you have ordered. Drafts have no number.") +
                      missingAddressesOf(*round),
                  {tr("&Sign and export"), tr("Export &drafts")});
    if (answer == Answer::Risky) {
        make(request);
    } else if (answer == Answer::Safe &&
               workspace_.document().edit(tr("Sign the award"), [&](Project& project) {
                   sourcing::signAward(project, *round);
               })) {
        waitForRound({request.order, request.destination, request.mayReplace, true});
    }
}

void ExportCommands::waitForRound(const Request& request) {
    waiting_ = request;
    showProgress(tr("Waiting for the round to finish…"));
    followRound();
}

void ExportCommands::followRound() {
    const RoundController& rounds = workspace_.rounds();
    if (!waiting_ || rounds.isBusy()) {
        return;
    }
    const Request request = *std::exchange(waiting_, std::nullopt);
    endProgress();
    if (rounds.error().isEmpty()) {
        begin(request);
    } else {
        showError(window_, tr("Nothing was exported, because the round failed."), rounds.error());
    }
}

void ExportCommands::make(const Request& request) {
    const RoundController& rounds = workspace_.rounds();
    const ExportSource source{workspace_.project(), rounds.round(), rounds.isOutdated()};
    showProgress(tr("Exporting…"));
    job_.start(
        [order = request.order, source](const JobContext& job) {
            Prepared prepared{makeExports(order, source, job)};
            for (const io::ExportFile& file : prepared.files) {
                if (std::error_code unreadable; std::filesystem::exists(file.path, unreadable)) {
                    prepared.replaced.push_back(file.path.filename().string());
                }
            }
            prepared.leftovers = io::leftoversBeside(prepared.files);
            return prepared;
        },
        [this, request](Prepared prepared) { write(request, std::move(prepared)); });
}

void ExportCommands::write(const Request& request, Prepared prepared) {
    endProgress();
    if (prepared.files.empty()) {
        showError(window_, tr("Nothing was exported."), tr("no supplier has won an order"));
        return;
    }
    if (!request.mayReplace && !prepared.replaced.empty() &&
        !confirm(
            window_,
            tr("Replace %1 in %2?")
                .arg(toQString(countOf(prepared.replaced.size(), "file")), request.destination),
            toQString(listInWords(prepared.replaced)), tr("Replace"))) {
        return;
    }
    const QString summary =
        request.mayReplace
            ? tr("Exported %1").arg(request.destination)
            : tr("Exported %1 to %2")
                  .arg(toQString(countOf(prepared.files.size(), "file")), request.destination);
    const QString folder =
        request.mayReplace ? QFileInfo(request.destination).absolutePath() : request.destination;
    showProgress(tr("Writing the files…"));
    progress_->setCancelButton(nullptr);
    // Closing the dialog cannot stop the writing, and must not hide how that ends.
    progress_->disconnect(this);
    job_.start([files = std::make_shared<io::ExportFiles>(std::move(prepared.files))](
                   const JobContext&) { io::writeFiles(*files); },
               [this, summary, folder, leftovers = prepared.leftovers] {
                   endProgress();
                   emit exported(summary, folder);
                   if (!leftovers.empty()) {
                       showError(window_,
                                 tr("The export is done, but the folder holds older files."),
                                 tr("do not send these, which are left from an earlier export: %1")
                                     .arg(toQString(listInWords(leftovers))));
                   }
               });
}

void ExportCommands::showProgress(const QString& text) {
    constexpr int kQuietMilliseconds = 400;
    endProgress();
    progress_ = new QProgressDialog(text, tr("Cancel"), 0, 0, window_);
    progress_->setWindowTitle(tr("Export"));
    progress_->setWindowModality(Qt::WindowModal);
    progress_->setMinimumWidth(360);
    progress_->setMinimumDuration(kQuietMilliseconds);
    progress_->setValue(0);
    connect(progress_, &QProgressDialog::canceled, this, [this] {
        waiting_.reset();
        job_.abandon();
        endProgress();
        workspace_.showStatus(tr("The export was cancelled"));
    });
}

void ExportCommands::endProgress() {
    if (progress_) {
        progress_->disconnect(this);
        progress_->reset();
        progress_->deleteLater();
        progress_.clear();
    }
}

} // namespace bidwright::ui
