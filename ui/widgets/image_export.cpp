#include "ui/widgets/image_export.h"

#include "core/domain/input_error.h"
#include "ui/document/job.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/file_dialogs.h"
#include "ui/widgets/plain_text.h"

#include <QCoreApplication>
#include <QFileInfo>
#include <QGuiApplication>
#include <QImage>
#include <QPainter>
#include <QPicture>
#include <QSaveFile>
#include <QScreen>
#include <QSvgGenerator>
#include <QWidget>

namespace bidwright::ui {
namespace {

class ImageExport {
    Q_DECLARE_TR_FUNCTIONS(ImageExport)
};

void paintOn(QPaintDevice& device, QSize size, const PaintFunction& paint) {
    QPainter painter(&device);
    painter.setRenderHints(QPainter::Antialiasing | QPainter::TextAntialiasing);
    painter.setFont(QGuiApplication::font());
    paint(painter, size);
}

void writeSvg(QIODevice& file, QSize size, const PaintFunction& paint) {
    QSvgGenerator svg;
    svg.setOutputDevice(&file);
    svg.setSize(size);
    svg.setViewBox(QRect({}, size));
    // Text then takes the room that it does on the screen.
    svg.setResolution(qRound(QGuiApplication::primaryScreen()->logicalDotsPerInch()));
    paintOn(svg, size, paint);
}

/// The scale at which a PNG can be made, or 0 if there is none.
int pngScale(QSize size) {
    constexpr qint64 kMostPixels = 40'000'000;
    constexpr int kLongestSide = 32'000;
    for (const int scale : {2, 1}) {
        const QSize pixels = size * scale;
        if (qint64{pixels.width()} * pixels.height() <= kMostPixels &&
            pixels.boundedTo({kLongestSide, kLongestSide}) == pixels) {
            return scale;
        }
    }
    return 0;
}

bool writePng(QIODevice& file, QSize size, const PaintFunction& paint) {
    const int scale = pngScale(size);
    QImage image(size * scale, QImage::Format_RGB32);
    image.setDevicePixelRatio(scale);
    image.fill(Qt::white);
    paintOn(image, size, paint);
    return image.save(&file, "PNG");
}

} // namespace

void saveImage(const QString& path, QSize size, const PaintFunction& paint) {
    const Place place{.file = QFileInfo(path).fileName().toStdString()};
    const bool asSvg = path.endsWith(u".svg", Qt::CaseInsensitive);
    if (!asSvg && pngScale(size) == 0) {
        throw InputError(
            place,
            ImageExport::tr("the picture is too large for PNG: save it as SVG").toStdString());
    }
    QSaveFile file(path);
    bool written = file.open(QIODevice::WriteOnly);
    if (written && asSvg) {
        writeSvg(file, size, paint);
    } else if (written) {
        written = writePng(file, size, paint);
    }
    if (!written || !file.commit()) {
        throw InputError(place, file.errorString().toStdString());
    }
}

PaintFunction recorded(QSize size, const PaintFunction& paint) {
    QPicture picture;
    paintOn(picture, size, paint);
    return [picture](QPainter& painter, QSize) { painter.drawPicture(0, 0, picture); };
}

void exportImage(QWidget* parent, const QString& suggestedName, QSize size, PaintFunction paint) {
    const QString path = askSavePath(parent, ImageExport::tr("Save picture"), suggestedName,
                                     ImageExport::tr("PNG image (*.png);;SVG drawing (*.svg)"));
    if (path.isEmpty()) {
        return;
    }
    auto* saving = new Job(parent);
    QObject::connect(saving, &Job::failed, parent, [parent, saving](const QString& cause) {
        showError(parent, ImageExport::tr("The picture could not be saved."), cause);
        saving->deleteLater();
    });
    saving->start(
        [path, size, paint = std::move(paint)](const JobContext&) { saveImage(path, size, paint); },
        [saving] { saving->deleteLater(); });
}

} // namespace bidwright::ui
