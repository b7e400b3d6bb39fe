#include "ui/widgets/cards.h"

#include "ui/look/flat_style.h"
#include "ui/widgets/plain_text.h"

#include <QBoxLayout>
#include <QEvent>
#include <QLabel>
#include <QPainter>
#include <QPushButton>

namespace bidwright::ui {

Card::Card(const QString& title, QWidget* parent) : QWidget(parent), body_(new QVBoxLayout(this)) {
    body_->setContentsMargins(theme::kWideGap, 10, theme::kWideGap, 10);
    body_->setSpacing(theme::kGap);
    if (!title.isEmpty()) {
        setAccessibleName(title);
        body_->addWidget(headingLabel(title));
    }
}

void Card::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    drawPanel(painter, rect(), theme::colours().surface, theme::colours().border, theme::kRadius);
}

FigureCard::FigureCard(const QString& caption, QWidget* parent)
    : Card({}, parent), caption_(hintLabel()), figure_(plainLabel()), note_(hintLabel()) {
    figure_->setFont(theme::font(1.55, QFont::DemiBold));
    figure_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    note_->setFont(theme::font(0.92));
    body()->setSpacing(2);
    body()->addWidget(caption_);
    body()->addWidget(figure_);
    body()->addWidget(note_);
    body()->addStretch();
    setCaption(caption);
}

void FigureCard::setCaption(const QString& caption) {
    caption_->setText(caption);
    setAccessibleName(caption);
}

void FigureCard::setFigure(const QString& figure, const QString& note, Tone tone) {
    figure_->setText(figure);
    note_->setText(note);
    setAccessibleDescription(figure + u' ' + note);
    tone_ = tone;
    applyTone();
}

QString FigureCard::figure() const {
    return figure_->text();
}

QString FigureCard::note() const {
    return note_->text();
}

void FigureCard::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange) {
        applyTone();
    }
    Card::changeEvent(event);
}

void FigureCard::applyTone() {
    QPalette toned;
    toned.setColor(QPalette::WindowText, theme::colours().ink(tone_));
    figure_->setPalette(toned);
}

EmptyState::EmptyState(Icon picture, const QString& title, const QString& advice, QWidget* parent)
    : QWidget(parent),
      picture_(picture),
      pictureSpace_(new QWidget),
      title_(plainLabel(title)),
      advice_(hintLabel(advice)),
      buttons_(new QHBoxLayout) {
    pictureSpace_->setFixedSize(64, 64);
    title_->setFont(theme::font(1.25, QFont::DemiBold));
    title_->setWordWrap(true);
    title_->setAlignment(Qt::AlignCenter);
    advice_->setAlignment(Qt::AlignCenter);
    buttons_->addStretch();
    buttons_->addStretch();

    auto* column = new QVBoxLayout;
    column->addStretch(2);
    column->addWidget(pictureSpace_, 0, Qt::AlignHCenter);
    column->addWidget(title_);
    column->addWidget(advice_);
    column->addSpacing(theme::kGap);
    column->addLayout(buttons_);
    column->addStretch(3);

    auto* centred = new QHBoxLayout(this);
    centred->addStretch(1);
    centred->addLayout(column, 2);
    centred->addStretch(1);
}

void EmptyState::setText(const QString& title, const QString& advice) {
    title_->setText(title);
    advice_->setText(advice);
}

QPushButton* EmptyState::addButton(const QString& text, const std::function<void()>& action) {
    auto* button = new QPushButton(text);
    if (findChild<QPushButton*>() == nullptr) {
        makePrimary(button);
    }
    buttons_->insertWidget(buttons_->count() - 1, button);
    connect(button, &QPushButton::clicked, this, action);
    return button;
}

void EmptyState::paintEvent(QPaintEvent* /*event*/) {
    const QRect disc = pictureSpace_->geometry();
    const QColor fill = theme::colours().fill(Tone::Accent);
    QPainter painter(this);
    drawPanel(painter, disc, fill, fill, disc.width() / 2.0);
    icon(picture_, Tone::Accent).paint(&painter, disc.adjusted(16, 16, -16, -16));
}

void makePrimary(QPushButton* button) {
    button->setProperty(kPrimaryProperty, true);
}

} // namespace bidwright::ui
