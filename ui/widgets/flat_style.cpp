#include "ui/widgets/flat_style.h"

#include "ui/widgets/theme.h"

#include <QAbstractItemView>
#include <QPainter>
#include <QScrollBar>
#include <QStyleOption>

#include <algorithm>

namespace bidwright::ui {
namespace {

constexpr int kControlHeight = 28;
constexpr double kControlRadius = 4;
constexpr int kHeaderMargin = 7;
constexpr int kScrollBarWidth = 12;

bool has(const QStyleOption* option, QStyle::StateFlag state) {
    return option->state.testFlag(state);
}

bool isPrimary(const QStyleOption* option, const QWidget* widget) {
    return widget != nullptr && widget->property(kPrimaryProperty).toBool() &&
           has(option, QStyle::State_Enabled);
}

QColor outlineOf(const QStyleOption* option) {
    const theme::Colours& colours = theme::colours();
    if (!has(option, QStyle::State_Enabled)) {
        return colours.gridLine;
    }
    return has(option, QStyle::State_HasFocus) ? colours.ink(Tone::Accent) : colours.border;
}

void drawStroke(QPainter* painter, QPointF centre, const QPolygonF& points, const QColor& colour) {
    painter->save();
    painter->setRenderHint(QPainter::Antialiasing);
    painter->setPen(QPen(colour, 1.6, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter->drawPolyline(points.translated(centre));
    painter->restore();
}

void drawChevron(QPainter* painter, const QRectF& rect, bool down, const QColor& colour) {
    const double tip = down ? 1.75 : -1.75;
    drawStroke(painter, rect.center(), QList<QPointF>{{-3.5, -tip}, {0, tip}, {3.5, -tip}}, colour);
}

void drawButtonPanel(const QStyleOption* option, QPainter* painter, const QWidget* widget,
                     bool framed) {
    const theme::Colours& colours = theme::colours();
    const bool enabled = has(option, QStyle::State_Enabled);
    const bool hovered = enabled && has(option, QStyle::State_MouseOver);
    const bool down = has(option, QStyle::State_Sunken) || has(option, QStyle::State_On);
    const bool focused = has(option, QStyle::State_HasFocus);
    if (isPrimary(option, widget)) {
        const QColor accent = theme::lightColours().ink(Tone::Accent);
        const QColor fill = down ? accent.darker(120) : accent.lighter(hovered ? 115 : 100);
        drawPanel(*painter, option->rect, fill, fill, kControlRadius);
        if (focused) {
            drawPanel(*painter, option->rect.adjusted(2, 2, -2, -2), Qt::transparent, Qt::white, 2);
        }
        return;
    }
    QColor fill = framed ? option->palette.button().color() : QColor(Qt::transparent);
    if (down || hovered) {
        fill = down ? option->palette.highlight().color() : colours.fill(Tone::Accent);
    }
    drawPanel(*painter, option->rect, fill,
              framed || focused ? outlineOf(option) : QColor(Qt::transparent), kControlRadius);
}

QIcon whitened(const QIcon& picture, QSize size, double pixelRatio) {
    QPixmap pixmap = picture.pixmap(size, pixelRatio);
    if (!pixmap.isNull()) {
        QPainter painter(&pixmap);
        painter.setCompositionMode(QPainter::CompositionMode_SourceIn);
        painter.fillRect(pixmap.rect(), Qt::white);
    }
    return pixmap.isNull() ? QIcon() : QIcon(pixmap);
}

void drawTickBox(const QStyleOption* option, QPainter* painter) {
    const bool partly = has(option, QStyle::State_NoChange);
    if (!has(option, QStyle::State_On) && !partly) {
        const bool enabled = has(option, QStyle::State_Enabled);
        drawPanel(*painter, option->rect, option->palette.base().color(),
                  enabled ? theme::colours().ink(Tone::Muted) : theme::colours().border, 3);
        return;
    }
    const QColor fill = has(option, QStyle::State_Enabled) ? theme::lightColours().ink(Tone::Accent)
                                                           : theme::colours().border;
    drawPanel(*painter, option->rect, fill, fill, 3);
    drawStroke(painter, QRectF(option->rect).center(),
               partly ? QList<QPointF>{{-3, 0}, {3, 0}}
                      : QList<QPointF>{{-3.2, 0.2}, {-1, 2.5}, {3.2, -2.5}},
               Qt::white);
}

void drawHeaderSection(const QStyleOption* option, QPainter* painter) {
    const QRect& rect = option->rect;
    const auto* header = qstyleoption_cast<const QStyleOptionHeader*>(option);
    const bool atSide = header != nullptr && header->orientation == Qt::Vertical;
    const theme::Colours& colours = theme::colours();
    painter->fillRect(rect, colours.stripe);
    painter->fillRect(rect.right(), rect.top(), 1, rect.height(),
                      atSide ? colours.border : colours.gridLine);
    painter->fillRect(rect.left(), rect.bottom(), rect.width(), 1,
                      atSide ? colours.gridLine : colours.border);
}

/// The sort mark stands above the title, so that it takes none of the column's width.
void drawHeader(const QStyleOptionHeader& header, QPainter* painter) {
    drawHeaderSection(&header, painter);
    const QRect room = header.rect.adjusted(kHeaderMargin, 0, -kHeaderMargin, 0);
    QStringList lines = header.text.split(u'\n');
    for (QString& line : lines) {
        line = painter->fontMetrics().elidedText(line, Qt::ElideRight, room.width() + 2);
    }
    const bool sorted = header.sortIndicator != QStyleOptionHeader::None;
    const Tone resting = header.orientation == Qt::Horizontal ? Tone::Muted : Tone::Neutral;
    painter->save();
    painter->setPen(theme::colours().ink(sorted ? Tone::Accent : resting));
    painter->drawText(room, static_cast<int>(header.textAlignment) | Qt::TextDontClip,
                      lines.join(u'\n'));
    painter->restore();
    if (sorted) {
        // QHeaderView calls an ascending sort "SortDown".
        drawChevron(painter, QRectF(room.left(), room.top(), room.width(), 7),
                    header.sortIndicator == QStyleOptionHeader::SortUp,
                    theme::colours().ink(Tone::Accent));
    }
}

void drawTab(const QStyleOption* option, QPainter* painter) {
    if (has(option, QStyle::State_Selected) || has(option, QStyle::State_MouseOver)) {
        const QRect& rect = option->rect;
        const theme::Colours& colours = theme::colours();
        painter->fillRect(rect.left() + 2, rect.bottom() - 2, rect.width() - 4, 3,
                          has(option, QStyle::State_Selected) ? colours.ink(Tone::Accent)
                                                              : colours.border);
    }
}

void drawProgress(const QStyleOptionProgressBar* bar, QPainter* painter) {
    QRect done = bar->rect;
    const double range = static_cast<double>(bar->maximum) - bar->minimum;
    done.setWidth(qRound(done.width() * std::max(0, bar->progress - bar->minimum) / range));
    // A bar with text is filled softly, so that the text can be read on both parts.
    const QColor fill =
        bar->textVisible ? bar->palette.highlight().color() : theme::colours().ink(Tone::Accent);
    if (done.width() > 1) {
        drawPanel(*painter, done, fill, fill, 3);
    }
}

} // namespace

void drawPanel(QPainter& painter, const QRect& rect, const QColor& fill, const QColor& outline,
               double radius) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(outline);
    painter.setBrush(fill);
    painter.drawRoundedRect(QRectF(rect).adjusted(0.5, 0.5, -0.5, -0.5), radius, radius);
    painter.restore();
}

FlatStyle::FlatStyle() : QProxyStyle(QStringLiteral("Fusion")) {}

void FlatStyle::polish(QWidget* widget) {
    QProxyStyle::polish(widget);
    if (qobject_cast<QScrollBar*>(widget) != nullptr) {
        widget->setAttribute(Qt::WA_OpaquePaintEvent, false);
    }
}

void FlatStyle::drawPrimitive(PrimitiveElement element, const QStyleOption* option,
                              QPainter* painter, const QWidget* widget) const {
    const theme::Colours& colours = theme::colours();
    const QRect& rect = option->rect;
    switch (element) {
    case PE_PanelButtonCommand:
        return drawButtonPanel(option, painter, widget, true);
    case PE_PanelButtonTool:
        return drawButtonPanel(option, painter, widget, !has(option, State_AutoRaise));
    case PE_PanelLineEdit:
        if (const auto* frame = qstyleoption_cast<const QStyleOptionFrame*>(option);
            frame != nullptr && frame->lineWidth > 0) {
            return drawPanel(*painter, rect, option->palette.base().color(), outlineOf(option),
                             kControlRadius);
        }
        break;
    case PE_Frame:
        return drawPanel(*painter, rect, Qt::transparent, outlineOf(option), 0);
    case PE_FrameGroupBox:
        return drawPanel(*painter, rect, colours.surface, colours.border, theme::kRadius);
    case PE_FrameTabWidget:
        return painter->fillRect(rect.left(), rect.top() + 1, rect.width(), 1, colours.border);
    case PE_FrameTabBarBase:
        return painter->fillRect(rect.left(), rect.bottom(), rect.width(), 1, colours.border);
    case PE_FrameFocusRect:
        if (has(option, State_KeyboardFocusChange) || has(option, State_Item) ||
            qobject_cast<const QAbstractItemView*>(widget) != nullptr) {
            if (widget == nullptr || !widget->inherits("QPushButton")) {
                drawPanel(*painter, rect, Qt::transparent, colours.ink(Tone::Accent), 2);
            }
        }
        return;
    case PE_FrameStatusBarItem:
        return;
    case PE_IndicatorCheckBox:
    case PE_IndicatorItemViewItemCheck:
        return drawTickBox(option, painter);
    case PE_IndicatorArrowDown:
        return drawChevron(painter, rect, true, option->palette.buttonText().color());
    default:
        break;
    }
    QProxyStyle::drawPrimitive(element, option, painter, widget);
}

void FlatStyle::drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                            const QWidget* widget) const {
    const theme::Colours& colours = theme::colours();
    switch (element) {
    case CE_PushButtonLabel:
        if (const auto* button = qstyleoption_cast<const QStyleOptionButton*>(option);
            button != nullptr && isPrimary(option, widget)) {
            QStyleOptionButton white = *button;
            white.palette.setColor(QPalette::ButtonText, Qt::white);
            white.icon = whitened(button->icon, button->iconSize, widget->devicePixelRatio());
            return QProxyStyle::drawControl(element, &white, painter, widget);
        }
        break;
    case CE_ToolButtonLabel:
        if (const auto* button = qstyleoption_cast<const QStyleOptionToolButton*>(option);
            button != nullptr && button->toolButtonStyle == Qt::ToolButtonTextBesideIcon) {
            QStyleOptionToolButton centred = *button;
            centred.rect.adjust(theme::kTightGap, 0, 0, 0);
            return QProxyStyle::drawControl(element, &centred, painter, widget);
        }
        break;
    case CE_ComboBoxLabel:
        if (const auto* box = qstyleoption_cast<const QStyleOptionComboBox*>(option)) {
            QStyleOptionComboBox elided = *box;
            const QRect room = subControlRect(CC_ComboBox, box, SC_ComboBoxEditField, widget);
            elided.currentText =
                box->fontMetrics.elidedText(box->currentText, Qt::ElideRight, room.width() - 1);
            return QProxyStyle::drawControl(element, &elided, painter, widget);
        }
        break;
    case CE_Header:
        if (const auto* header = qstyleoption_cast<const QStyleOptionHeader*>(option)) {
            return drawHeader(*header, painter);
        }
        break;
    case CE_HeaderSection:
    case CE_HeaderEmptyArea:
        return drawHeaderSection(option, painter);
    case CE_TabBarTabShape:
        return drawTab(option, painter);
    case CE_Splitter:
        return;
    case CE_ProgressBarGroove:
        return drawPanel(*painter, option->rect, colours.gridLine, colours.gridLine, 3);
    case CE_ProgressBarContents:
        if (const auto* bar = qstyleoption_cast<const QStyleOptionProgressBar*>(option);
            bar != nullptr && bar->maximum > bar->minimum) {
            return drawProgress(bar, painter);
        }
        break;
    default:
        break;
    }
    QProxyStyle::drawControl(element, option, painter, widget);
}

void FlatStyle::drawComplexControl(ComplexControl control, const QStyleOptionComplex* option,
                                   QPainter* painter, const QWidget* widget) const {
    const theme::Colours& colours = theme::colours();
    const QColor arrow = has(option, State_Enabled) ? colours.ink(Tone::Muted) : colours.border;
    const auto part = [&](SubControl which) {
        return subControlRect(control, option, which, widget);
    };
    if (control == CC_ScrollBar) {
        QColor handle = colours.ink(Tone::Muted);
        handle.setAlphaF(has(option, State_MouseOver) ? 0.8F : 0.45F);
        drawPanel(*painter, part(SC_ScrollBarSlider).adjusted(2, 2, -2, -2), handle,
                  Qt::transparent, 4);
    } else if (control == CC_ComboBox || control == CC_SpinBox) {
        drawPanel(*painter, option->rect, option->palette.base().color(), outlineOf(option),
                  kControlRadius);
        if (control == CC_ComboBox) {
            drawChevron(painter, part(SC_ComboBoxArrow), true, arrow);
        } else if (!part(SC_SpinBoxUp).isEmpty()) {
            drawChevron(painter, part(SC_SpinBoxUp).translated(0, 1), false, arrow);
            drawChevron(painter, part(SC_SpinBoxDown).translated(0, -1), true, arrow);
        }
    } else if (control == CC_Slider) {
        const QRect groove = part(SC_SliderGroove);
        const QPoint centre = part(SC_SliderHandle).center();
        QRect track(groove.left(), centre.y() - 1, groove.width(), 4);
        const QColor accent = has(option, State_Enabled) ? colours.ink(Tone::Accent) : arrow;
        drawPanel(*painter, track, colours.border, colours.border, 2);
        track.setRight(centre.x());
        drawPanel(*painter, track, accent, accent, 2);
        drawPanel(*painter, QRect(centre - QPoint(6, 6), QSize(14, 14)),
                  has(option, State_HasFocus) ? accent : colours.surface, accent, 6.5);
    } else {
        QProxyStyle::drawComplexControl(control, option, painter, widget);
    }
}

QRect FlatStyle::subControlRect(ComplexControl control, const QStyleOptionComplex* option,
                                SubControl part, const QWidget* widget) const {
    const QRect rect = QProxyStyle::subControlRect(control, option, part, widget);
    return control == CC_ComboBox && part == SC_ComboBoxEditField ? rect.adjusted(3, 0, 0, 0)
                                                                  : rect;
}

QSize FlatStyle::sizeFromContents(ContentsType type, const QStyleOption* option, const QSize& size,
                                  const QWidget* widget) const {
    const QSize fusion = QProxyStyle::sizeFromContents(type, option, size, widget);
    switch (type) {
    case CT_PushButton:
        return (fusion + QSize(12, 0)).expandedTo({0, kControlHeight});
    case CT_ComboBox:
        return (fusion + QSize(6, 0)).expandedTo({0, kControlHeight});
    case CT_LineEdit:
    case CT_SpinBox:
        return fusion.expandedTo({0, kControlHeight});
    case CT_HeaderSection:
        if (const auto* header = qstyleoption_cast<const QStyleOptionHeader*>(option)) {
            return QFontMetrics(widget != nullptr ? widget->font() : QFont())
                       .size(0, header->text) +
                   QSize(2 * kHeaderMargin + 2, 14);
        }
        return fusion;
    case CT_ToolButton:
        return fusion.expandedTo({kControlHeight, kControlHeight});
    case CT_TabBarTab:
        return fusion + QSize(6, 6);
    default:
        return fusion;
    }
}

int FlatStyle::pixelMetric(PixelMetric metric, const QStyleOption* option,
                           const QWidget* widget) const {
    switch (metric) {
    case PM_ScrollBarExtent:
        return kScrollBarWidth;
    case PM_SplitterWidth:
        return theme::kWideGap;
    case PM_LayoutHorizontalSpacing:
    case PM_LayoutVerticalSpacing:
        return theme::kGap;
    default:
        return QProxyStyle::pixelMetric(metric, option, widget);
    }
}

int FlatStyle::styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                         QStyleHintReturn* returnData) const {
    switch (hint) {
    case SH_Table_GridLineColor:
        return static_cast<int>(theme::colours().gridLine.rgba());
    case SH_DialogButtonBox_ButtonsHaveIcons:
    case SH_ComboBox_Popup:
    // Scrolling a form must not change the values that pass under the pointer.
    case SH_ComboBox_AllowWheelScrolling:
    case SH_EtchDisabledText:
        return 0;
    default:
        return QProxyStyle::styleHint(hint, option, widget, returnData);
    }
}

} // namespace bidwright::ui
