#pragma once

#include <QWidget>

#include <functional>
#include <string>
#include <vector>

class QFormLayout;

namespace bidwright {
struct Project;
}

namespace bidwright::ui {

class Document;
class RateTable;
class TableView;

/// The project's title, buyer and currency, and its exchange rates.
class ProjectTab : public QWidget {
    Q_OBJECT

public:
    explicit ProjectTab(Document& document, QWidget* parent = nullptr);

    void refresh();
    void selectMissingRate();

private:
    void addTextRow(QFormLayout* form, const QString& label, const QString& example,
                    std::string Project::* member);

    Document& document_;
    RateTable* rates_;
    TableView* view_;
    std::vector<std::function<void()>> displays_;
};

} // namespace bidwright::ui
