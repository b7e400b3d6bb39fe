#include "ui/competition/diagram_view.h"

#include "ui/competition/diagram_painter.h"
#include "ui/competition/playback.h"
#include "ui/widgets/plain_text.h"

#include <QHelpEvent>
#include <QPainter>
#include <QScrollBar>
#include <QToolTip>

#include <algorithm>

namespace bidwright::ui {
namespace {

int farEnd(const Sequence::Arrow& arrow) {
    return std::max(arrow.from, arrow.to);
}

/// Scrolls as little as brings `low` and `high` into a window that starts at the bar's value.
void reveal(QScrollBar* bar, int low, int high, int window) {
    bar->setValue(std::min(low, std::max(bar->value(), high - window)));
}

} // namespace

DiagramView::DiagramView(Playback& playback, QWidget* parent)
    : QAbstractScrollArea(parent), playback_(playback) {
    setAccessibleName(tr("Sequence diagram"));
    setFont(theme::font(0.95));
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
    connect(&playback_, &Playback::moved, this, &DiagramView::followPlayback);
}

void DiagramView::setSequence(Sequence sequence) {
    sequence_ = std::move(sequence);
    step_ = -1;
    layOut();
    playback_.setStepCount(sequence_.stepCount());
    const auto firstMessages =
        std::ranges::find(sequence_.rows(), Sequence::Row::Kind::Messages, &Sequence::Row::kind);
    select(firstMessages == sequence_.rows().end()
               ? -1
               : sequence_.stepOfRow(static_cast<int>(firstMessages - sequence_.rows().begin())),
           0);
    verticalScrollBar()->setValue(0);
    horizontalScrollBar()->setValue(0);
}

const Sequence::Row* DiagramView::selectedRow() const {
    return step_ < 0 ? nullptr : &sequence_.rows()[sequence_.rowOfStep(step_)];
}

std::optional<std::size_t> DiagramView::selectedMessage() const {
    const Sequence::Row* row = selectedRow();
    if (row == nullptr || row->arrows.empty()) {
        return std::nullopt;
    }
    return row->arrows[arrow_].message;
}

int DiagramView::selectedLifeline() const {
    return selectedMessage() ? farEnd(selectedRow()->arrows[arrow_]) : -1;
}

QRect DiagramView::rowBounds(int row) const {
    return {0, layout_.rowTop(row) - verticalScrollBar()->value(), viewport()->width(),
            layout_.rowHeight};
}

std::optional<int> DiagramView::rowAt(QPoint point) const {
    const int row = (point.y() - rowBounds(0).top()) / layout_.rowHeight;
    if (point.y() < layout_.headerHeight || row >= std::ssize(sequence_.rows())) {
        return std::nullopt;
    }
    return row;
}

void DiagramView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(viewport());
    painter.setFont(font());
    paintDiagram(painter, sequence_, layout_, theme::colours(),
                 {.viewport = viewport()->size(),
                  .scroll = {horizontalScrollBar()->value(), verticalScrollBar()->value()},
                  .position = playback_.position(),
                  .selectedRow = step_ < 0 ? -1 : sequence_.rowOfStep(step_),
                  .selectedLifeline = selectedLifeline()});
}

void DiagramView::resizeEvent(QResizeEvent* /*event*/) {
    layOut();
}

void DiagramView::layOut() {
    const QSize view = viewport()->size();
    layout_ = DiagramLayout(sequence_, fontMetrics(), view.width());
    verticalScrollBar()->setRange(0, std::max(0, layout_.size.height() - view.height()));
    verticalScrollBar()->setSingleStep(layout_.rowHeight);
    verticalScrollBar()->setPageStep(view.height() - layout_.headerHeight);
    horizontalScrollBar()->setRange(0, layout_.size.width() - view.width());
    horizontalScrollBar()->setSingleStep(layout_.columnWidth);
    horizontalScrollBar()->setPageStep(view.width() - layout_.fixedWidth);
    viewport()->update();
}

void DiagramView::mousePressEvent(QMouseEvent* event) {
    const std::optional<int> row = rowAt(event->pos());
    if (!row) {
        return;
    }
    const std::vector<Sequence::Arrow>& arrows = sequence_.rows()[*row].arrows;
    const int x = event->pos().x() + horizontalScrollBar()->value();
    const auto nearest = std::ranges::min_element(arrows, {}, [&](const Sequence::Arrow& arrow) {
        return std::abs(layout_.lifelineX(farEnd(arrow)) - x);
    });
    pick(sequence_.stepOfRow(*row), static_cast<int>(nearest - arrows.begin()));
}

void DiagramView::keyPressEvent(QKeyEvent* event) {
    switch (event->key()) {
    case Qt::Key_Up:
        pick(step_ - 1);
        break;
    case Qt::Key_Down:
        pick(step_ + 1);
        break;
    case Qt::Key_Left:
        pick(step_, arrow_ - 1);
        break;
    case Qt::Key_Right:
        pick(step_, arrow_ + 1);
        break;
    case Qt::Key_Home:
        pick(0);
        break;
    case Qt::Key_End:
        pick(sequence_.stepCount() - 1);
        break;
    case Qt::Key_Space:
        playback_.toggle();
        break;
    default:
        QAbstractScrollArea::keyPressEvent(event);
    }
}

bool DiagramView::viewportEvent(QEvent* event) {
    if (event->type() != QEvent::ToolTip) {
        return QAbstractScrollArea::viewportEvent(event);
    }
    const auto* help = static_cast<QHelpEvent*>(event);
    const std::optional<int> row = rowAt(help->pos());
    const QString text = row ? sequence_.rows()[*row].text : QString();
    QToolTip::showText(help->globalPos(), text.isEmpty() ? text : plainToolTip(text), this);
    return true;
}

void DiagramView::followPlayback() {
    if (playback_.currentStep() != step_) {
        select(playback_.currentStep(), 0);
    }
    viewport()->update();
}

void DiagramView::pick(int step, int arrow) {
    if (sequence_.stepCount() == 0) {
        return;
    }
    step = std::clamp(step, 0, sequence_.stepCount() - 1);
    if (playback_.isPlaying() || step > playback_.currentStep()) {
        playback_.seek(std::max(step, playback_.currentStep()) + 1);
    }
    const auto arrowCount = std::ssize(sequence_.rows()[sequence_.rowOfStep(step)].arrows);
    select(step, std::max(0, std::min(arrow, static_cast<int>(arrowCount) - 1)));
}

void DiagramView::select(int step, int arrow) {
    step_ = step;
    arrow_ = arrow;
    revealSelection();
    const Sequence::Row* row = selectedRow();
    setAccessibleDescription(row != nullptr ? row->title + ' ' + row->text : QString());
    viewport()->update();
    emit selectionChanged();
}

void DiagramView::revealSelection() {
    const int row = step_ < 0 ? 0 : sequence_.rowOfStep(step_);
    reveal(verticalScrollBar(), (row - 1) * layout_.rowHeight, layout_.rowTop(row + 2),
           viewport()->height());
    if (const int lifeline = selectedLifeline(); lifeline > 0) {
        const int x = layout_.lifelineX(lifeline);
        reveal(horizontalScrollBar(), x - layout_.fixedWidth - layout_.columnWidth / 2,
               x + (layout_.slanted ? layout_.nameWidth : 0), viewport()->width());
    }
}

} // namespace bidwright::ui
