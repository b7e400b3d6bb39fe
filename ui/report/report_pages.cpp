#include "ui/report/report_pages.h"

#include "core/domain/input_error.h"

#include <QCoreApplication>
#include <QFontMetricsF>
#include <QPainter>
#include <QRegularExpression>
#include <QTextLayout>

namespace bidwright::ui {
namespace {

/// Fonts come in whole device pixels, so a point is made of many.
constexpr int kPixelsPerPoint = 10;
constexpr QPointF kPageOrigin(50, 54);

/// As QString::simplified(), but the no-break spaces within numbers stay.
QString withSingleSpaces(QString text) {
    static const QRegularExpression kGap(
        QStringLiteral(R"([\x{9}-\x{D} \x{85}\x{2028}\x{2029}]+)"));
    return text.replace(kGap, QStringLiteral(" ")).trimmed();
}

} // namespace

ReportPages::ReportPages(const QString& title, QString footer) : footer_(std::move(footer)) {
    bytes_.open(QIODevice::WriteOnly);
    writer_.setPageSize(QPageSize(QPageSize::A4));
    writer_.setPageMargins({});
    writer_.setResolution(72 * kPixelsPerPoint);
    writer_.setTitle(title);
    writer_.setCreator("Bidwright " BIDWRIGHT_VERSION);
}

bool ReportPages::makeRoom(double height) {
    if (y_ + height <= kHeight || y_ == 0) {
        return false;
    }
    page_ = pages_.size();
    pages_.emplace_back();
    y_ = 0;
    return true;
}

double ReportPages::widthOf(const QString& text, const TextStyle& style) const {
    return QFontMetricsF(fontOf(style), &writer_).horizontalAdvance(text) / kPixelsPerPoint;
}

QStringList ReportPages::wrapped(const QString& text, const TextStyle& style, double width) const {
    QTextOption breaks;
    breaks.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
    QStringList lines;
    for (const QString& part : text.split('\n', Qt::SkipEmptyParts)) {
        const QString paragraph = withSingleSpaces(part);
        QTextLayout layout(paragraph, fontOf(style), &writer_);
        layout.setTextOption(breaks);
        layout.beginLayout();
        for (QTextLine line = layout.createLine(); line.isValid(); line = layout.createLine()) {
            line.setLineWidth(width * kPixelsPerPoint);
            lines.append(paragraph.mid(line.textStart(), line.textLength()).trimmed());
        }
        layout.endLayout();
    }
    return lines;
}

QString ReportPages::elided(const QString& text, const TextStyle& style, double width) const {
    return QFontMetricsF(fontOf(style), &writer_)
        .elidedText(withSingleSpaces(text), Qt::ElideRight, width * kPixelsPerPoint);
}

void ReportPages::text(QPointF at, const QString& line, const TextStyle& style,
                       Qt::Alignment alignment) {
    if (alignment != Qt::AlignLeft) {
        at.rx() -= widthOf(line, style) / (alignment == Qt::AlignRight ? 1 : 2);
    }
    at.ry() += style.size;
    pages_[page_].emplace_back([this, at, line, style](QPainter& painter) {
        painter.setFont(fontOf(style));
        painter.setPen(style.colour);
        painter.drawText(at * kPixelsPerPoint, line);
    });
}

void ReportPages::fill(const QRectF& area, const QColor& colour) {
    const QRectF scaled(area.topLeft() * kPixelsPerPoint, area.size() * kPixelsPerPoint);
    pages_[page_].emplace_back(
        [scaled, colour](QPainter& painter) { painter.fillRect(scaled, colour); });
}

void ReportPages::stroke(const QPolygonF& points, const QColor& colour, double width,
                         Qt::PenStyle dashes) {
    const QPolygonF scaled = QTransform::fromScale(kPixelsPerPoint, kPixelsPerPoint).map(points);
    pages_[page_].emplace_back([scaled, colour, width, dashes](QPainter& painter) {
        painter.setPen(QPen(colour, width * kPixelsPerPoint, dashes, Qt::FlatCap));
        painter.drawPolyline(scaled);
    });
}

std::string ReportPages::finish() {
    const TextStyle quiet{7.5, false, theme::lightColours().ink(Tone::Muted)};
    constexpr double kFooterTop = kHeight + 22;
    QPainter painter;
    if (!painter.begin(&writer_)) {
        throw InputError("the PDF cannot be drawn");
    }
    painter.translate(kPageOrigin * kPixelsPerPoint);
    for (page_ = 0; page_ < pages_.size(); ++page_) {
        if (page_ > 0) {
            writer_.newPage();
        }
        stroke(QPolygonF({QPointF(0, kFooterTop - 5), QPointF(kWidth, kFooterTop - 5)}),
               theme::lightColours().border);
        text({0, kFooterTop}, elided(footer_, quiet, kWidth - 80), quiet);
        text({kWidth, kFooterTop},
             QCoreApplication::translate("ReportPages", "Page %1 of %2")
                 .arg(page_ + 1)
                 .arg(pages_.size()),
             quiet, Qt::AlignRight);
        for (const Mark& mark : pages_[page_]) {
            mark(painter);
        }
    }
    painter.end();
    return bytes_.data().toStdString();
}

QFont ReportPages::fontOf(const TextStyle& style) const {
    QFont font;
    font.setFamilies({"Noto Sans", "Liberation Sans", "DejaVu Sans"});
    font.setPixelSize(qRound(style.size * kPixelsPerPoint));
    font.setBold(style.bold);
    font.setHintingPreference(QFont::PreferNoHinting);
    return {font, &writer_};
}

} // namespace bidwright::ui
