#include "ui/tables/table_view.h"

#include "ui/tables/cell_cursor.h"
#include "ui/tables/cell_delegate.h"
#include "ui/tables/pinned_column.h"
#include "ui/tables/row_sorter.h"
#include "ui/tables/table_model.h"

#include <QApplication>
#include <QHeaderView>
#include <QLineEdit>
#include <QPainter>
#include <QScopedValueRollback>
#include <QScrollBar>

#include <algorithm>
#include <set>
#include <utility>

namespace bidwright::ui {
namespace {

constexpr int kWidestColumn = 300;

/// To paint a title, Qt asks if its whole row or column is selected, which makes each of those
/// cells. Our titles do not show the selection, so they get an empty one of their own.
void ignoreSelection(QHeaderView& header) {
    header.setHighlightSections(false);
    header.setSelectionModel(new QItemSelectionModel(header.model(), &header));
}

} // namespace

TableView::TableView(const QString& name, QWidget* parent)
    : QTableView(parent), sorter_(new RowSorter(this)) {
    setAccessibleName(name);
    setModel(sorter_);
    cursor_ = new CellCursor(*this);
    setItemDelegate(new CellDelegate(this));
    setSelectionBehavior(SelectRows);
    setEditTriggers(DoubleClicked | EditKeyPressed | AnyKeyPressed);
    setTabKeyNavigation(false);
    setCornerButtonEnabled(false);
    setHorizontalScrollMode(ScrollPerPixel);
    setVerticalScrollMode(ScrollPerPixel);

    setColumnHeader(horizontalHeader());

    QHeaderView* down = verticalHeader();
    down->hide();
    ignoreSelection(*down);
    down->setTextElideMode(Qt::ElideRight);
    down->setMaximumWidth(260);
    down->setSectionResizeMode(QHeaderView::Fixed);
    setLinesPerRow(1);

    connect(sorter_, &RowSorter::modelReset, this, &TableView::scheduleFit);
    connect(sorter_, &RowSorter::headerDataChanged, this, &TableView::scheduleFit);
    connect(sorter_, &RowSorter::rowsInserted, this, &TableView::scheduleFit);
    connect(&copying_, &Job::runningChanged, this,
            [this](bool running) { running ? setCursor(Qt::BusyCursor) : unsetCursor(); });
    connect(this, &QTableView::activated, this,
            [this](const QModelIndex& index) { emit sourceRowActivated(toSource(index).row()); });
}

void TableView::setSourceModel(TableModel* model) {
    sorter_->setSourceModel(model);
}

TableModel* TableView::sourceModel() const {
    return static_cast<TableModel*>(sorter_->sourceModel());
}

void TableView::setColumnHeader(QHeaderView* header) {
    setHorizontalHeader(header);
    header->setSectionsClickable(true);
    ignoreSelection(*header);
    header->setResizeContentsPrecision(40);
    header->setSortIndicator(-1, Qt::AscendingOrder);
    header->setSortIndicatorClearable(true);
    setSortingEnabled(true);
    connect(header, &QHeaderView::sectionResized, this, [this, header] {
        sizedByUser_ |= !fitting_ && header->underMouse() &&
                        QApplication::mouseButtons().testFlag(Qt::LeftButton);
    });
}

void TableView::startAfresh() {
    reset();
    emit filterCleared();
    setFilterText({});
    sortByColumn(-1, Qt::AscendingOrder);
    scrollToTop();
    sizedByUser_ = false;
}

void TableView::setFilterText(const QString& text) {
    sorter_->setWords(text);
}

QLineEdit* TableView::createFilterBox(const QString& placeholder) {
    auto* box = new QLineEdit;
    box->setObjectName(kFilterBoxName);
    box->setPlaceholderText(placeholder);
    box->setAccessibleName(placeholder);
    box->setClearButtonEnabled(true);
    box->addAction(icon(Icon::Search, Tone::Muted), QLineEdit::LeadingPosition);
    box->setMaximumWidth(240);
    connect(box, &QLineEdit::textChanged, this, &TableView::setFilterText);
    connect(box, &QLineEdit::returnPressed, this, [this] { setFocus(); });
    connect(this, &TableView::filterCleared, box, &QLineEdit::clear);
    return box;
}

void TableView::setPlaceholderText(const QString& text) {
    placeholder_ = text;
    viewport()->update();
}

void TableView::setStretchColumn(int column) {
    stretchColumn_ = column;
    scheduleFit();
}

void TableView::setLinesPerRow(int lines) {
    setWordWrap(lines > 1);
    verticalHeader()->setDefaultSectionSize(lines * fontMetrics().height() +
                                            (lines > 1 ? theme::kGap : theme::kWideGap));
}

void TableView::pinFirstColumn() {
    pinned_ = new PinnedColumn(*this);
}

void TableView::fitColumns() {
    fitPending_ = false;
    sizedByUser_ = false;
    const QHeaderView& across = *horizontalHeader();
    needs_.assign(across.count(), {});
    // Measuring cells is slow, so columns far out of sight go by their titles.
    constexpr int kMeasuredColumns = 30;
    for (int column = 0; column < across.count(); ++column) {
        if (!isColumnHidden(column)) {
            const int content = column < kMeasuredColumns ? sizeHintForColumn(column) : 90;
            needs_[column] = {
                std::min(kWidestColumn, std::max(content, across.sectionSizeHint(column))),
                !sourceModel()->content().columns[column].numeric};
        }
    }
    spreadColumns();
}

void TableView::scheduleFit() {
    if (const QAbstractItemModel* model = sorter_->sourceModel(); model != nullptr) {
        verticalHeader()->setVisible(model->headerData(0, Qt::Vertical).typeId() ==
                                     QMetaType::QString);
    }
    if (!fitPending_ && isVisible()) {
        QMetaObject::invokeMethod(this, &TableView::fitIfPending, Qt::QueuedConnection);
    }
    fitPending_ = true;
}

void TableView::fitIfPending() {
    if (std::exchange(fitPending_, false) &&
        (!sizedByUser_ || std::ssize(needs_) != horizontalHeader()->count())) {
        fitColumns();
    }
}

void TableView::spreadColumns() {
    if (sizedByUser_ || std::ssize(needs_) != horizontalHeader()->count()) {
        return;
    }
    const std::vector<int> widths = shareWidth(needs_, viewport()->width(), stretchColumn_);
    const QScopedValueRollback fitting(fitting_, true);
    for (int column = 0; column < std::ssize(widths); ++column) {
        if (widths[column] > 0) {
            setColumnWidth(column, widths[column]);
        }
    }
}

int TableView::currentSourceRow() const {
    return toSource(currentIndex()).row();
}

std::vector<std::size_t> TableView::selectedSourceRows() const {
    std::set<std::size_t> rows;
    for (const QItemSelectionRange& range : selectionModel()->selection()) {
        for (int row = range.top(); row <= range.bottom(); ++row) {
            rows.insert(toSource(sorter_->index(row, 0)).row());
        }
    }
    return {rows.begin(), rows.end()};
}

void TableView::selectSourceRow(int row, int column) {
    const QModelIndex source = sorter_->sourceModel()->index(row, column);
    if (source.isValid() && !sorter_->mapFromSource(source).isValid()) {
        setFilterText({});
        emit filterCleared();
    }
    const QModelIndex shown = sorter_->mapFromSource(source);
    selectionModel()->setCurrentIndex(shown, QItemSelectionModel::ClearAndSelect |
                                                 (selectionBehavior() == SelectRows
                                                      ? QItemSelectionModel::Rows
                                                      : QItemSelectionModel::NoUpdate));
    // Or the cell could move out of view again as the columns take their widths.
    if (isVisible() && column > 0) {
        fitIfPending();
    }
    scrollTo(shown);
}

void TableView::ensureCurrent(int column) {
    if (!currentIndex().isValid() && sorter_->rowCount() > 0) {
        selectSourceRow(toSource(sorter_->index(0, 0)).row(), column);
    }
}

QModelIndex TableView::toSource(const QModelIndex& index) const {
    return sorter_->mapToSource(index);
}

void TableView::scrollTo(const QModelIndex& index, ScrollHint hint) {
    QTableView::scrollTo(index, hint);
    if (pinned_ != nullptr && index.column() > 0) {
        const int covered = std::max(0, columnWidth(0) - columnViewportPosition(index.column()));
        horizontalScrollBar()->setValue(horizontalScrollBar()->value() - covered);
    }
}

void TableView::paintEvent(QPaintEvent* event) {
    QTableView::paintEvent(event);
    if (sorter_->rowCount() == 0) {
        QPainter painter(viewport());
        painter.setPen(theme::colours().ink(Tone::Muted));
        painter.drawText(viewport()->rect().adjusted(24, 0, -24, 0),
                         Qt::AlignCenter | Qt::TextWordWrap,
                         sorter_->isFiltering() ? tr("Nothing matches the search.") : placeholder_);
    }
}

void TableView::resizeEvent(QResizeEvent* event) {
    QTableView::resizeEvent(event);
    spreadColumns();
}

void TableView::showEvent(QShowEvent* event) {
    QTableView::showEvent(event);
    fitIfPending();
}

} // namespace bidwright::ui
