#include "ui/widgets/field_editor.h"

#include "ui/widgets/decimal_edit.h"
#include "ui/widgets/plain_text.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QMenu>

#include <algorithm>

namespace bidwright::ui {
namespace {

/// Looks like a combo box, and opens a menu in which several choices can be ticked.
class TickListBox : public QComboBox {
public:
    QMenu menu;

    TickListBox() { addItem({}); }

    void showPopup() override {
        menu.setMinimumWidth(width());
        menu.popup(mapToGlobal(rect().bottomLeft()));
    }
};

void letShrink(QComboBox* box) {
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->setMinimumContentsLength(5);
}

WordList wordsIn(const FieldValue& value) {
    const auto* words = std::get_if<WordList>(&value);
    return words != nullptr ? *words : WordList();
}

} // namespace

FieldEditor::FieldEditor(Field field, Use use, QWidget* parent)
    : QWidget(parent), field_(std::move(field)), use_(use) {
    QWidget* box = nullptr;
    if (field_.type == FieldType::Number) {
        box = createNumberBox();
    } else if (field_.type != FieldType::List) {
        box = createChoiceBox();
    } else {
        box = field_.choices.empty() ? createWordList() : createChoiceList();
    }
    box->setAccessibleName(capitalised(toQString(field_.label)));
    setFocusProxy(box);
    // Without a policy of its own, setTabOrder() would leave it behind, and Tab would go in
    // circles.
    setFocusPolicy(box->focusPolicy());
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(box);
    display_();
}

void FieldEditor::setValue(const FieldValue& value) {
    value_ = value;
    display_();
}

QWidget* FieldEditor::createNumberBox() {
    auto* box = new DecimalEdit;
    box->setPlaceholderText(emptyText());
    box->setUnit(toQString(field_.unit));
    box->setLive(use_ == Use::RuleValue);
    if (field_.isAdded()) {
        box->setRange(std::nullopt, std::nullopt);
    } else if (field_.unit == "%") {
        box->setRange(Decimal(), Decimal::whole(100));
    }
    connect(box, &DecimalEdit::edited, this,
            [this, box] { take(box->value() ? FieldValue(*box->value()) : FieldValue()); });
    display_ = [this, box] {
        const auto* number = std::get_if<Decimal>(&value_);
        box->setValue(number != nullptr ? std::optional(*number) : std::nullopt);
    };
    return box;
}

QWidget* FieldEditor::createChoiceBox() {
    auto* box = new QComboBox;
    letShrink(box);
    std::vector<FieldValue> values;
    const auto offer = [&](const QString& text, FieldValue value) {
        box->addItem(text);
        values.push_back(std::move(value));
    };
    if (use_ == Use::SupplierValue) {
        offer(emptyText(), {});
    }
    if (field_.type == FieldType::YesNo) {
        offer(tr("yes"), true);
        offer(tr("no"), false);
    }
    for (const std::string& choice : field_.choices) {
        offer(toQString(describeChoice(choice)), choice);
    }
    box->setPlaceholderText(emptyText());
    connect(box, &QComboBox::activated, this, [this, values](int index) { take(values[index]); });
    display_ = [this, box, values] {
        const auto found = std::ranges::find(values, value_);
        box->setCurrentIndex(found == values.end() ? -1 : static_cast<int>(found - values.begin()));
    };
    return box;
}

QWidget* FieldEditor::createChoiceList() {
    auto* box = new TickListBox;
    letShrink(box);
    for (const std::string& choice : field_.choices) {
        QAction* action = box->menu.addAction(plainCaption(toQString(describeChoice(choice))));
        action->setCheckable(true);
        action->setData(toQString(choice));
    }
    connect(&box->menu, &QMenu::triggered, this, [this, box] {
        WordList ticked;
        for (const QAction* action : box->menu.actions()) {
            if (action->isChecked()) {
                ticked.push_back(action->data().toString().toStdString());
            }
        }
        take(ticked.empty() ? FieldValue() : FieldValue(ticked));
    });
    display_ = [this, box] {
        const WordList words = wordsIn(value_);
        for (QAction* action : box->menu.actions()) {
            action->setChecked(std::ranges::count(words, action->data().toString().toStdString()) >
                               0);
        }
        box->setItemText(0, words.empty() ? emptyText() : toQString(describe(field_, value_)));
        box->setToolTip(plainToolTip(box->itemText(0)));
    };
    return box;
}

QWidget* FieldEditor::createWordList() {
    auto* box = new QLineEdit;
    box->setPlaceholderText(tr("one; another"));
    box->setToolTip(tr("Put a semicolon between entries."));
    const auto typed = [this, box] {
        return parseFieldValue(field_, box->text().replace(u';', u'|').toStdString());
    };
    const auto takeTyped = [this, box, typed] {
        if (box->isModified()) {
            const FieldValue words = typed();
            take(wordsIn(words).empty() ? FieldValue() : words);
        }
    };
    connect(box, &QLineEdit::editingFinished, this, takeTyped);
    if (use_ == Use::RuleValue) {
        connect(box, &QLineEdit::textEdited, this, takeTyped);
    }
    display_ = [this, box, typed] {
        if (!box->hasFocus() || wordsIn(typed()) != wordsIn(value_)) {
            box->setText(toQString(toText(value_)).replace(u'|', QStringLiteral("; ")));
            box->setCursorPosition(0);
        }
    };
    return box;
}

QString FieldEditor::emptyText() const {
    if (use_ == Use::SupplierValue) {
        return tr("unknown");
    }
    return field_.type == FieldType::Number ? tr("number") : tr("choose");
}

void FieldEditor::take(FieldValue value) {
    if (value != value_) {
        value_ = std::move(value);
        display_();
        emit edited();
    }
}

} // namespace bidwright::ui
