#pragma once

#include "ui/competition/diagram_layout.h"

#include <QAbstractScrollArea>

#include <optional>

namespace bidwright::ui {

class Playback;

/// Shows a sequence up to the playback's position. The selection follows the playback, and the
/// mouse or the arrow keys move it elsewhere.
class DiagramView : public QAbstractScrollArea {
    Q_OBJECT

public:
    explicit DiagramView(Playback& playback, QWidget* parent = nullptr);

    const Sequence& sequence() const { return sequence_; }
    /// Shows it complete, from the top.
    void setSequence(Sequence sequence);

    /// Null when nothing is selected.
    const Sequence::Row* selectedRow() const;
    /// An index into Round::messages; empty on a note.
    std::optional<std::size_t> selectedMessage() const;
    /// Where a row is in the viewport.
    QRect rowBounds(int row) const;

signals:
    void selectionChanged();

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    bool viewportEvent(QEvent* event) override;

private:
    void layOut();
    void followPlayback();
    /// By the user: it stops the playback, and draws the step if it was still to come.
    void pick(int step, int arrow = 0);
    void select(int step, int arrow);
    void revealSelection();
    int selectedLifeline() const;
    std::optional<int> rowAt(QPoint point) const;

    Playback& playback_;
    Sequence sequence_;
    DiagramLayout layout_;
    int step_ = -1;
    int arrow_ = 0;
};

} // namespace bidwright::ui
