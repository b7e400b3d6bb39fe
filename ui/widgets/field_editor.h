#pragma once

#include "core/domain/catalogue.h"

#include <QWidget>

#include <functional>

namespace bidwright::ui {

/// The right editor for any field of the catalogue.
class FieldEditor : public QWidget {
    Q_OBJECT

public:
    /// A supplier's value may be unknown. A rule's is asked for, and reported while it is typed.
    enum class Use { SupplierValue, RuleValue };

    explicit FieldEditor(Field field, Use use = Use::SupplierValue, QWidget* parent = nullptr);

    const FieldValue& value() const { return value_; }
    /// Emits nothing.
    void setValue(const FieldValue& value);

signals:
    void edited();

private:
    QWidget* createNumberBox();
    QWidget* createChoiceBox();
    QWidget* createChoiceList();
    QWidget* createWordList();
    QString emptyText() const;
    void take(FieldValue value);

    Field field_;
    Use use_;
    FieldValue value_;
    std::function<void()> display_;
};

} // namespace bidwright::ui
