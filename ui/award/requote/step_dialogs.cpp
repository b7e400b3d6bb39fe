#include "ui/award/requote/step_dialogs.h"

#include "core/domain/input_error.h"
#include "ui/award/award_parts.h"
#include "ui/award/requote/step_views.h"
#include "ui/document/document.h"
#include "ui/tables/record_table.h"
#include "ui/tables/table_view.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/forms.h"
#include "ui/widgets/notice.h"
#include "ui/widgets/plain_text.h"

#include <QButtonGroup>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QRadioButton>
#include <QSpinBox>
#include <QVBoxLayout>

namespace bidwright::ui {
namespace {

constexpr int kStepDialogWidth = 600;

QLabel* dialogHint(const QString& text, int indent = 0) {
    QLabel* label = hintLabel(text);
    label->setContentsMargins(indent, 0, 0, 0);
    label->setFixedWidth(kStepDialogWidth);
    return label;
}

/// The first leaves it to chance, and the others are in the sequence of Strategy.
QStringList strategyChoices() {
    return {SimulateDialog::tr("By chance"), SimulateDialog::tr("Holds"),
            SimulateDialog::tr("Concedes"),  SimulateDialog::tr("Undercuts"),
            SimulateDialog::tr("Gambles"),   SimulateDialog::tr("Goes lowest")};
}

RecordColumns<Supplier> bargainingColumns() {
    const auto showStrategy = [](const Supplier& supplier) {
        const std::optional<Strategy>& strategy = supplier.behaviour.bargaining.strategy;
        return Cell{.text = strategyChoices().at(strategy ? static_cast<int>(*strategy) + 1 : 0),
                    .choices = strategyChoices()};
    };
    const auto setStrategy = [](Supplier& supplier, const QString& text) {
        const qsizetype index = text.isEmpty() ? 0 : strategyChoices().indexOf(text);
        if (index < 0) {
            throw InputError(SimulateDialog::tr("choose a strategy from the list").toStdString());
        }
        supplier.behaviour.bargaining.strategy =
            index == 0 ? std::nullopt : std::optional(static_cast<Strategy>(index - 1));
    };
    return {{{SimulateDialog::tr("Supplier")},
             [](const Supplier& supplier) { return Cell::plain(supplier.name); }},
            {{SimulateDialog::tr("Strategy")}, showStrategy, setStrategy},
            {{SimulateDialog::tr("Largest cut, %"), true,
              SimulateDialog::tr("Its private lowest prices are this far below its real ones. "
                                 "Empty leaves it to chance, from 4 to 15 %.")},
             [](const Supplier& supplier) {
                 return Cell::number(supplier.behaviour.bargaining.largestCut);
             },
             [](Supplier& supplier, const QString& text) {
                 supplier.behaviour.bargaining.largestCut = readDecimal(text);
             }}};
}

} // namespace

AskDialog::AskDialog(Feedback feedback, const QString& caution, QWidget* parent)
    : QDialog(parent), choices_(new QButtonGroup(this)) {
    constexpr int kUnderTheLabel = 24;
    QVBoxLayout* column = createDialogColumn(*this, tr("Ask for better prices"));
    column->addWidget(dialogHint(tr("Each accepted supplier gets a form with its own prices, for "
                                    "you to send. No form names another supplier.")));
    column->addWidget(headingLabel(tr("What do you tell them about each item?")));
    const QStringList effects = {
        tr("They see only their own prices."), tr("“You are second.” It gives no price away."),
        tr("“You are 4.5 % above the best.” They can estimate the best price from it."),
        tr("“At 9.40 you would have won.” It is just under the price to win, and only for those "
           "that lost.")};
    for (int index = 0; index < effects.size(); ++index) {
        auto* choice = new QRadioButton(StepViews::feedbackNames().at(index));
        choice->setAccessibleDescription(effects.at(index));
        choices_->addButton(choice, index);
        auto* pair = new QVBoxLayout;
        pair->setSpacing(0);
        pair->addWidget(choice);
        pair->addWidget(dialogHint(effects.at(index), kUnderTheLabel));
        column->addLayout(pair);
    }
    choices_->button(static_cast<int>(feedback))->setChecked(true);
    if (!caution.isEmpty()) {
        auto* notice = new Notice;
        notice->setFixedWidth(kStepDialogWidth);
        column->addWidget(notice);
        notice->post(Notice::Kind::Warning, caution);
    }
    addDialogButtons(*this, tr("Save the forms…"));
    choices_->checkedButton()->setFocus();
}

Feedback AskDialog::feedback() const {
    return static_cast<Feedback>(choices_->checkedId());
}

SimulateDialog::SimulateDialog(Document& document, Feedback feedback, QWidget* parent)
    : QDialog(parent), feedback_(new QComboBox), steps_(new QSpinBox) {
    feedback_->addItems(StepViews::feedbackNames());
    feedback_->setCurrentIndex(static_cast<int>(feedback));
    steps_->setRange(1, 20);
    steps_->setValue(3);
    QFormLayout* form = createForm();
    addFormRow(form, tr("Suppliers are told"), feedback_);
    addFormRow(form, tr("Steps"), steps_);

    const AwardTable table(tr("Strategies"));
    table.view->setFixedSize(kStepDialogWidth, 220);
    table.view->setSelectionBehavior(QAbstractItemView::SelectItems);
    table.model->setEditor({&document, tr("Change simulated supplier"),
                            [](Project& project, const std::vector<CellEdit>& edits) {
                                editRecords(project.suppliers, bargainingColumns(), edits);
                                return QString();
                            }});
    const auto fill = [&document, model = table.model] {
        showRecords(*model, bargainingColumns(), document.project().suppliers, {});
    };
    connect(&document, &Document::changed, this, fill);
    fill();

    QVBoxLayout* column = createDialogColumn(*this, tr("Simulate suppliers"));
    column->addWidget(dialogHint(
        tr("For teaching and trying out: Bidwright answers in the suppliers' place. Your real "
           "prices stay as they are, and a simulated award cannot be signed or ordered.")));
    column->addLayout(form);
    column->addWidget(table.view);
    column->addWidget(dialogHint(
        tr("None goes below its private lowest price. One that concedes gives up a third of the "
           "rest in each step, and one that gambles a random part. One that undercuts goes just "
           "under the best, as far as it is told, and holds while it leads.")));
    addDialogButtons(*this, tr("Simulate"));
}

Feedback SimulateDialog::feedback() const {
    return static_cast<Feedback>(feedback_->currentIndex());
}

std::size_t SimulateDialog::steps() const {
    return static_cast<std::size_t>(steps_->value());
}

} // namespace bidwright::ui
