#include "ui/window/navigation.h"

#include "ui/look/flat_style.h"
#include "ui/widgets/plain_text.h"

#include <QAbstractButton>
#include <QBoxLayout>
#include <QButtonGroup>
#include <QLabel>
#include <QPainter>

#include <algorithm>

namespace bidwright::ui {
namespace {

constexpr int kPageIconSide = 20;

class PageButton : public QAbstractButton {
public:
    explicit PageButton(const PageEntry& page) : picture_(page.picture) {
        setText(page.title);
        setCheckable(true);
        setAttribute(Qt::WA_Hover);
        setFocusPolicy(Qt::TabFocus);
    }

    QSize sizeHint() const override {
        const QFontMetrics metrics(theme::font(1, QFont::DemiBold));
        return {kTextStart + metrics.horizontalAdvance(text()) + theme::kGap,
                metrics.height() + 20};
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        const theme::Colours& colours = theme::colours();
        const Tone tone = isChecked() ? Tone::Accent : Tone::Neutral;
        const bool ringed = hasFocus() && window()->testAttribute(Qt::WA_KeyboardFocusChange);
        QPainter painter(this);
        drawPanel(painter, rect(),
                  isChecked() || underMouse() ? colours.fill(tone) : QColor(Qt::transparent),
                  ringed ? colours.ink(Tone::Accent) : QColor(Qt::transparent), theme::kRadius);
        ui::icon(picture_, isChecked() ? Tone::Accent : Tone::Muted)
            .paint(&painter, 10, (height() - kPageIconSide) / 2, kPageIconSide, kPageIconSide);
        painter.setPen(colours.ink(tone));
        painter.setFont(theme::font(1, isChecked() ? QFont::DemiBold : QFont::Normal));
        painter.drawText(rect().adjusted(kTextStart, 0, 0, 0), Qt::AlignVCenter, text());
    }

private:
    static constexpr int kTextStart = kPageIconSide + 20;

    Icon picture_;
};

QLayout* createBrand() {
    constexpr int kSide = 26;
    auto* logo = new QLabel;
    logo->setPixmap(QIcon(":/icons/bidwright.svg").pixmap(QSize(kSide, kSide), 2.0));
    QLabel* name = plainLabel(QStringLiteral("Bidwright"));
    name->setFont(theme::font(1.25, QFont::DemiBold));
    auto* brand = new QHBoxLayout;
    brand->setContentsMargins(7, theme::kTightGap, 0, theme::kWideGap);
    brand->setSpacing(theme::kGap);
    brand->addWidget(logo);
    brand->addWidget(name, 1);
    return brand;
}

} // namespace

Navigation::Navigation(const std::vector<PageEntry>& pages, QWidget* footer, QWidget* parent)
    : QWidget(parent), buttons_(new QButtonGroup(this)) {
    setAccessibleName(tr("Pages"));
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(theme::kGap, theme::kWideGap, theme::kGap + 1, theme::kGap);
    column->setSpacing(2);
    column->addLayout(createBrand());
    for (const PageEntry& page : pages) {
        // A gap sets the inputs apart from the results.
        if (page.id == PageId::Competition || page.id == PageId::Lab) {
            column->addSpacing(theme::kWideGap);
        }
        auto* button = new PageButton(page);
        button->setToolTip(shortcutOf(page.id).toString(QKeySequence::NativeText));
        buttons_->addButton(button, static_cast<int>(page.id));
        column->addWidget(button);
    }
    column->addStretch();
    column->addWidget(footer);
    setFixedWidth(std::max(176, fontMetrics().averageCharWidth() * 26));
    connect(buttons_, &QButtonGroup::idToggled, this, [this](int id, bool checked) {
        if (checked) {
            emit chosen(static_cast<PageId>(id));
        }
    });
}

bool Navigation::isCurrent(PageId page) const {
    return buttons_->checkedId() == static_cast<int>(page);
}

void Navigation::setCurrent(PageId page) {
    const QSignalBlocker blocker(this);
    buttons_->button(static_cast<int>(page))->setChecked(true);
    // Tab stops at the current page, and the arrow keys reach the others.
    for (QAbstractButton* button : buttons_->buttons()) {
        button->setFocusPolicy(button->isChecked() ? Qt::TabFocus : Qt::NoFocus);
    }
}

void Navigation::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), theme::colours().surface);
    painter.fillRect(width() - 1, 0, 1, height(), theme::colours().border);
}

} // namespace bidwright::ui
