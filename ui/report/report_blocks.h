#pragma once

#include "core/io/export/table.h"
#include "core/lab/plot.h"
#include "ui/report/report_pages.h"

#include <initializer_list>
#include <span>

// What a report is made of. Each block goes below the last, on a new page if need be.
namespace bidwright::ui::report {

/// It is never left alone at the foot of a page: `keptWith` points of what follows come with it.
void addHeading(ReportPages& pages, const QString& text, double keptWith = 60);
void addParagraph(ReportPages& pages, const QString& text, const TextStyle& style = {});
void addFacts(ReportPages& pages, std::span<const io::Fact> facts);

/// Cells wrap, and the headings repeat on each page. Nothing is added for a table with no rows.
void addTable(ReportPages& pages, io::ExportTable table, const QString& explanation = {});

struct Figure {
    QString label;
    QString value;
};

/// Side by side, each under its label. One with no text leaves its place empty.
void addColumns(ReportPages& pages, std::initializer_list<Figure> columns);
/// At the right, below a table of amounts. Those called "Total" stand out.
void addSums(ReportPages& pages, std::span<const io::Fact> sums);

/// A row of large figures.
void addFigures(ReportPages& pages, std::span<const Figure> figures);

struct Bar {
    QString label;
    double value = 0;
    QString caption;
    bool muted = false; ///< A bar to compare with, not a part of the award.
};

/// Lying bars from zero. With `full`, each lies on a track of that length.
void addBars(ReportPages& pages, const QString& title, std::span<const Bar> bars, double full = 0);
void addCurves(ReportPages& pages, const lab::Plot& plot);

} // namespace bidwright::ui::report
