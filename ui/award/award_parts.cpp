#include "ui/award/award_parts.h"

#include "core/sourcing/round/signing.h"
#include "ui/award/award_tab.h"
#include "ui/document/job.h"
#include "ui/document/workspace.h"
#include "ui/tables/table_view.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/forms.h"
#include "ui/widgets/plain_text.h"

#include <QComboBox>
#include <QHBoxLayout>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>

namespace bidwright::ui {

AwardTable::AwardTable(const QString& name)
    : view(new TableView(name)), model(new TableModel(view)) {
    view->setSourceModel(model);
}

QPushButton* appendButton(QBoxLayout* row, const QString& text, std::optional<Icon> picture,
                          const std::function<void()>& action) {
    auto* button = new QPushButton(picture ? icon(*picture) : QIcon(), text);
    QObject::connect(button, &QPushButton::clicked, button, action);
    row->addWidget(button);
    return button;
}

Cell scenarioCell(std::string_view name, bool contracted) {
    Cell cell = Cell::plain(name);
    if (contracted) {
        cell.text = AwardTab::tr("%1 (contracted)").arg(cell.text);
        cell.bold = true;
    }
    return cell;
}

void setChoices(QComboBox* box, const QStringList& choices, std::size_t current) {
    QStringList offered;
    for (int index = 0; index < box->count(); ++index) {
        offered.append(box->itemText(index));
    }
    if (offered != choices) {
        box->clear();
        box->addItems(choices);
    }
    box->setCurrentIndex(static_cast<int>(current));
}

QWidget* createJobProgress(Job& job, const std::function<void()>& stop) {
    constexpr int kSteps = 100;
    auto* widget = new QWidget;
    auto* row = new QHBoxLayout(widget);
    row->setContentsMargins({});
    QLabel* label = plainLabel();
    QProgressBar* bar = createProgressBar(AwardTab::tr("Progress"));
    bar->setRange(0, kSteps);
    bar->setFixedWidth(100);
    row->addWidget(label);
    row->addWidget(bar);
    appendButton(row, AwardTab::tr("Stop"), Icon::Stop, stop);
    widget->hide();
    QObject::connect(&job, &Job::runningChanged, widget, &QWidget::setVisible);
    QObject::connect(&job, &Job::progressed, widget, [=](double fraction, const QString& text) {
        bar->setValue(qRound(fraction * kSteps));
        label->setText(text);
    });
    return widget;
}

sourcing::Watch watchFor(const JobContext& context, const QString& text) {
    return {context.stopToken(), [context, text](std::size_t done, std::size_t total) {
                context.report(static_cast<double>(done) / static_cast<double>(total),
                               text.arg(done + 1).arg(total));
            }};
}

bool mayReleaseAward(QWidget* parent, const Workspace& workspace) {
    const Project& project = workspace.project();
    return (project.deliveries.empty() && project.cancelledSuppliers.empty()) ||
           confirm(parent, AwardTab::tr("Drop the recorded deliveries?"),
                   AwardTab::tr("Deliveries and cancellations belong to the present award, and go "
                                "with it. Undo brings them back."),
                   AwardTab::tr("Drop them"));
}

void releaseAndRun(QWidget* parent, Workspace& workspace) {
    if (mayReleaseAward(parent, workspace)) {
        editAndRun(workspace, AwardTab::tr("Release the award"), sourcing::releaseAward);
    }
}

void editAndRun(Workspace& workspace, const QString& name,
                const std::function<void(Project&)>& change) {
    if (workspace.document().edit(name, change)) {
        workspace.rounds().run();
    }
}

} // namespace bidwright::ui
