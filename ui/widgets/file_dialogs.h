#pragma once

#include <QStringList>

class QWidget;

// File dialogs that start where the last one ended. Each returns nothing when cancelled.
namespace bidwright::ui {

QString askOpenPath(QWidget* parent, const QString& title, const QString& filters);
QStringList askOpenPaths(QWidget* parent, const QString& title);
/// `filters` is as "PNG image (*.png);;SVG drawing (*.svg)". A name typed without a suffix gets
/// the chosen filter's, before the user is asked about overwriting.
QString askSavePath(QWidget* parent, const QString& title, const QString& suggestedName,
                    const QString& filters);
QString askFolder(QWidget* parent, const QString& title);

} // namespace bidwright::ui
