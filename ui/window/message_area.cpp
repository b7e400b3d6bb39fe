#include "ui/window/message_area.h"

#include "core/domain/text.h"
#include "ui/document/workspace.h"
#include "ui/export/export_commands.h"
#include "ui/widgets/notice.h"
#include "ui/widgets/plain_text.h"
#include "ui/widgets/round_notices.h"
#include "ui/window/file_commands.h"

#include <QBoxLayout>
#include <QDesktopServices>
#include <QLabel>
#include <QUrl>

namespace bidwright::ui {
namespace {

constexpr std::chrono::seconds kRemarkLife(8);

QString contentsOf(const Project& project) {
    return toQString(countOf(project.suppliers.size(), "supplier") + "  ·  " +
                     countOf(project.orders.size(), "item") + "  ·  " +
                     countOf(bidCount(project), "bid"));
}

} // namespace

MessageArea::MessageArea(Workspace& workspace, FileCommands& files, const ExportCommands& exports,
                         QWidget* parent)
    : QWidget(parent),
      notice_(new Notice),
      remark_(plainLabel()),
      contents_(plainLabel(contentsOf(workspace.project()))) {
    notice_->setDismissible(true);
    remark_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    contents_->setForegroundRole(QPalette::PlaceholderText);
    auto* line = new QHBoxLayout;
    line->setSpacing(theme::kWideGap);
    line->addWidget(remark_, 1);
    line->addWidget(contents_);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(theme::kPageMargin, 0, theme::kPageMargin, theme::kTightGap);
    column->setSpacing(theme::kTightGap);
    column->addWidget(new TaxNotice(workspace.rounds()));
    column->addWidget(notice_);
    column->addLayout(line);

    remarkLife_.setSingleShot(true);
    remarkLife_.callOnTimeout(remark_, &QLabel::clear);
    connect(&workspace, &Workspace::statusPosted, this, [this](const QString& text) {
        remark_->setText(text.simplified());
        remarkLife_.start(kRemarkLife);
    });
    connect(&workspace.document(), &Document::changed, this, [this, &workspace] {
        notice_->clear();
        contents_->setText(contentsOf(workspace.project()));
    });
    connect(&workspace.document(), &Document::editRefused, this, [this](const QString& cause) {
        notice_->post(Notice::Kind::Error, tr("Nothing was changed. %1").arg(asSentence(cause)));
    });
    connect(&files.autosave(), &Autosave::failed, this, [this, &files](const QString& cause) {
        notice_->post(Notice::Kind::Warning,
                      tr("No recovery copy could be kept. %1").arg(asSentence(cause)),
                      tr("Save now"), [&files] { files.save(); });
    });
    connect(&exports, &ExportCommands::exported, this, &MessageArea::showExported);
}

void MessageArea::dismiss() {
    notice_->clear();
}

void MessageArea::showExported(const QString& summary, const QString& folder) {
    notice_->post(Notice::Kind::Success, summary, tr("Open the folder"), [this, folder] {
        if (!QDesktopServices::openUrl(QUrl::fromLocalFile(folder))) {
            notice_->post(Notice::Kind::Warning,
                          tr("No file manager was found. The files are in %1").arg(folder));
        }
    });
}

} // namespace bidwright::ui
