#pragma once

#include "core/domain/supplier.h"

#include <QWidget>

#include <functional>

class QLabel;
class QLineEdit;
class QPushButton;

namespace bidwright::ui {

class DecimalEdit;
class Document;
class ReadingPane;

/// The program that answers for a supplier. It is one button until there is one, or one is wanted.
class ProgramForm : public QWidget {
    Q_OBJECT

public:
    explicit ProgramForm(Document& document, QWidget* parent = nullptr);

    /// An index that is no supplier's shows no program.
    void showSupplier(int index);

private:
    QWidget* createDetails();
    const AgentProgram& program() const;
    QString status() const;
    void change(const QString& name, const std::function<void(AgentProgram&)>& apply);
    void takeCommand();
    void toggleApproval();

    Document& document_;
    int index_ = -1;
    bool asked_ = false;
    QPushButton* reveal_;
    QLineEdit* command_;
    DecimalEdit* timeout_;
    QLabel* status_;
    QPushButton* approve_;
    QLabel* errorsCaption_;
    ReadingPane* errors_;
    QWidget* details_;
};

} // namespace bidwright::ui
