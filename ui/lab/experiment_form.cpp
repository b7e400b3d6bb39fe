#include "ui/lab/experiment_form.h"

#include "core/domain/input_error.h"
#include "core/domain/text.h"
#include "core/io/experiments/experiment.h"
#include "core/optimize/parameters.h"
#include "ui/lab/entry_list.h"
#include "ui/lab/generator_dialog.h"
#include "ui/widgets/decimal_edit.h"
#include "ui/widgets/file_dialogs.h"
#include "ui/widgets/forms.h"
#include "ui/widgets/parameter_words.h"
#include "ui/widgets/plain_text.h"

#include <QComboBox>
#include <QFormLayout>
#include <QMenu>
#include <QRegularExpression>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace bidwright::ui {
namespace {

[[noreturn]] void refuseEntry(const QString& cause) {
    throw InputError(cause.toStdString());
}

/// The two sides of "name = value".
std::pair<std::string, std::string> sidesOf(const std::string& line) {
    const std::size_t sign = line.rfind('=');
    if (sign == std::string::npos) {
        refuseEntry(ExperimentForm::tr("write “%1” as a name, “=” and then the values")
                        .arg(toQString(line)));
    }
    return {std::string(trimmed(line.substr(0, sign))), line.substr(sign + 1)};
}

/// "1,000" might be one value or two, so it is refused rather than guessed.
std::vector<std::string> valuesIn(const std::string& list) {
    static const QRegularExpression kJoined(QStringLiteral(R"(\d,\d)"));
    if (toQString(list).contains(kJoined)) {
        refuseEntry(ExperimentForm::tr("write “%1” with a space after each comma, and its numbers "
                                       "like 1000 or 0.5")
                        .arg(toQString(trimmed(list))));
    }
    return lab::splitList(list);
}

} // namespace

ExperimentForm::ExperimentForm(QWidget* parent)
    : QWidget(parent),
      instances_(new EntryList(tr("Instances"), tr("The problems to solve. FILE#2 is the second "
                                                   "problem of a file."))),
      methods_(new EntryList(tr("Methods"), tr("Double-click one to give it settings of its own, "
                                               "as in paper:population=50."))),
      values_(new EntryList(tr("Values to try"), tr("Each method runs with every combination that "
                                                    "it reads, as in population = 50, 100."))),
      bestKnown_(new EntryList(tr("Best known values"),
                               tr("Errors are measured against these where no optimum is proved, "
                                  "as in d05100 = 6353."))),
      budgetKind_(new QComboBox),
      budgets_(new QLineEdit),
      seeds_(new DecimalEdit),
      firstSeed_(new QLineEdit),
      target_(new DecimalEdit),
      sense_(new QComboBox) {
    budgetKind_->addItems({tr("Iterations"), tr("Evaluations"), tr("Seconds")}); // As Budget::Kind.
    sense_->addItems({tr("By file type"), tr("Minimise"), tr("Maximise")});
    seeds_->setWholeNumbers(true);
    seeds_->setRange(1_d, 100000_d);
    target_->setRange(0_d, 100_d);
    target_->setUnit(QStringLiteral("%"));
    values_->setPlaceholderText(tr("None: each method's defaults"));
    bestKnown_->setPlaceholderText(tr("None: the best of these runs"));
    fillMenus();

    QFormLayout* form = createForm();
    addFormSection(form, tr("Runs"));
    addFormRow(form, tr("Budget in"), budgetKind_, tr("Every method gets the same."));
    addFormRow(form, tr("Budget"), budgets_, tr("One amount, or several such as 100, 1000."));
    addFormRow(form, tr("Seeds"), seeds_, tr("How many runs each combination has."));
    addFormRow(form, tr("First seed"), firstSeed_);
    addFormRow(form, tr("Success within"), target_, tr("Of the best award known."));
    addFormRow(form, tr("Goal"), sense_,
               tr("For benchmark files. By their type, OR-Library problems are minimised and "
                  "QAPLIB ones maximised."));
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(theme::kGap);
    for (EntryList* list : {instances_, methods_, values_, bestKnown_}) {
        column->addWidget(list);
        connect(list, &EntryList::changed, this, &ExperimentForm::changed);
    }
    column->addSpacing(theme::kTightGap);
    column->addLayout(form);
    column->addStretch();

    for (DecimalEdit* box : {seeds_, target_}) {
        box->setRequired(true);
        connect(box, &DecimalEdit::edited, this, &ExperimentForm::changed);
    }
    for (QLineEdit* box : {budgets_, firstSeed_}) {
        connect(box, &QLineEdit::textEdited, this, &ExperimentForm::changed);
    }
    for (QComboBox* box : {budgetKind_, sense_}) {
        connect(box, &QComboBox::currentIndexChanged, this, &ExperimentForm::changed);
    }
    setDefinition({});
}

