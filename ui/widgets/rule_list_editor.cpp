#include "ui/widgets/rule_list_editor.h"

#include "ui/look/icons.h"
#include "ui/widgets/field_editor.h"
#include "ui/widgets/plain_text.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QToolButton>

#include <algorithm>
#include <utility>

namespace bidwright::ui {
namespace {

QString testInWords(const Field& field, RuleTest test) {
    const bool isList = field.type == FieldType::List;
    switch (test) {
    case RuleTest::Min:
        return RuleListEditor::tr("at least");
    case RuleTest::Max:
        return RuleListEditor::tr("at most");
    case RuleTest::AnyOf:
        return isList ? RuleListEditor::tr("any of") : RuleListEditor::tr("one of");
    case RuleTest::AllOf:
        return RuleListEditor::tr("all of");
    case RuleTest::Is:
        break;
    }
    return isList ? RuleListEditor::tr("exactly") : RuleListEditor::tr("is");
}

/// The value as the other kind of editor needs it, when a test changes between one word and many.
FieldValue convertedTo(FieldType type, const FieldValue& value) {
    if (const auto* word = std::get_if<std::string>(&value); word && type == FieldType::List) {
        return WordList{*word};
    }
    if (const auto* words = std::get_if<WordList>(&value); words && type == FieldType::Ordered) {
        return words->front();
    }
    return value;
}

} // namespace

/// One condition: its field, its test and its value.
class RuleRow : public QWidget {
public:
    RuleRow(const Rule& rule, std::function<void()> onEdited)
        : field_(rule.field), onEdited_(std::move(onEdited)) {
        const QString name = capitalised(toQString(field_.label));
        QLabel* label = plainLabel(name);
        label->setWordWrap(true);
        label->setFixedWidth(fontMetrics().averageCharWidth() * 21);
        for (const RuleTest test : testsFor(field_)) {
            test_->addItem(testInWords(field_, test), static_cast<int>(test));
        }
        test_->setCurrentIndex(test_->findData(static_cast<int>(rule.test)));

        test_->setAccessibleName(RuleListEditor::tr("Test for %1").arg(name));
        remove->setIcon(icon(Icon::Cross, Tone::Muted));
        remove->setAutoRaise(true);
        remove->setToolTip(RuleListEditor::tr("Remove this condition"));
        remove->setAccessibleName(RuleListEditor::tr("Remove the condition on %1").arg(name));

        line_->setContentsMargins({});
        line_->setSpacing(theme::kTightGap);
        line_->addWidget(label);
        line_->addWidget(testOrItsWord());
        line_->addWidget(remove);
        createValueEditor(rule.value);
        connect(test_, &QComboBox::activated, this, [this] {
            createValueEditor(FieldValue(value_->value()));
            onEdited_();
        });
    }

    Rule rule() const { return {field_, test(), value_->value()}; }

    /// Joins the tab order between `previous` and whatever followed that.
    void follow(QWidget* previous) {
        setTabOrder(previous, test_);
        setTabOrder(test_, value_);
        setTabOrder(value_, remove);
    }

    void focusValue() { value_->setFocus(); }

    QToolButton* const remove = new QToolButton;

private:
    RuleTest test() const { return static_cast<RuleTest>(test_->currentData().toInt()); }

    /// A field with only one test has nothing to choose from.
    QWidget* testOrItsWord() {
        QWidget* shown = test_;
        if (test_->count() == 1) {
            test_->setParent(this);
            test_->hide();
            QLabel* word = plainLabel(test_->currentText());
            word->setIndent(theme::kGap);
            shown = word;
        }
        shown->setFixedWidth(fontMetrics().averageCharWidth() * 8 + 36);
        return shown;
    }

    void createValueEditor(const FieldValue& value) {
        const Field operand = operandOf(field_, test());
        delete value_;
        value_ = new FieldEditor(operand, FieldEditor::Use::RuleValue);
        value_->setValue(convertedTo(operand.type, value));
        line_->insertWidget(2, value_, 1);
        setTabOrder(test_, value_);
        connect(value_, &FieldEditor::edited, this, onEdited_);
    }

