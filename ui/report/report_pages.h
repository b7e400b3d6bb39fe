#pragma once

#include "ui/look/theme.h"

#include <QBuffer>
#include <QPdfWriter>
#include <QPolygonF>
#include <QStringList>

#include <functional>
#include <vector>

class QPainter;

namespace bidwright::ui {

/// Sizes are in points.
struct TextStyle {
    double size = 9;
    bool bold = false;
    QColor colour = theme::lightColours().ink();

    double lineHeight() const { return size * 1.35; }
};

/// A4 pages that fill from top to bottom, measured in points. Nothing is painted until finish(), so
/// that each footer can give the number of pages. It works on any thread, and all text is plain.
class ReportPages {
public:
    static constexpr double kWidth = 495;
    static constexpr double kHeight = 720;

    ReportPages(const QString& title, QString footer);

    double y() const { return y_; }
    void advance(double height) { y_ += height; }
    /// Starts a new page unless this much still fits on the current one, and tells if it did.
    bool makeRoom(double height);

    double widthOf(const QString& text, const TextStyle& style) const;
    /// Breaks between words where it can, and at line breaks.
    QStringList wrapped(const QString& text, const TextStyle& style, double width) const;
    QString elided(const QString& text, const TextStyle& style, double width) const;

    /// One line, whose top is at `at`, and which starts, ends or has its middle there.
    void text(QPointF at, const QString& line, const TextStyle& style,
              Qt::Alignment alignment = Qt::AlignLeft);
    void fill(const QRectF& area, const QColor& colour);
    void stroke(const QPolygonF& points, const QColor& colour, double width = 0.5,
                Qt::PenStyle dashes = Qt::SolidLine);

    /// The bytes of the PDF.
    std::string finish();

private:
    using Mark = std::function<void(QPainter&)>;

    QFont fontOf(const TextStyle& style) const;

    QBuffer bytes_;
    QPdfWriter writer_{&bytes_};
    QString footer_;
    std::vector<std::vector<Mark>> pages_{1};
    std::size_t page_ = 0;
    double y_ = 0;
};

} // namespace bidwright::ui