void ExperimentForm::fillMenus() {
    const auto offer = [](EntryList* list, const QString& text, std::string_view entry) {
        list->addMenu()->addAction(text, list,
                                   [list, line = toQString(entry)] { list->add(line); });
    };
    offer(instances_, tr("tai50a, the paper's instance"), "tai50a");
    offer(instances_, tr("The open project"), io::kOpenProject);
    instances_->addMenu()->addAction(tr("A generated problem…"), this,
                                     &ExperimentForm::addGenerated);
    instances_->addMenu()->addAction(tr("Benchmark or project files…"), this,
                                     &ExperimentForm::addFiles);
    bestKnown_->addMenu()->addAction(tr("A value for an instance"), this,
                                     [this] { bestKnown_->begin(tr("instance = ")); });

    for (const optimize::Parameter& parameter : optimize::parameters()) {
        const QString name = toQString(parameter.name);
        const QString label = parameterLabel(parameter.name);
        if (parameter.name == "method") {
            for (const std::string_view method : parameter.choices) {
                offer(methods_, choiceLabel(method), method);
            }
            methods_->addMenu()->addSeparator();
        } else if (parameter.kind == optimize::Parameter::Kind::Switch) {
            offer(methods_, tr("Paper: %1").arg(label.toLower()), "paper:" + name.toStdString());
        } else if (parameter.kind == optimize::Parameter::Kind::Choice) {
            const std::vector<std::string> all(parameter.choices.begin(), parameter.choices.end());
            offer(values_, label, name.toStdString() + " = " + join(all, ", "));
        } else if (lab::canVary(parameter.name) && !lab::isBudget(parameter.name)) {
            values_->addMenu()->addAction(label, this,
                                          [this, name] { values_->begin(name + " = "); });
        }
    }
}

void ExperimentForm::addFiles() {
    for (const QString& path : askOpenPaths(this, tr("Add instances"))) {
        instances_->add(path);
    }
}

void ExperimentForm::addGenerated() {
    if (const std::optional<QString> name = askForGeneratedProblem(this)) {
        instances_->add(*name);
    }
}

lab::Definition ExperimentForm::definition() const {
    lab::Definition definition{.instances = instances_->entries(),
                               .methods = methods_->entries(),
                               .seeds = static_cast<int>(seeds_->value()->toDouble()),
                               .targetPercent = target_->value()->toDouble()};
    if (sense_->currentIndex() > 0) {
        definition.sense = static_cast<optimize::Sense>(sense_->currentIndex() - 1);
    }
    bool read = false;
    definition.firstSeed = firstSeed_->text().toULongLong(&read);
    if (!read) {
        refuseEntry(tr("the first seed must be a whole number, 0 or more"));
    }
    const auto kind = static_cast<lab::Budget::Kind>(budgetKind_->currentIndex());
    definition.parameters[std::string(lab::parameterOf(kind))] =
        valuesIn(budgets_->text().toStdString());
    for (const std::string& line : values_->entries()) {
        const auto [name, values] = sidesOf(line);
        if (!definition.parameters.emplace(name, valuesIn(values)).second) {
            refuseEntry(tr("%1 is given twice").arg(toQString(name)));
        }
    }
    for (const std::string& line : bestKnown_->entries()) {
        const auto [name, value] = sidesOf(line);
        definition.bestKnown[name] = toQString(value).toDouble(&read);
        if (!read || !std::isfinite(definition.bestKnown[name])) {
            refuseEntry(tr("the best known value of %1 is not a number").arg(toQString(name)));
        }
    }
    return definition;
}

void ExperimentForm::setDefinition(const lab::Definition& definition) {
    QSignalBlocker blocker(this);
    instances_->setEntries(definition.instances);
    methods_->setEntries(definition.methods);

    auto parameters = definition.parameters;
    budgetKind_->setCurrentIndex(0);
    budgets_->setText(QString::number(optimize::kPaperSize));
    for (int kind = 0; kind < budgetKind_->count(); ++kind) {
        const std::string name(lab::parameterOf(static_cast<lab::Budget::Kind>(kind)));
        if (const auto amounts = parameters.extract(name)) {
            budgetKind_->setCurrentIndex(kind);
            budgets_->setText(toQString(join(amounts.mapped(), ", ")));
            break;
        }
    }
    std::vector<std::string> lines;
    lines.reserve(parameters.size());
    for (const auto& [name, values] : parameters) {
        lines.push_back(name + " = " + join(values, ", "));
    }
    values_->setEntries(lines);
    lines.clear();
    for (const auto& [name, value] : definition.bestKnown) {
        lines.push_back(fmt::format("{} = {}", name, value));
    }
    bestKnown_->setEntries(lines);

    seeds_->setValue(Decimal::whole(definition.seeds));
    firstSeed_->setText(QString::number(definition.firstSeed));
    target_->setValue(Decimal::fromDouble(std::clamp(definition.targetPercent, 0.0, 100.0)));
    sense_->setCurrentIndex(definition.sense ? 1 + static_cast<int>(*definition.sense) : 0);
    blocker.unblock();
    emit changed();
}

} // namespace bidwright::ui
