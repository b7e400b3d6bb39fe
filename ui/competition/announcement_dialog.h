#pragma once

#include "core/domain/project.h"

#include <QDialog>

class QButtonGroup;
class QCheckBox;
class QComboBox;

namespace bidwright::ui {

class DecimalEdit;
class RuleListEditor;

/// Who hears of the orders, and how long they have to answer.
class AnnouncementDialog : public QDialog {
    Q_OBJECT

public:
    explicit AnnouncementDialog(const Project& project, QWidget* parent = nullptr);

    Announcement announcement() const;

private:
    void enableWhatApplies();

    Announcement original_;
    QButtonGroup* audience_;
    RuleListEditor* shortlist_;
    QComboBox* supplier_;
    DecimalEdit* deadline_;
    QCheckBox* askCapacity_;
};

} // namespace bidwright::ui
