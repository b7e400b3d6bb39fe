#include "ui/export/export_dialog.h"

#include "core/io/export/summary.h"
#include "core/io/files/file_names.h"
#include "ui/document/project_file.h"
#include "ui/document/workspace.h"
#include "ui/export/paperwork_dialog.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/file_dialogs.h"
#include "ui/widgets/forms.h"
#include "ui/widgets/plain_text.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDir>
#include <QFormLayout>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QSettings>

namespace bidwright::ui {
namespace {

constexpr const char* kExportFolderSetting = "export/folder";
constexpr const char* kExportTitleSetting = "export/project";
constexpr const char* kSeparatorSetting = "export/separator";

/// The folder of the last export if it was of this project, and otherwise a new one beside it.
QString suggestedFolder(const QString& name) {
    const QSettings settings;
    const QString last = settings.value(kExportFolderSetting).toString();
    if (last.isEmpty()) {
        return QDir::home().filePath(name);
    }
    return settings.value(kExportTitleSetting) == name ? last
                                                       : QFileInfo(last).dir().filePath(name);
}

} // namespace

ExportDialog::ExportDialog(Workspace& workspace, std::optional<ExportKind> only, QWidget* parent)
    : QDialog(parent),
      canCompare_(workspace.project().scenarios.size() > 1 ||
                  !workspace.project().scenarios.front().limits.empty()),
      comparison_(new QCheckBox(tr("Add the &scenarios side by side, and what each limit costs"))),
      separator_(new QComboBox),
      folder_(new QLineEdit) {
    using enum ExportKind;
    const Project& project = workspace.project();
    auto* grid = new QGridLayout;
    grid->setHorizontalSpacing(2 * theme::kWideGap);
    grid->setVerticalSpacing(theme::kGap);
    grid->setColumnStretch(1, 1);
    grid->addWidget(headingLabel(tr("The award")), 0, 0, 1, 2);
    addChoice(grid, Report, tr("Award &report"),
              namedForRound(tr("Award report"), project) + ".pdf",
              tr("A PDF for a manager or an auditor"));
    addChoice(grid, Workbook, tr("Award &workbook"), namedForRound(tr("Award"), project) + ".xlsx",
              tr("The award, all bids side by side, and the verdicts"));
    addChoice(grid, PurchaseOrders, tr("Purchase &orders"), tr("Purchase orders"),
              tr("A PDF and a workbook to send to each winner"));
    auto* addresses = new QPushButton(tr("&Addresses…"));
    addresses->setAutoDefault(false);
    connect(addresses, &QPushButton::clicked, this,
            [this, &workspace] { PaperworkDialog(workspace, this).exec(); });
    grid->addWidget(addresses, grid->rowCount() - 1, 2);
    addChoice(grid, Results, tr("Results as &CSV"), tr("Results"),
              tr("Awards, verdicts, messages and the search's history"));
    grid->setRowMinimumHeight(grid->rowCount(), theme::kTightGap);
    grid->addWidget(headingLabel(tr("The project")), grid->rowCount(), 0, 1, 2);
    addChoice(grid, BidForms, tr("&Bid forms"), tr("Bid forms"),
              tr("A blank form for each supplier to fill in and send back"));
    addChoice(grid, Tables, tr("Project as &tables"), tr("Tables"),
              tr("All your inputs as CSV files that can be imported again"));

    QVBoxLayout* column = createDialogColumn(*this, tr("Export"));
    column->setSpacing(theme::kPageMargin);
    column->addLayout(grid);
    column->addLayout(createOptions(project));
    proceed_ = addDialogButtons(*this, tr("&Export"));
    proceed_->setFocus();

    for (const auto& [kind, choice] : choices_) {
        choice.box->setChecked(only ? kind == *only : kind <= PurchaseOrders);
        connect(choice.box, &QCheckBox::toggled, this, &ExportDialog::follow);
    }
    connect(folder_, &QLineEdit::textChanged, this, &ExportDialog::follow);
    follow();
}

ExportOrder ExportDialog::order() const {
    ExportOrder order{.separator = static_cast<io::Separator>(separator_->currentData().toInt()),
                      .withComparison = comparison_->isEnabled() && comparison_->isChecked()};
    for (const auto& [kind, choice] : choices_) {
        if (choice.box->isChecked()) {
            order.places[kind] = toPath(QDir(folder()).filePath(choice.place));
        }
    }
    return order;
}

QString ExportDialog::folder() const {
    const QString typed = folder_->text().trimmed();
    return QDir::cleanPath(QDir::home().filePath(typed.startsWith("~/") ? typed.mid(2) : typed));
}

void ExportDialog::accept() {
    QSettings settings;
    settings.setValue(kExportFolderSetting, folder());
    settings.setValue(kExportTitleSetting, projectName_);
    settings.setValue(kSeparatorSetting, separator_->currentData());
    QDialog::accept();
}

void ExportDialog::addChoice(QGridLayout* grid, ExportKind kind, const QString& title,
                             const QString& place, const QString& purpose) {
    auto* box = new QCheckBox(title);
    box->setAccessibleDescription(purpose);
    box->setToolTip(plainToolTip(tr("Goes into the folder as “%1”").arg(place)));
    QLabel* hint = hintLabel(purpose);
    hint->setWordWrap(false);
    const int row = grid->rowCount();
    grid->addWidget(box, row, 0);
    grid->addWidget(hint, row, 1, 1, kind == ExportKind::PurchaseOrders ? 1 : 2);
    choices_[kind] = {box, place};
}

QLayout* ExportDialog::createOptions(const Project& project) {
    using enum io::Separator;
    separator_->addItem(tr("Commas, with decimal points"), static_cast<int>(Comma));
    separator_->addItem(tr("Semicolons, with decimal commas"), static_cast<int>(Semicolon));
    separator_->addItem(tr("Tabs, with decimal points"), static_cast<int>(Tab));
    const io::Separator usual = QLocale::system().decimalPoint() == "," ? Semicolon : Comma;
    const int saved = QSettings().value(kSeparatorSetting, static_cast<int>(usual)).toInt();
    separator_->setCurrentIndex(std::max(0, separator_->findData(saved)));
    comparison_->setToolTip(plainToolTip(tr("This takes a further search for each of them.")));

    projectName_ = toQString(io::safeFileName(io::titleOf(project)));
    folder_->setText(suggestedFolder(projectName_));
    folder_->setAccessibleName(tr("Folder"));
    auto* browse = new QPushButton(tr("C&hoose…"));
    connect(browse, &QPushButton::clicked, this, [this] {
        if (const QString chosen = askFolder(this, tr("Export into")); !chosen.isEmpty()) {
            folder_->setText(chosen);
        }
    });
    auto* place = new QWidget;
    place->setFocusProxy(folder_);
    auto* row = new QHBoxLayout(place);
    row->setContentsMargins({});
    row->addWidget(folder_, 1);
    row->addWidget(browse);

    QFormLayout* form = createForm();
    form->addRow(headingLabel(tr("Options")));
    form->addRow(comparison_);
    addFormRow(form, tr("CSV separator"), separator_);
    addFormRow(form, tr("Into the folder"), place, tr("It is made if it does not exist."));
    return form;
}

bool ExportDialog::ticked(ExportKind kind) const {
    return choices_.at(kind).box->isChecked();
}

void ExportDialog::follow() {
    using enum ExportKind;
    separator_->setEnabled(ticked(Results) || ticked(Tables));
    comparison_->setEnabled(canCompare_ && (ticked(Report) || ticked(Workbook) || ticked(Results)));
    proceed_->setEnabled(!order().places.empty() && !folder_->text().trimmed().isEmpty());
}

} // namespace bidwright::ui
