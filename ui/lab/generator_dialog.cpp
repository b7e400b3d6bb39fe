#include "ui/lab/generator_dialog.h"

#include "core/lab/instances.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/forms.h"
#include "ui/widgets/plain_text.h"

#include <QComboBox>
#include <QCoreApplication>
#include <QDialog>
#include <QFormLayout>
#include <QSpinBox>

namespace bidwright::ui {
namespace {

class GeneratorDialog : public QDialog {
    Q_DECLARE_TR_FUNCTIONS(GeneratorDialog)

public:
    explicit GeneratorDialog(QWidget* parent) : QDialog(parent) {
        // In the order of lab::GapType.
        type_->addItems({tr("A: ample capacity"), tr("B: less capacity"), tr("C: tight capacity"),
                         tr("D: lighter bids cost more"), tr("E: lighter bids cost far more")});
        type_->setCurrentIndex(2);
        addFormRow(form_, tr("Type"), type_);
        suppliers_ = addCount(tr("Suppliers"), 5, 500);
        orders_ = addCount(tr("Orders"), 100, 10'000);
        seed_ = addCount(tr("Seed"), 1, 1'000'000);
        createDialogColumn(*this, tr("Generate a problem"))->addLayout(form_);
        addDialogButtons(*this, tr("Add"));
    }

    QString problemName() const {
        return toQString(
            lab::nameOf({static_cast<lab::GapType>(type_->currentIndex()), suppliers_->value(),
                         orders_->value(), static_cast<std::uint64_t>(seed_->value())}));
    }

private:
    QSpinBox* addCount(const QString& label, int value, int most) {
        auto* box = new QSpinBox;
        box->setRange(1, most);
        box->setValue(value);
        addFormRow(form_, label, box);
        return box;
    }

    QFormLayout* form_ = createForm();
    QComboBox* type_ = new QComboBox;
    QSpinBox* suppliers_;
    QSpinBox* orders_;
    QSpinBox* seed_;
};

} // namespace

std::optional<QString> askForGeneratedProblem(QWidget* parent) {
    GeneratorDialog dialog(parent);
    return dialog.exec() == QDialog::Accepted ? std::optional(dialog.problemName()) : std::nullopt;
}

} // namespace bidwright::ui
