#pragma once

#include "core/domain/project.h"
#include "ui/tables/table_model.h"

namespace bidwright::ui {

class Document;

/// The exchange rates, with a row for each currency that bids use, whether it has a rate or not.
class RateTable : public TableModel {
    Q_OBJECT

public:
    explicit RateTable(Document& document, QObject* parent = nullptr);

    void refresh();

private:
    Document& document_;
};

/// The currencies of bids that cannot be compared.
std::vector<std::string> currenciesWithoutRate(const Project& project);

} // namespace bidwright::ui
