#include "ui/optimiser/gene_map.h"

#include "ui/charts/chart_view.h"
#include "ui/look/flat_style.h"
#include "ui/look/icons.h"
#include "ui/widgets/image_export.h"
#include "ui/widgets/plain_text.h"

#include <QAction>
#include <QHelpEvent>
#include <QPainter>
#include <QToolTip>

#include <array>
#include <cmath>

namespace bidwright::ui {
namespace {

constexpr QSize kLargestGeneImage(300, 200);

/// The charts' colours, and beyond those the same again in other shades.
QRgb geneColour(int supplier) {
    static const std::vector<QRgb> kColours = [] {
        const auto& series = theme::lightColours().seriesColours;
        constexpr std::array kShades{105, 150, 65, 175, 85, 128, 45};
        std::vector<QRgb> colours;
        colours.reserve(kShades.size() * series.size());
        for (const int shade : kShades) {
            for (const QColor& colour : series) {
                // Whole areas of the colours that suit thin lines would glare.
                const QColor soft = QColor::fromHsvF(
                    colour.hsvHueF(), 0.7F * colour.hsvSaturationF(), colour.valueF());
                colours.push_back(soft.lighter(shade).rgb());
            }
        }
        return colours;
    }();
    return kColours[static_cast<std::size_t>(supplier) % kColours.size()];
}

/// Which of `count` things stands at a place among `shown`.
int sampled(int place, int shown, int count) {
    return static_cast<int>(qint64{place} * count / shown);
}

} // namespace

GeneMap::GeneMap(QWidget* parent) : QWidget(parent) {
    setAccessibleName(tr("Genes"));
    setFocusPolicy(Qt::TabFocus);
    auto* save = new QAction(icon(Icon::Image), tr("Save picture as PNG or SVG…"), this);
    connect(save, &QAction::triggered, this, &GeneMap::exportMap);
    addAction(save);
    setContextMenuPolicy(Qt::ActionsContextMenu);
}

void GeneMap::setPopulation(std::span<const optimize::Assignment> members) {
    whole_ = {members.empty() ? 0 : static_cast<int>(members.front().size()),
              static_cast<int>(members.size())};
    image_ = QImage(whole_.boundedTo(kLargestGeneImage), QImage::Format_RGB32);
    suppliers_.clear();
    double agreeing = 0;
    for (int y = 0; y < image_.height(); ++y) {
        const optimize::Assignment& member = members[sampled(y, image_.height(), whole_.height())];
        auto* pixels = reinterpret_cast<QRgb*>(image_.scanLine(y));
        for (int x = 0; x < image_.width(); ++x) {
            const int order = sampled(x, image_.width(), whole_.width());
            suppliers_.push_back(member[order]);
            pixels[x] = geneColour(member[order]);
            agreeing += member[order] == members.front()[order] ? 1 : 0;
        }
    }
    agreement_ = suppliers_.empty() ? 0 : agreeing / static_cast<double>(suppliers_.size());
    setAccessibleDescription(caption());
    update();
}

void GeneMap::exportMap() {
    const auto paint = [this](QPainter& painter, QSize size) {
        painter.fillRect(QRect({}, size), theme::lightColours().surface);
        paintMap(painter, size, theme::lightColours());
    };
    exportImage(this, accessibleName(), kChartImageSize, recorded(kChartImageSize, paint));
}

QRect GeneMap::mapArea(QSize size) const {
    const int line = fontMetrics().height();
    return QRect({}, size).adjusted(theme::kWideGap, line + theme::kWideGap, -theme::kWideGap,
                                    -2 * line - theme::kWideGap);
}

QString GeneMap::caption() const {
    return image_.isNull() ? tr("The population shows here during a search.")
                           : tr("Members down, orders across, suppliers in colour.\n"
                                "%1 % of the genes agree with the best member.")
                                 .arg(std::floor(100 * agreement_));
}

void GeneMap::paintMap(QPainter& painter, QSize size, const theme::Colours& colours) const {
    const QRect area = mapArea(size);
    painter.setPen(colours.ink());
    painter.setFont(theme::font(1, QFont::DemiBold));
    painter.drawText(QRect(0, 0, size.width(), area.top()), Qt::AlignCenter,
                     tr("The population's genes"));
    painter.setPen(colours.ink(Tone::Muted));
    painter.setFont(theme::font(0.85));
    painter.drawText(QRect(0, area.bottom(), size.width(), size.height() - area.bottom()),
                     Qt::AlignCenter, caption());
    if (image_.isNull()) {
        painter.fillRect(area, colours.stripe);
        return;
    }
    // Enlarged here, since a viewer of an SVG would blur the genes.
    painter.drawImage(area, image_.scaled(area.size() * painter.device()->devicePixelRatio()));
}

void GeneMap::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    drawPanel(painter, rect(), theme::colours().surface,
              hasFocus() ? theme::colours().ink(Tone::Accent) : theme::colours().border,
              theme::kRadius);
    paintMap(painter, size(), theme::colours());
}

QString GeneMap::describeGene(QPoint position) const {
    const QRect area = mapArea(size());
    if (!area.contains(position) || image_.isNull() || names_.orders.size() != whole_.width()) {
        return {};
    }
    const int x = sampled(position.x() - area.left(), area.width(), image_.width());
    const int y = sampled(position.y() - area.top(), area.height(), image_.height());
    return plainToolTip(
        tr("Member %1 of %2\n%3: %4")
            .arg(QString::number(1 + sampled(y, image_.height(), whole_.height())),
                 QString::number(whole_.height()),
                 names_.orders[sampled(x, image_.width(), whole_.width())],
                 names_.suppliers.value(suppliers_[y * image_.width() + x], tr("not awarded"))));
}

bool GeneMap::event(QEvent* event) {
    if (event->type() != QEvent::ToolTip) {
        return QWidget::event(event);
    }
    const auto* help = static_cast<QHelpEvent*>(event);
    QToolTip::showText(help->globalPos(), describeGene(help->pos()), this);
    return true;
}

} // namespace bidwright::ui
