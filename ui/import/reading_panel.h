#pragma once

#include <QWidget>

class QCheckBox;
class QComboBox;
class QDateEdit;
class QVBoxLayout;

namespace bidwright::ui {

class ImportSession;

/// The choices that hold for the whole import: how its text is read, and which prices count.
class ReadingPanel : public QWidget {
    Q_OBJECT

public:
    explicit ReadingPanel(ImportSession& session, QWidget* parent = nullptr);

private:
    void addTextPart(QVBoxLayout* layout);
    void addPricesPart(QVBoxLayout* layout);
    void chooseDate();
    void follow();

    ImportSession& session_;
    QComboBox* decimalMark_;
    QComboBox* encoding_;
    QCheckBox* zeroPrices_;
    QCheckBox* markedBids_;
    QCheckBox* onlyValid_;
    QDateEdit* validOn_;
};

} // namespace bidwright::ui