    Field field_;
    std::function<void()> onEdited_;
    QHBoxLayout* line_ = new QHBoxLayout(this);
    QComboBox* test_ = new QComboBox;
    FieldEditor* value_ = nullptr;
};

RuleListEditor::RuleListEditor(Catalogue catalogue, Offers offers, QWidget* parent)
    : QWidget(parent),
      catalogue_(std::move(catalogue)),
      offers_(offers),
      lines_(new QVBoxLayout),
      placeholder_(hintLabel()),
      add_(new QPushButton(icon(Icon::Add), tr("Add condition"))) {
    add_->setMenu(new QMenu(add_));
    fillMenu();
    add_->setAutoDefault(false);
    lines_->setSpacing(theme::kTightGap);

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->addWidget(placeholder_);
    column->addLayout(lines_);
    column->addWidget(add_, 0, Qt::AlignLeft);
    showPlaceholder();
}

void RuleListEditor::setCatalogue(const Catalogue& catalogue) {
    if (catalogue == catalogue_) {
        return;
    }
    catalogue_ = catalogue;
    while (!rows_.empty()) {
        removeRow(rows_.back());
    }
    fillMenu();
}

void RuleListEditor::fillMenu() {
    QMenu* menu = add_->menu();
    menu->clear();
    qDeleteAll(menu->findChildren<QMenu*>());
    QMenu* part = menu;
    bool hasOwn = false;
    for (const Field& field : catalogue_.fields()) {
        if (offers_ == Offers::OfSuppliers
                ? field.key == fields::kUnitPrice
                : field.isRequirement() != (offers_ == Offers::Requirements)) {
            continue;
        }
        if (field.isAdded() && !std::exchange(hasOwn, true)) {
            menu->addSeparator();
        } else if (field.origin == FieldOrigin::Record && part == menu) {
            menu->addSeparator();
            part = menu->addMenu(tr("Delivery record"));
        }
        part->addAction(plainCaption(capitalised(toQString(field.label))), this,
                        [this, field] { addRule(field); });
    }
}

std::vector<Rule> RuleListEditor::rules() const {
    std::vector<Rule> complete;
    for (const RuleRow* row : rows_) {
        if (Rule rule = row->rule(); !std::holds_alternative<std::monostate>(rule.value)) {
            complete.push_back(std::move(rule));
        }
    }
    return complete;
}

void RuleListEditor::setRules(const std::vector<Rule>& rules) {
    if (rules == this->rules()) {
        return;
    }
    while (!rows_.empty()) {
        removeRow(rows_.back());
    }
    for (const Rule& rule : rules) {
        addRow(rule);
    }
}

void RuleListEditor::setPlaceholderText(const QString& text) {
    placeholder_->setText(text);
    showPlaceholder();
}

void RuleListEditor::addRule(const Field& field) {
    Rule rule{field, testsFor(field).front()};
    if (field.type == FieldType::YesNo) {
        rule.value = true;
    } else if (field.type == FieldType::Ordered) {
        rule.value = field.choices.at(1);
    }
    addRow(rule)->focusValue();
    if (!std::holds_alternative<std::monostate>(rule.value)) {
        emit edited();
    }
}

RuleRow* RuleListEditor::addRow(const Rule& rule) {
    auto* row = new RuleRow(rule, [this] { emit edited(); });
    rows_.push_back(row);
    lines_->addWidget(row);
    row->show();
    row->follow(add_);
    setTabOrder(row->remove, add_);
    showPlaceholder();
    connect(row->remove, &QToolButton::clicked, this, [this, row] {
        add_->setFocus();
        removeRow(row);
        emit edited();
    });
    return row;
}

void RuleListEditor::removeRow(RuleRow* row) {
    std::erase(rows_, row);
    lines_->removeWidget(row);
    // Losing the focus must not make a line that is going report an edit.
    for (QObject* part : row->findChildren<FieldEditor*>()) {
        part->blockSignals(true);
    }
    row->hide();
    row->deleteLater();
    showPlaceholder();
}

void RuleListEditor::showPlaceholder() {
    placeholder_->setVisible(rows_.empty() && !placeholder_->text().isEmpty());
}

} // namespace bidwright::ui
