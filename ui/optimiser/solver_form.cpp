#include "ui/optimiser/solver_form.h"

#include "core/lab/definition.h"
#include "ui/optimiser/trials.h"
#include "ui/widgets/decimal_edit.h"
#include "ui/widgets/forms.h"
#include "ui/widgets/parameter_words.h"
#include "ui/widgets/plain_text.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>

#include <algorithm>
#include <stdexcept>

namespace bidwright::ui {
namespace {

/// As far as they can be read: a value that was edited in the file is reported when the round runs.
optimize::Settings readableSettings(const optimize::ParameterValues& values) {
    optimize::Settings settings;
    for (const auto& [name, value] : values) {
        try {
            optimize::setParameter(settings, name, value);
        } catch (const std::invalid_argument&) {
            continue;
        }
    }
    return settings;
}

/// What applies when an optional setting is left empty.
QString fallbackOf(std::string_view name, const optimize::Settings& settings) {
    const bool genetic = optimize::isGenetic(settings.method);
    if (name == "classic-mutation") {
        return SolverForm::tr("1 / orders");
    }
    if (name == "evaluations" || name == "time-limit" ||
        (name == "iterations" && (settings.evaluations || settings.timeLimit))) {
        return SolverForm::tr("none");
    }
    return genetic ? QString::number(optimize::kPaperSize) : SolverForm::tr("automatic");
}

} // namespace

SolverForm::SolverForm(Trials& trials, QWidget* parent)
    : QWidget(parent),
      trials_(trials),
      form_(createForm()),
      summary_(hintLabel()),
      reset_(new QPushButton(tr("Restore the defaults"))) {
    addRows(Part::Method);
    form_->addRow(summary_);
    for (const auto& [part, title] :
         {std::pair(Part::Budget, tr("When to stop")), std::pair(Part::Breeding, tr("Breeding")),
          std::pair(Part::Run, tr("This run"))}) {
        headingRows_[part] = form_->rowCount();
        addFormSection(form_, title);
        addRows(part);
    }
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, theme::kTightGap, 0);
    column->addLayout(form_);
    column->addStretch();
    column->addWidget(reset_);

    connect(reset_, &QPushButton::clicked, this, [this] { trials_.setOptions({}); });
    connect(&trials, &Trials::optionsChanged, this, &SolverForm::follow);
    follow();
}

SolverForm::Part SolverForm::partOf(std::string_view name) {
    if (name == "method") {
        return Part::Method;
    }
    if (lab::isBudget(name)) {
        return Part::Budget;
    }
    return name == "seed" || name == "threads" ? Part::Run : Part::Breeding;
}

void SolverForm::addRows(Part part) {
    for (const optimize::Parameter& parameter : optimize::parameters()) {
        if (partOf(parameter.name) != part) {
            continue;
        }
        QWidget* box = createBox(parameter);
        const QString label = parameterLabel(parameter.name);
        const QString help = toQString(parameter.help);
        if (part == Part::Method || parameter.kind == optimize::Parameter::Kind::Switch) {
            box->setAccessibleName(label);
            box->setToolTip(plainToolTip(help));
            form_->addRow(box);
        } else {
            addFormRow(form_, label, box, help);
            // The boxes then stay in place when another method shows other rows.
            form_->labelForField(box)->setMinimumWidth(fontMetrics().averageCharWidth() * 23);
        }
        rows_.push_back({&parameter, box});
    }
}

QWidget* SolverForm::createBox(const optimize::Parameter& parameter) {
    using Kind = optimize::Parameter::Kind;
    const std::string_view name = parameter.name;
    if (parameter.kind == Kind::Choice) {
        auto* list = new QComboBox;
        for (const std::string_view choice : parameter.choices) {
            list->addItem(choiceLabel(choice), toQString(choice));
        }
        connect(list, &QComboBox::currentIndexChanged, this,
                [this, name, list] { set(name, list->currentData().toString().toStdString()); });
        return list;
    }
    if (parameter.kind == Kind::Switch) {
        auto* tick = new QCheckBox(parameterLabel(name));
        connect(tick, &QCheckBox::toggled, this,
                [this, name](bool on) { set(name, on ? "yes" : "no"); });
        return tick;
    }
    auto* number = new DecimalEdit;
    number->setWholeNumbers(parameter.kind == Kind::Whole);
    connect(number, &DecimalEdit::edited, this, [this, name, number] {
        set(name, number->value() ? number->value()->toString() : std::string());
    });
    return number;
}

bool SolverForm::set(std::string_view name, const std::string& value) {
    try {
        optimize::Settings settings = readableSettings(trials_.options());
        optimize::setParameter(settings, name,
                               value.empty() ? optimize::parameterValue({}, name) : value);
        optimize::validate(settings);
        trials_.setOptions(optimize::toValues(settings));
    } catch (const std::invalid_argument& fault) {
        follow();
        emit refusalChanged(toQString(fault.what()));
        return false;
    }
    emit refusalChanged({});
    return true;
}

void SolverForm::follow() {
    const optimize::ParameterValues& values = trials_.options();
    const optimize::Settings settings = readableSettings(values);
    summary_->setText(methodSummary(settings.method));
    reset_->setEnabled(!values.empty());
    for (const auto& [part, headingRow] : headingRows_) {
        form_->setRowVisible(headingRow,
                             std::ranges::any_of(rows_, [&, part = part](const Row& row) {
                                 return partOf(row.parameter->name) == part &&
                                        optimize::appliesTo(row.parameter->name, settings.method);
                             }));
    }
    for (const auto& [parameter, box] : rows_) {
        const QSignalBlocker blocker(box);
        const std::string value = optimize::parameterValue(settings, parameter->name);
        form_->setRowVisible(box, optimize::appliesTo(parameter->name, settings.method));
        if (auto* list = qobject_cast<QComboBox*>(box)) {
            list->setCurrentIndex(list->findData(toQString(value)));
        } else if (auto* tick = qobject_cast<QCheckBox*>(box)) {
            tick->setChecked(value == "yes");
        } else if (auto* number = qobject_cast<DecimalEdit*>(box)) {
            // A seed from the command line may be too long for the box to hold.
            number->setValue(Decimal::parse(value));
            number->setPlaceholderText(value.empty() ? fallbackOf(parameter->name, settings)
                                                     : toQString(value));
        }
    }
}

} // namespace bidwright::ui
