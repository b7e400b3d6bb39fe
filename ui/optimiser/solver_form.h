#pragma once

#include "core/optimize/parameters.h"

#include <QWidget>

#include <map>
#include <vector>

class QFormLayout;
class QLabel;
class QPushButton;

namespace bidwright::ui {

class Trials;

/// The method of the next trial, and the settings that it reads.
class SolverForm : public QWidget {
    Q_OBJECT

public:
    explicit SolverForm(Trials& trials, QWidget* parent = nullptr);

    /// An empty value stands for the default. False if it was refused.
    bool set(std::string_view name, const std::string& value);

signals:
    /// Empty when a setting is taken.
    void refusalChanged(const QString& cause);

private:
    enum class Part { Method, Budget, Breeding, Run };

    struct Row {
        const optimize::Parameter* parameter;
        QWidget* box;
    };

    static Part partOf(std::string_view name);
    void addRows(Part part);
    QWidget* createBox(const optimize::Parameter& parameter);
    void follow();

    Trials& trials_;
    QFormLayout* form_;
    QLabel* summary_;
    QPushButton* reset_;
    std::vector<Row> rows_;
    std::map<Part, int> headingRows_;
};

} // namespace bidwright::ui
