#pragma once

#include <QPushButton>

#include <optional>

namespace bidwright::ui {

class Document;

/// Its menu adds, changes and removes the buyer's own criteria.
class CriteriaButton : public QPushButton {
    Q_OBJECT

public:
    explicit CriteriaButton(Document& document, QWidget* parent = nullptr);

private:
    void fillMenu();
    void edit(std::optional<std::size_t> index);
    void remove(std::size_t index);

    Document& document_;
};

} // namespace bidwright::ui
