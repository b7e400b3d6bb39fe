#include "ui/competition/competition_page.h"

#include "ui/competition/announcement_dialog.h"
#include "ui/competition/diagram_painter.h"
#include "ui/competition/diagram_view.h"
#include "ui/competition/message_panel.h"
#include "ui/competition/playback_bar.h"
#include "ui/document/workspace.h"
#include "ui/widgets/image_export.h"
#include "ui/widgets/plain_text.h"
#include "ui/widgets/round_notices.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QPainter>
#include <QPushButton>
#include <QSplitter>
#include <QStackedWidget>

namespace bidwright::ui {
namespace {

/// The whole diagram in light colours, as a picture.
struct DiagramPicture {
    explicit DiagramPicture(const DiagramView& view)
        : sequence(view.sequence()),
          font(view.font()),
          layout(sequence, QFontMetrics(font), 1200) {}

    void operator()(QPainter& painter, QSize size) const {
        painter.setFont(font);
        paintDiagram(painter, sequence, layout, theme::lightColours(), {.viewport = size});
    }

    Sequence sequence;
    QFont font;
    DiagramLayout layout;
};

} // namespace

CompetitionPage::CompetitionPage(Workspace& workspace, QWidget* parent)
    : Page(tr("Competition"),
           tr("Every message between the suppliers' agents and yours, which the method calls the "
              "seller."),
           parent),
      workspace_(workspace),
      playback_(new Playback(this)),
      diagram_(new DiagramView(*playback_)),
      details_(new MessagePanel),
      agentFilter_(new QComboBox),
      export_(new QPushButton(icon(Icon::Image), tr("Save picture…"))),
      content_(new QStackedWidget) {
    agentFilter_->setAccessibleName(tr("Show the messages of"));
    agentFilter_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    agentFilter_->setMinimumContentsLength(18);
    auto* announcement = new QPushButton(icon(Icon::Edit), tr("Announcement…"));
    tools()->addWidget(agentFilter_);
    tools()->addWidget(announcement);
    tools()->addWidget(export_);

    RoundController& rounds = workspace.rounds();
    auto* empty =
        new EmptyState(Icon::Competition, tr("No competition yet"),
                       tr("Run the round to see the agents announce, propose and contract."));
    empty->addButton(tr("Run the round"), [&rounds] { rounds.runWithPrograms(); });
    content_->addWidget(empty);
    content_->addWidget(buildConversation());
    body()->addWidget(new RoundNotice(workspace));
    body()->addWidget(new OfferedAgainNotice(workspace.document()));
    body()->addWidget(content_, 1);

    connect(announcement, &QPushButton::clicked, this, &CompetitionPage::editAnnouncement);
    connect(export_, &QPushButton::clicked, this, &CompetitionPage::exportDiagram);
    connect(agentFilter_, &QComboBox::currentIndexChanged, this, &CompetitionPage::showSequence);
    connect(diagram_, &DiagramView::selectionChanged, this, &CompetitionPage::showSelection);
    connect(&rounds, &RoundController::roundChanged, this, &Page::invalidate);
    connect(&rounds, &RoundController::searchFinished, this, [this] {
        if (isVisible()) {
            playback_->play();
        }
    });
}

QWidget* CompetitionPage::buildConversation() {
    auto* left = new QWidget;
    auto* column = new QVBoxLayout(left);
    column->setContentsMargins({});
    column->setSpacing(theme::kGap);
    column->addWidget(new PlaybackBar(*playback_));
    column->addWidget(diagram_, 1);

    auto* splitter = new QSplitter;
    splitter->setChildrenCollapsible(false);
    splitter->setHandleWidth(theme::kWideGap);
    splitter->addWidget(left);
    splitter->addWidget(details_);
    splitter->setStretchFactor(0, 1);
    splitter->setSizes({850, 290});
    return splitter;
}

void CompetitionPage::refresh() {
    if (round_ != workspace_.rounds().round()) {
        round_ = workspace_.rounds().round();
        listAgents();
        showSequence();
    }
    content_->setCurrentIndex(round_ ? 1 : 0);
    agentFilter_->setVisible(round_ != nullptr);
    export_->setEnabled(round_ != nullptr);
}

void CompetitionPage::hideEvent(QHideEvent* event) {
    if (playback_->isPlaying()) {
        playback_->toggle();
    }
    Page::hideEvent(event);
}

void CompetitionPage::listAgents() {
    const QSignalBlocker blocker(agentFilter_);
    const QVariant chosen = agentFilter_->currentData();
    agentFilter_->clear();
    agentFilter_->addItem(tr("All agents"), QString());
    if (!round_) {
        return;
    }
    if (round_->project().announcement.audience == Audience::Shortlist) {
        agentFilter_->addItem(Sequence::displayName(*round_, round_->directory),
                              toQString(round_->directory));
    }
    for (const agents::Outcome& outcome : round_->outcomes) {
        agentFilter_->addItem(toQString(outcome.supplier).simplified(),
                              toQString(outcome.supplier));
    }
    agentFilter_->setCurrentIndex(std::max(0, agentFilter_->findData(chosen)));
}

void CompetitionPage::showSequence() {
    diagram_->setSequence(
        round_ ? Sequence(*round_, agentFilter_->currentData().toString().toStdString())
               : Sequence());
}

void CompetitionPage::showSelection() {
    if (const std::optional<std::size_t> message = diagram_->selectedMessage()) {
        details_->showMessage(*round_, *message);
    } else {
        details_->showNote(diagram_->selectedRow());
    }
}

void CompetitionPage::editAnnouncement() {
    auto* dialog = new AnnouncementDialog(workspace_.project(), this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &QDialog::accepted, this, [this, dialog] {
        workspace_.document().edit(tr("Change the announcement"), [&](Project& project) {
            project.announcement = dialog->announcement();
        });
    });
    dialog->open();
}

void CompetitionPage::exportDiagram() {
    const DiagramPicture picture(*diagram_);
    exportImage(this, tr("competition"), picture.layout.size, picture);
}

} // namespace bidwright::ui
