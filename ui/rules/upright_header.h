#pragma once

#include <QHeaderView>

namespace bidwright::ui {

/// From one column on, titles run upwards, so that many narrow columns keep their full names.
class UprightHeader : public QHeaderView {
public:
    explicit UprightHeader(int firstUpright, QWidget* parent = nullptr);

protected:
    void paintSection(QPainter* painter, const QRect& rect, int section) const override;
    QSize sectionSizeFromContents(int section) const override;

private:
    QString titleOf(int section) const;

    int firstUpright_;
};

} // namespace bidwright::ui
