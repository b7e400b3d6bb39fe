#pragma once

#include "core/sourcing/round/round.h"

#include <QWidget>

namespace bidwright::ui {

class Notice;
class Workspace;

/// The banners between an award's figures and its tables: open doubts, warnings and tips.
class AwardRemarks : public QWidget {
    Q_OBJECT

public:
    explicit AwardRemarks(Workspace& workspace, QWidget* parent = nullptr);

    void display(const sourcing::Round& round);
    void showSource(const std::string& note = {});

private:
    void displayDoubts(const sourcing::Award& award);
    void displayWarnings(const sourcing::Round& round);
    void searchAutomatically();

    Workspace& workspace_;
    Notice* doubts_;
    Notice* warnings_;
    Notice* tips_;
};

} // namespace bidwright::ui
