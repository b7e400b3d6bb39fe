#include "ui/lab/table_one_view.h"

#include "core/lab/charts.h"
#include "ui/charts/chart_view.h"
#include "ui/lab/figure_cells.h"
#include "ui/tables/table_view.h"
#include "ui/widgets/forms.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QLabel>
#include <QPainter>
#include <QScrollArea>

namespace bidwright::ui {
namespace {

/// An icon and a word, which follow the theme.
class VerdictMark : public QWidget {
public:
    explicit VerdictMark(lab::Claim::Verdict verdict) {
        using enum lab::Claim::Verdict;
        if (verdict != Undecided) {
            picture_ = verdict == Holds ? Icon::Tick : Icon::Cross;
            tone_ = verdict == Holds ? Tone::Good : Tone::Bad;
            word_ =
                verdict == Holds ? TableOneView::tr("Holds") : TableOneView::tr("Does not hold");
        }
        setAccessibleName(word_);
        setFont(theme::font(1, QFont::DemiBold));
        const int line = fontMetrics().height();
        setFixedSize(line + 2 * theme::kGap +
                         fontMetrics().horizontalAdvance(TableOneView::tr("Does not hold")),
                     line);
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        icon(picture_, tone_).paint(&painter, 0, 0, height(), height());
        painter.setPen(theme::colours().ink(tone_));
        painter.drawText(rect().adjusted(height() + theme::kTightGap, 0, 0, 0), word_);
    }

private:
    Icon picture_ = Icon::Dash;
    Tone tone_ = Tone::Muted;
    QString word_ = TableOneView::tr("Undecided");
};

QWidget* listClaims(const std::vector<lab::Claim>& claims) {
    auto* list = new QWidget;
    auto* grid = new QGridLayout(list);
    grid->setContentsMargins(0, theme::kTightGap, 0, 0);
    grid->setVerticalSpacing(0);
    int row = 0;
    for (const lab::Claim& claim : claims) {
        QLabel* text = plainLabel(toQString(claim.text));
        text->setWordWrap(true);
        QLabel* evidence = hintLabel(toQString(claim.evidence));
        evidence->setContentsMargins(0, 0, 0, theme::kGap);
        grid->addWidget(new VerdictMark(claim.verdict), row, 0, Qt::AlignTop);
        grid->addWidget(text, row++, 1);
        grid->addWidget(evidence, row++, 1);
    }
    grid->setColumnStretch(1, 1);
    grid->setRowStretch(row, 1);
    return list;
}

} // namespace

TableOneView::TableOneView(QWidget* parent)
    : QWidget(parent),
      conclusion_(headingLabel()),
      model_(new TableModel(this)),
      claims_(createScroller(new QWidget)) {
    conclusion_->setWordWrap(true);
    conclusion_->setAccessibleName(tr("Conclusion"));
    claims_->setAccessibleName(tr("The paper's claims"));
    claims_->setFocusPolicy(Qt::TabFocus);
    auto* table = new TableView(tr("Table 1"));
    table->setSourceModel(model_);
    auto* figure = new ChartView(tr("Figure 3"));
    figure->setPlot(lab::figureThree());
    const int height = table->verticalHeader()->defaultSectionSize() * 15 / 2;
    table->setFixedHeight(height);
    figure->setFixedHeight(height);

    auto* evidence = new QHBoxLayout;
    evidence->addWidget(table, 3);
    evidence->addWidget(figure, 2);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, theme::kGap, 0, 0);
    column->setSpacing(theme::kGap);
    column->addWidget(conclusion_);
    column->addLayout(evidence);
    column->addWidget(claims_, 1);
}

void TableOneView::setTable(const lab::TableOne& table) {
    conclusion_->setText(toQString(table.conclusion));
    std::vector<std::vector<Cell>> rows;
    rows.reserve(table.rows.size());
    for (const lab::TableOne::Row& row : table.rows) {
        rows.push_back({Cell::plain(row.method), Cell::count(row.iterations),
                        figureCell(row.published),
                        figureCell(row.result.error->mean, lab::formatSmall),
                        figureCell(row.result.meanSquaredError, lab::formatSmall)});
    }
    model_->setRows({{tr("Method")},
                     {tr("Iterations"), true},
                     {tr("Published"), true, tr("The paper's “mean squared error”")},
                     {tr("Mean error"), true, tr("The mean relative error against the optimum")},
                     {tr("Mean square"), true, tr("The mean square of the relative error")}},
                    std::move(rows));
    QWidget* list = listClaims(table.claims);
    claims_->setWidget(list);
    list->setAutoFillBackground(false);
}

} // namespace bidwright::ui
