#include "core/io/import/merging/order_describer.h"

#include "core/io/matching/codes.h"

#include <fmt/core.h>

namespace bidwright::io {

OrderDescriber::OrderDescriber(const Quotes& quotes) : quotes_(quotes) {
    for (const ItemLine& line : quotes.lines) {
        hasSections_ = hasSections_ || line.lot != quotes.lines.front().lot;
        hasProjects_ = hasProjects_ || line.project != quotes.lines.front().project;
    }
}

void OrderDescriber::describe(const LineIndices& lines, Order& order) {
    const ItemLine* described = nullptr;
    const ItemLine* other = nullptr;
    for (const std::uint32_t index : lines) {
        const ItemLine& line = quotes_.lines[index];
        if (line.order) {
            continue; // Its words are the supplier's own.
        }
        if (described == nullptr && !line.description.empty()) {
            described = &line;
            order.description =
                order.description.empty() ? onOneLine(line.description) : order.description;
        } else if (!line.description.empty() && line.description != described->description &&
                   headingKey(line.description) != headingKey(described->description)) {
            other = other == nullptr || mayBeOtherGoods(line, *described) ? &line : other;
        }
        if (order.lot.empty() && !(line.lot.empty() && line.project.empty())) {
            order.lot = lotOf(line);
        }
        const auto [details, isNew] = hasDetails_.try_emplace(line.reader);
        details->second = isNew ? hasOrderDetails(line.reader->table()) : details->second;
        if (details->second) {
            readOrderDetails(*line.reader, line.row, order);
        }
    }
    if (other == nullptr) {
        return;
    }
    const std::string cause = fmt::format(
        "{} is {} here and {} {}", inQuotes(order.name), inQuotes(onOneLine(other->description)),
        inQuotes(onOneLine(described->description)),
        other->reader == described->reader ? "above"
                                           : "in " + titleOf(*described->reader->table().sheet));
    if (mayBeOtherGoods(*other, *described)) {
        askHowToMatch(*other, cause);
    }
    other->reader->notes().addOneOf("orders with several descriptions",
                                    other->place(Role::Description),
                                    cause + ". They were taken as one order");
}

/// A project is a lot, and so is a section, unless it is merely the title over all the rows.
std::string OrderDescriber::lotOf(const ItemLine& line) const {
    const Column projects = line.project.empty() ? Column() : line.reader->column(Role::Project);
    const std::string_view project =
        projects && line.reader->table().columns[*projects].isVague ? "" : line.project;
    const std::string_view section = hasSections_ || line.reader->column(Role::Lot) ? line.lot : "";
    return project.empty() || section.empty() || !hasProjects_
               ? onOneLine(section.empty() ? project : section)
               : onOneLine(fmt::format("{}, {}", project, section));
}

/// Each supplier may number the lines of its own quotation as it likes.
bool OrderDescriber::mayBeOtherGoods(const ItemLine& line, const ItemLine& earlier) {
    const TableReading& table = line.reader->table();
    const auto isPriced = [&](const ItemLine& each) {
        return std::ranges::any_of(quotes_.of(each),
                                   [](const QuotedBid& quote) { return quote.price.has_value(); });
    };
    if ((line.reader == earlier.reader && table.kind != TableKind::SupplierSections) ||
        !isLineNumber(line.name) || table.columns[*table.columnFor(Role::Order)].isChosen ||
        !isPriced(line) || !isPriced(earlier)) {
        return false;
    }
    if (firstNames_.empty()) {
        for (const ItemLine& each : quotes_.lines) {
            firstNames_.try_emplace(nameKey(each.description), each.name);
        }
    }
    return firstNames_.at(nameKey(line.description)) != line.name ||
           !shareAStem(line.description, earlier.description);
}

void OrderDescriber::askHowToMatch(const ItemLine& line, const std::string& cause) const {
    Answer byDescription{"Match the lines by their descriptions", "column"};
    Answer byNumber{"Lines with the same number are the same goods", "column"};
    for (const TableReader* previous = nullptr; const ItemLine& each : quotes_.lines) {
        if (std::exchange(previous, each.reader) != each.reader &&
            each.reader->column(Role::Description) && each.reader->column(Role::Order)) {
            for (const auto& [answer, role] :
                 {std::pair(&byDescription, Role::Description), {&byNumber, Role::Order}}) {
                answer->values.push_back(
                    columnAnswer("", each.reader->table(), *each.reader->column(role), "order")
                        .values.front());
            }
        }
    }
    throw ImportQuestion(line.place(Role::Description), cause + ", so these may be different goods",
                         {byDescription, byNumber});
}

} // namespace bidwright::io
