#include "ui/competition/message_panel.h"

#include "ui/competition/message_words.h"
#include "ui/widgets/plain_text.h"
#include "ui/widgets/reading_pane.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QLabel>
#include <QPushButton>
#include <QVBoxLayout>

namespace bidwright::ui {

MessagePanel::MessagePanel(QWidget* parent)
    : Card({}, parent),
      heading_(headingLabel()),
      route_(hintLabel()),
      explanation_(new ReadingPane(tr("What the message says, and why"))),
      acl_(new ReadingPane(tr("ACL text"))),
      copy_(new QPushButton(tr("Copy"))) {
    heading_->setWordWrap(true);
    acl_->setFrameShape(QFrame::StyledPanel);
    acl_->document()->setDocumentMargin(theme::kTightGap);
    QFont small = theme::fixedFont();
    small.setPointSizeF(small.pointSizeF() * 0.88);
    acl_->setFont(small);
    copy_->setIcon(icon(Icon::Copy));
    copy_->setAccessibleName(tr("Copy the ACL text"));
    connect(copy_, &QPushButton::clicked, this,
            [this] { QGuiApplication::clipboard()->setText(wholeAcl_); });

    auto* aclHeading = new QHBoxLayout;
    aclHeading->addWidget(headingLabel(tr("As sent, in FIPA ACL")), 1);
    aclHeading->addWidget(copy_);
    body()->addWidget(heading_);
    body()->addWidget(route_);
    body()->addWidget(explanation_, 1);
    body()->addLayout(aclHeading);
    body()->addWidget(acl_, 1);
}

void MessagePanel::showMessage(const sourcing::Round& round, std::size_t index) {
    // Laying out a call for thousands of orders would stall the window.
    constexpr qsizetype kLongestShown = 4000;
    const agents::Message& message = round.messages[index];
    heading_->setText(MessageWords::headline(message));
    route_->setText(tr("%1 → %2\nArrived on %3")
                        .arg(Sequence::displayName(round, message.sender),
                             Sequence::displayName(round, message.receiver),
                             toQString(agents::describe(message.received))));
    explanation_->setLines(MessageWords::explanation(message));
    wholeAcl_ = toQString(aclText(message));
    acl_->setLines(
        wholeAcl_.size() <= kLongestShown
            ? wholeAcl_
            : tr("%1…\n\nCopy gives the whole message.").arg(wholeAcl_.left(kLongestShown)));
    copy_->setEnabled(true);
}

void MessagePanel::showNote(const Sequence::Row* note) {
    heading_->setText(note != nullptr ? Sequence::stageName(note->stage) : tr("Messages"));
    route_->setText(note != nullptr ? MessageWords::purposeOf(note->stage)
                                    : tr("Press Play, or click a message to read it."));
    explanation_->setLines(note != nullptr ? asSentence(note->text) : QString());
    acl_->clear();
    copy_->setEnabled(false);
}

} // namespace bidwright::ui
