#pragma once

#include "ui/look/icons.h"

#include <QWidget>

#include <functional>

class QHBoxLayout;
class QLabel;
class QPushButton;
class QVBoxLayout;

namespace bidwright::ui {

/// A raised panel that groups widgets, with a title if one is given.
class Card : public QWidget {
    Q_OBJECT

public:
    explicit Card(const QString& title = {}, QWidget* parent = nullptr);

    QVBoxLayout* body() const { return body_; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QVBoxLayout* body_;
};

/// One headline figure: "Total cost", "12,480.50", "proved the best possible".
class FigureCard : public Card {
    Q_OBJECT

public:
    explicit FigureCard(const QString& caption, QWidget* parent = nullptr);

    void setCaption(const QString& caption);
    /// The tone colours the figure.
    void setFigure(const QString& figure, const QString& note = {}, Tone tone = Tone::Neutral);
    QString figure() const;
    QString note() const;

protected:
    void changeEvent(QEvent* event) override;

private:
    void applyTone();

    QLabel* caption_;
    QLabel* figure_;
    QLabel* note_;
    Tone tone_ = Tone::Neutral;
};

/// Stands in for content that is not there yet, and says what to do next.
class EmptyState : public QWidget {
    Q_OBJECT

public:
    EmptyState(Icon picture, const QString& title, const QString& advice,
               QWidget* parent = nullptr);

    void setText(const QString& title, const QString& advice);
    /// The first button is the prominent one.
    QPushButton* addButton(const QString& text, const std::function<void()>& action);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Icon picture_;
    QWidget* pictureSpace_;
    QLabel* title_;
    QLabel* advice_;
    QHBoxLayout* buttons_;
};

/// Fills the button with the accent colour. One to a view is enough.
void makePrimary(QPushButton* button);

} // namespace bidwright::ui
