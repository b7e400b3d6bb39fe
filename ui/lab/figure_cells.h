#pragma once

#include "core/lab/plot.h"
#include "ui/tables/table_model.h"
#include "ui/widgets/plain_text.h"

#include <QLocale>

#include <optional>
#include <string>

namespace bidwright::ui {

/// A measurement, rounded to be read. It sorts and is copied in full.
inline Cell figureCell(std::optional<double> value, std::string (*format)(double)) {
    if (!value) {
        return {};
    }
    return {.text = toQString(format(*value)),
            .exact = QLocale().toString(*value, 'g', QLocale::FloatingPointShortest),
            .rank = value};
}

inline Cell figureCell(std::optional<double> value) {
    return figureCell(value, [](double number) { return lab::formatValue(number, 2); });
}

} // namespace bidwright::ui
