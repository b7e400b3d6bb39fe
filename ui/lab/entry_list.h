#pragma once

#include <QWidget>

#include <string>
#include <vector>

class QLabel;
class QListWidget;
class QMenu;

namespace bidwright::ui {

/// A short list of lines that can be edited in place, with a menu that adds more.
class EntryList : public QWidget {
    Q_OBJECT

public:
    EntryList(const QString& title, const QString& help, QWidget* parent = nullptr);

    /// Without the blank ones.
    std::vector<std::string> entries() const;
    void setEntries(const std::vector<std::string>& entries);

    /// Shown in place of an empty list.
    void setPlaceholderText(const QString& text);

    QMenu* addMenu() const { return menu_; }
    /// A line that is there already is selected instead.
    void add(const QString& entry);
    /// Adds the start of a line, for the user to complete.
    void begin(const QString& start);

signals:
    void changed();

private:
    void append(const QString& entry);
    void follow();

    QListWidget* list_;
    QLabel* placeholder_;
    QMenu* menu_;
    QAction* remove_;
};

} // namespace bidwright::ui
