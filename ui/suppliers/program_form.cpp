#include "ui/suppliers/program_form.h"

#include "core/domain/input_error.h"
#include "core/domain/text.h"
#include "core/io/programs/command.h"
#include "ui/document/document.h"
#include "ui/document/program_approvals.h"
#include "ui/widgets/decimal_edit.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/forms.h"
#include "ui/widgets/plain_text.h"
#include "ui/widgets/reading_pane.h"

#include <QBoxLayout>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

#include <utility>

namespace bidwright::ui {

ProgramForm::ProgramForm(Document& document, QWidget* parent)
    : QWidget(parent),
      document_(document),
      reveal_(new QPushButton(tr("Let a program answer instead…"))),
      command_(new QLineEdit),
      timeout_(new DecimalEdit),
      status_(hintLabel()),
      approve_(new QPushButton),
      errorsCaption_(plainLabel(tr("Its error output in the last round:"))),
      errors_(new ReadingPane(tr("Error output"))),
      details_(createDetails()) {
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->addWidget(reveal_, 0, Qt::AlignLeft);
    column->addWidget(details_);
    connect(reveal_, &QPushButton::clicked, this, [this] {
        asked_ = true;
        showSupplier(index_);
        command_->setFocus();
    });
    connect(&document, &Document::replaced, this, [this] { asked_ = false; });
    showSupplier(-1);
}

QWidget* ProgramForm::createDetails() {
    auto* details = new QWidget;
    auto* column = new QVBoxLayout(details);
    column->setContentsMargins({});
    column->setSpacing(theme::kTightGap);
    column->addWidget(headingLabel(tr("Its program")));
    column->addWidget(hintLabel(tr("It answers in place of the agent above. What it proposes "
                                   "replaces this supplier's prices, terms and characteristics.")));
    QFormLayout* form = createForm();
    column->addLayout(form);
    command_->setPlaceholderText(tr("/path/to/agent prices.csv"));
    addFormRow(form, tr("Command"), command_,
               tr("It runs in your home folder, with no shell. Put quotes around a word that "
                  "holds a space."));
    timeout_->setUnit(tr("seconds"));
    timeout_->setRequired(true);
    timeout_->setRange(0.001_d, std::nullopt);
    addFormRow(form, tr("Time for a reply"), timeout_, tr("After this it counts as silent."));
    column->addWidget(status_);

    auto* remove = new QPushButton(tr("Remove the program"));
    auto* buttons = new QHBoxLayout;
    buttons->setSpacing(theme::kGap);
    buttons->addWidget(approve_);
    buttons->addWidget(remove);
    buttons->addStretch();
    column->addLayout(buttons);
    errors_->setFrameShape(QFrame::StyledPanel);
    errors_->setFont(theme::fixedFont());
    errors_->document()->setDocumentMargin(theme::kTightGap);
    errors_->setFixedHeight(fontMetrics().lineSpacing() * 7);
    column->addWidget(errorsCaption_);
    column->addWidget(errors_);

    connect(command_, &QLineEdit::editingFinished, this, &ProgramForm::takeCommand);
    connect(command_, &QLineEdit::textChanged, this,
            [this](const QString& text) { approve_->setEnabled(!text.trimmed().isEmpty()); });
    connect(timeout_, &DecimalEdit::edited, this, [this] {
        change(tr("Change program"),
               [this](AgentProgram& one) { one.timeoutSeconds = *timeout_->value(); });
    });
    connect(approve_, &QPushButton::clicked, this, &ProgramForm::toggleApproval);
    connect(remove, &QPushButton::clicked, this, [this] {
        asked_ = false;
        change(tr("Remove program"), [](AgentProgram& one) { one = {}; });
    });
    return details;
}

void ProgramForm::showSupplier(int index) {
    if (std::exchange(index_, index) != index) {
        asked_ = false;
    }
    const AgentProgram& shown = program();
    const bool hasCommand = !shown.command.empty();
    details_->setVisible(hasCommand || asked_);
    reveal_->setVisible(!hasCommand && !asked_);
    showText(command_, toQString(shown.command));
    timeout_->setValue(shown.timeoutSeconds);
    timeout_->setEnabled(hasCommand);
    status_->setText(status());
    approve_->setText(isApproved(shown.command) ? tr("Stop allowing it") : tr("Allow it to run…"));
    approve_->setEnabled(hasCommand);
    errors_->setPlainText(toQString(shown.errorOutput));
    errors_->setVisible(!shown.errorOutput.empty());
    errorsCaption_->setVisible(!shown.errorOutput.empty());
}

const AgentProgram& ProgramForm::program() const {
    static const AgentProgram none;
    const std::vector<Supplier>& suppliers = document_.project().suppliers;
    return index_ >= 0 && index_ < std::ssize(suppliers) ? *suppliers[index_].program : none;
}

QString ProgramForm::status() const {
    const AgentProgram& shown = program();
    if (shown.command.empty()) {
        return tr("It starts only once you have allowed it, and when you run the round.");
    }
    QString text = isApproved(shown.command)
                       ? tr("Allowed on this computer. It starts when you run the round.")
                       : tr("Not allowed on this computer, so it is never started.");
    if (shown.conduct) {
        const QString why = clipped(toQString(listInWords(shown.reasons, "and", 3)), 400);
        text += '\n';
        text += shown.conduct == Conduct::Answers ? tr("Its last proposal is kept here.")
                : shown.conduct == Conduct::Declines
                    ? tr("Last time it refused: %1.").arg(why)
                    : tr("Last time it took no part: %1.").arg(why);
    }
    return text;
}

void ProgramForm::change(const QString& name, const std::function<void(AgentProgram&)>& apply) {
    if (index_ >= 0) {
        document_.edit(name, [&](Project& project) {
            project.suppliers[index_].program.edit(std::cref(apply));
        });
        showSupplier(index_);
    }
}

void ProgramForm::takeCommand() {
    if (!command_->isModified()) {
        return;
    }
    const std::string typed = command_->text().trimmed().toStdString();
    asked_ = true;
    change(tr("Change program"), [&](AgentProgram& one) {
        if (typed.empty()) {
            one = {};
        }
        one.command = typed;
    });
}

void ProgramForm::toggleApproval() {
    takeCommand();
    const std::string command = program().command;
    if (isApproved(command)) {
        setApproved(command, false);
    } else {
        try {
            // Word by word, so that nothing can hide beyond the end of the box.
            std::vector<std::string> words = io::wordsOfCommand(command);
            words.front() = io::programOf(command, programFolder()).lexically_normal();
            setApproved(command,
                        confirm(this, tr("Allow this program to run on this computer?"),
                                tr("%1\n\nIt can do anything that you can, such as read or delete "
                                   "your files. Allow it only if you trust it.")
                                    .arg(toLines(words)),
                                tr("Allow")));
        } catch (const InputError& error) {
            showError(this, tr("This command cannot be run."), toQString(error.cause()));
        }
    }
    showSupplier(index_);
}

} // namespace bidwright::ui
