#include "ui/award/result/remarks.h"

#include "core/domain/text.h"
#include "core/optimize/settings.h"
#include "core/sourcing/pricing/lapse.h"
#include "core/sourcing/round/signing.h"
#include "ui/award/award_parts.h"
#include "ui/award/award_text.h"
#include "ui/award/result/source_dialog.h"
#include "ui/document/workspace.h"
#include "ui/widgets/notice.h"
#include "ui/widgets/plain_text.h"

#include <QVBoxLayout>

#include <algorithm>

namespace bidwright::ui {
namespace {

/// Of more than `most` remarks, the last wait behind a button.
void postRemarks(Notice* notice, Notice::Kind kind, const std::vector<std::string>& remarks,
                 std::size_t most) {
    if (remarks.empty()) {
        notice->clear();
    } else if (remarks.size() <= most) {
        notice->post(kind, AwardText::sentences(remarks));
    } else {
        notice->post(kind, AwardText::sentences(std::span(remarks).first(most - 1)),
                     AwardRemarks::tr("Show all %1").arg(remarks.size()),
                     [=] { notice->post(kind, AwardText::sentences(remarks)); });
    }
}

} // namespace

AwardRemarks::AwardRemarks(Workspace& workspace, QWidget* parent)
    : QWidget(parent),
      workspace_(workspace),
      doubts_(new Notice),
      warnings_(new Notice),
      tips_(new Notice) {
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(theme::kTightGap);
    for (Notice* notice : {doubts_, warnings_, tips_}) {
        column->addWidget(notice);
    }
}

void AwardRemarks::display(const sourcing::Round& round) {
    constexpr std::size_t kMostTips = 2;
    displayDoubts(round.award);
    displayWarnings(round);
    postRemarks(tips_, Notice::Kind::Info, round.award.tips, kMostTips);
    setHidden(std::ranges::all_of(findChildren<Notice*>(), &Notice::isHidden));
}

void AwardRemarks::showSource(const std::string& note) {
    auto* dialog = new SourceDialog(workspace_.document(), note, this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->open();
}

void AwardRemarks::displayDoubts(const sourcing::Award& award) {
    constexpr qsizetype kLongest = 260;
    if (award.doubts.empty()) {
        doubts_->clear();
        return;
    }
    const QString first = clipped(asSentence(toQString(award.doubts.front())), kLongest);
    const bool alone = award.doubts.size() == 1;
    doubts_->post(Notice::Kind::Warning,
                  alone ? tr("A doubt about the source could change this award. %1").arg(first)
                        : tr("%1 doubts about the source could change this award. The first: %2")
                              .arg(QString::number(award.doubts.size()), first),
                  alone ? tr("Look into it…") : tr("Look into them…"),
                  [this, note = award.doubts.front()] { showSource(note); });
}

void AwardRemarks::displayWarnings(const sourcing::Round& round) {
    constexpr std::size_t kMostWarnings = 3;
    const sourcing::Award& award = round.award;
    std::vector<std::string> warnings = round.warnings;
    // That has a banner of its own.
    std::erase(warnings, sourcing::describeLapse(award.lapses));
    if (!award.obstacles.empty()) {
        warnings.insert(warnings.begin(), tr("This is a partial award: %1")
                                              .arg(toQString(join(award.obstacles, "; ")))
                                              .toStdString());
    }
    if (!warnings.empty()) {
        postRemarks(warnings_, Notice::Kind::Warning, warnings, kMostWarnings);
    } else if (sourcing::isSigned(round)) {
        warnings_->post(Notice::Kind::Info,
                        tr("This award is signed. It stands in place of a new search until you "
                           "start the next order, or release it under Deliveries."));
    } else if (optimize::isGenetic(award.solution.method) &&
               award.status != optimize::Status::Optimal) {
        warnings_->post(Notice::Kind::Info,
                        tr("This award comes from a method that is meant for study. The automatic "
                           "method may find a better one, and tries to prove it."),
                        tr("Use the automatic method"), [this] { searchAutomatically(); });
    } else {
        warnings_->clear();
    }
}

void AwardRemarks::searchAutomatically() {
    editAndRun(workspace_, tr("Use the automatic method"),
               [](Project& project) { project.solverOptions.clear(); });
}

} // namespace bidwright::ui
