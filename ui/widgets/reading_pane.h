#pragma once

#include <QTextEdit>

namespace bidwright::ui {

/// Plain text to read and copy, with no frame of its own.
class ReadingPane : public QTextEdit {
    Q_OBJECT

public:
    /// `name` is what a screen reader calls it.
    explicit ReadingPane(const QString& name, QWidget* parent = nullptr);

    /// A line that starts with spaces or a bullet wraps under its first word, not at the edge.
    void setLines(const QString& text);
};

} // namespace bidwright::ui
