#include "ui/window/examples.h"

#include "core/io/project/project_file.h"

#include <QResource>

namespace bidwright::ui {

Project sampleProject() {
    return io::parseProject(
        QResource(":/samples/cycle-shop.bidwright").uncompressedData().toStdString());
}

} // namespace bidwright::ui
